using System.Text.Json;

namespace CPcode.Integration.Tests.Support;

/// <summary>The packages, packed once into a folder, and projects outside the checkout that know no other source or cache.</summary>
public sealed class PackageFeed : IDisposable
{
    /// <summary>The test classes that share one feed, since packing twice at once would write the same files.</summary>
    public const string Users = "Packages";

    private readonly TemporaryFolder _folder = new();

    public PackageFeed()
    {
        DotNet
            .Run(
                Repository.Root,
                "pack",
                "--no-build",
                "-p:PrecompileTool=false",
                "-c",
                DotNet.Configuration,
                "-o",
                Packages
            )
            .Succeeded();
        CopyDependenciesOf("src/CPcode.Rules");
        CopyDependenciesOf("src/CPcode.Pictures");
        CopyDependenciesOf("src/CPcode.Extensions");
        _folder.Write(
            "nuget.config",
            $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="{_folder.PathOf("cache")}" /></config>
              <packageSources><clear /><add key="packed" value="{Packages}" /></packageSources>
              <fallbackPackageFolders><clear /></fallbackPackageFolders>
            </configuration>
            """
        );
    }

    public string Packages => _folder.PathOf("packages");

    public static string Version { get; } = typeof(PackageFeed).Assembly.GetName().Version!.ToString(3);

    /// <summary>Writes a console project that references the CPcode package, and gives its folder.</summary>
    public string CreateProject(string folder, string projectXml, params (string Path, string Text)[] files) =>
        CreateBareProject(
            folder,
            $"""<ItemGroup><PackageReference Include="CPcode" Version="{Version}" /></ItemGroup>{projectXml}""",
            files
        );

    /// <summary>Writes a console project that references nothing by itself, and gives its folder.</summary>
    public string CreateBareProject(string folder, string projectXml, params (string Path, string Text)[] files)
    {
        _folder.Write(
            $"{folder}/MyApp.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
              </PropertyGroup>
              {projectXml}
            </Project>
            """
        );
        foreach (var (path, text) in files)
        {
            _folder.Write($"{folder}/{path}", text);
        }

        return _folder.PathOf(folder);
    }

    public string CreateFolder(string name) => Directory.CreateDirectory(_folder.PathOf(name)).FullName;

    public void Dispose() => _folder.Dispose();

    /// <summary>Adds the packages that a project depends on, from where its restore put them.</summary>
    public void CopyDependenciesOf(string project)
    {
        using var assets = JsonDocument.Parse(
            File.ReadAllText(Path.Combine(Repository.Root, $"{project}/obj/project.assets.json"))
        );
        var caches = assets
            .RootElement.GetProperty("packageFolders")
            .EnumerateObject()
            .Select(folder => folder.Name)
            .ToList();
        var libraries = assets.RootElement.GetProperty("targets").EnumerateObject().First().Value.EnumerateObject();
        foreach (var library in libraries.Where(library => library.Value.GetProperty("type").ValueEquals("package")))
        {
            var nameAndVersion = library.Name.ToLowerInvariant();
            var file = $"{nameAndVersion.Replace('/', '.')}.nupkg";
            File.Copy(
                caches.Select(cache => Path.Combine(cache, nameAndVersion, file)).First(File.Exists),
                Path.Combine(Packages, file),
                overwrite: true
            );
        }
    }
}
