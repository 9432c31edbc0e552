using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace CPcode.Integration.Tests;

[Collection(PackageFeed.Users)]
public sealed class PackageContentTests(PackageFeed feed)
{
    [Theory]
    [InlineData("CPcode")]
    [InlineData("CPcode.Runtime")]
    [InlineData("CPcode.Rules")]
    [InlineData("CPcode.Content")]
    [InlineData("CPcode.Extensions")]
    [InlineData("CPcode.Pictures")]
    [InlineData("CPcode.Serilog")]
    [InlineData("CPcode.OpenTelemetry")]
    [InlineData("CPcode.AI")]
    [InlineData("CPcode.AspNetCore")]
    [InlineData("CPcode.Cli")]
    [InlineData("CPcode.Templates")]
    public void A_package_has_its_own_README_and_full_metadata(string id)
    {
        using var package = Open(id, "nupkg");
        var metadata = XDocument
            .Load(package.GetEntry($"{id}.nuspec")!.Open())
            .Root!.Elements()
            .First()
            .Elements()
            .ToDictionary(item => item.Name.LocalName, item => item.Value);
        using var readme = new StreamReader(package.GetEntry(metadata["readme"])!.Open());

        Assert.All(["title", "authors", "description", "copyright", "license", "tags"], name =>
            Assert.NotEmpty(metadata[name])
        );
        Assert.NotNull(package.GetEntry(metadata["icon"]));
        Assert.Equal(Repository.Read($"src/{(id == "CPcode" ? "CPcode.Package" : id)}/README.md"), readme.ReadToEnd());
    }

    [Theory]
    [InlineData("CPcode.Content")]
    [InlineData("CPcode.Extensions")]
    [InlineData("CPcode.AspNetCore")]
    [InlineData("CPcode.Pictures")]
    [InlineData("CPcode.Serilog")]
    [InlineData("CPcode.OpenTelemetry")]
    public void A_package_that_uses_internals_needs_the_very_version_that_has_them(string id)
    {
        using var package = Open(id, "nupkg");
        var ours = XDocument
            .Load(package.GetEntry($"{id}.nuspec")!.Open())
            .Descendants()
            .Where(item => item.Attribute("id")?.Value.StartsWith("CPcode", StringComparison.Ordinal) == true);

        Assert.Equal([$"[{PackageFeed.Version}]"], ours.Select(item => item.Attribute("version")!.Value).Distinct());
    }

    [Theory]
    [InlineData("CPcode.Runtime", "snupkg")]
    [InlineData("CPcode.Rules", "snupkg")]
    [InlineData("CPcode.Content", "snupkg")]
    [InlineData("CPcode.Cli", "nupkg")]
    public void An_assembly_has_its_symbols_and_its_docs(string id, string symbolsIn)
    {
        using var package = Open(id, "nupkg");
        using var symbols = Open(id, symbolsIn);

        Assert.Contains($"{id}.xml", package.Entries.Select(entry => entry.Name));
        Assert.Contains($"{id}.pdb", symbols.Entries.Select(entry => entry.Name));
    }

    [Fact]
    public void The_generator_has_its_symbols_within_it()
    {
        using var package = Open("CPcode", "nupkg");

        Assert.Equal(
            3,
            package.Entries.Count(entry =>
                entry.FullName.StartsWith("analyzers/dotnet/cs/CPcode.", StringComparison.Ordinal) && HasSymbols(entry)
            )
        );

        static bool HasSymbols(ZipArchiveEntry entry)
        {
            using var reader = Read(entry);
            return reader.ReadDebugDirectory().Any(part => part.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
        }
    }

    [Fact]
    public void What_the_compiler_loads_needs_only_assemblies_that_every_IDE_has()
    {
        string[] allowed =
        [
            "netstandard 2.0.0.0",
            "Microsoft.CodeAnalysis 4.8.0.0",
            "Microsoft.CodeAnalysis.CSharp 4.8.0.0",
            "System.Collections.Immutable 7.0.0.0",
            "System.Memory 4.0.1.2",
            "Superpower 1.0.0.0",
            $"CPcode.Compiler {PackageFeed.Version}.0",
            $"CPcode.Generator {PackageFeed.Version}.0",
        ];
        using var package = Open("CPcode", "nupkg");
        var assemblies = package.Entries.Where(entry => entry.Name.EndsWith(".dll", StringComparison.Ordinal)).ToList();

        Assert.Equal(
            ["CPcode.Analyzers.dll", "CPcode.Compiler.dll", "CPcode.Generator.dll", "Superpower.dll"],
            assemblies.Select(entry => entry.Name).Order()
        );
        Assert.Empty(assemblies.SelectMany(ReferencesOf).Except(allowed));
    }

    private ZipArchive Open(string id, string extension) =>
        ZipFile.OpenRead(Path.Combine(feed.Packages, $"{id}.{PackageFeed.Version}.{extension}"));

    private static PEReader Read(ZipArchiveEntry entry)
    {
        var image = new MemoryStream();
        using (var content = entry.Open())
        {
            content.CopyTo(image);
        }

        image.Position = 0;
        return new PEReader(image);
    }

    private static List<string> ReferencesOf(ZipArchiveEntry entry)
    {
        using var reader = Read(entry);
        var metadata = reader.GetMetadataReader();
        return
        [
            .. metadata
                .AssemblyReferences.Select(metadata.GetAssemblyReference)
                .Select(reference => $"{metadata.GetString(reference.Name)} {reference.Version}"),
        ];
    }
}
