using System.Text.RegularExpressions;

namespace CPcode.Integration.Tests;

[Collection(PackageFeed.Users)]
public sealed partial class BuildDiagnosticTests(PackageFeed feed)
{
    [Fact]
    public void A_build_reports_each_error_and_warning_once_at_its_place_in_the_script()
    {
        var project = feed.CreateProject(
            "once",
            "<PropertyGroup><TreatWarningsAsErrors>false</TreatWarningsAsErrors></PropertyGroup>",
            ("cards.cpc", "DLP_KEYWORDS = [\"oak\"];\nfunc size {\n    return strlne($1);\n}"),
            ("cards.values", "name LIMIT\nmode nonsense\n"),
            ("Program.cs", "return MyApp.CPcodeRules.All.Count;\nclass Holder { public MyApp.Cards Cards = new(); }")
        );

        Assert.Equal(
            ["cards.cpc(3,12): error CPC2001", "cards.values(2,6): error CPC3001"],
            Build(project).Select(Start)
        );

        File.Delete(Path.Combine(project, "cards.values"));
        File.WriteAllText(Path.Combine(project, "cards.cpc"), "DLP_KEYWORDS = [\"oak\"];\nfunc f { $unused = 010; }");

        Assert.Equal(
            ["cards.cpc(2,10): warning CPC4102", "cards.cpc(2,20): warning CPC1101"],
            Build(project).Select(Start)
        );
    }

    [Theory]
    [InlineData("VB", "vbproj")]
    [InlineData("F#", "fsproj")]
    public void A_script_outside_a_CSharp_project_is_an_error(string language, string extension)
    {
        var project = CreateLibrary(extension, "CPcode");

        Assert.Equal(
            [
                $"mine.cpc : error CPC0103: Scripts are compiled only in C# projects, and this one is {language}. "
                    + "Move its scripts to a C# class library, and reference that from here.",
            ],
            Build(project)
        );

        File.Delete(Path.Combine(project, "Rules/mine.cpc"));

        Assert.Empty(Build(project));
    }

    [Theory]
    [InlineData("vbproj")]
    [InlineData("fsproj")]
    public void Without_the_generator_such_a_script_gets_a_warning_that_points_to_CSharp(string extension) =>
        Assert.Equal(
            [
                "mine.cpc : warning CPC0102: This script is not compiled, so its rule never runs. "
                    + "Move it to a C# class library that has a PackageReference to CPcode.",
            ],
            Build(CreateLibrary(extension, "CPcode.Runtime"))
        );

    private string CreateLibrary(string extension, string package)
    {
        var project = feed.CreateBareProject(
            $"{extension} with {package}",
            $"""
            <PropertyGroup><OutputType>Library</OutputType></PropertyGroup>
            <ItemGroup><PackageReference Include="{package}" Version="{PackageFeed.Version}" /></ItemGroup>
            """,
            ("Rules/mine.cpc", "DLP_KEYWORDS = [\"oak\"];")
        );
        File.Move(Path.Combine(project, "MyApp.csproj"), Path.Combine(project, $"MyApp.{extension}"));
        return project;
    }

    /// <summary>Each error and warning, as often as it was reported. The console would repeat them in its summary.</summary>
    private static List<string> Build(string project)
    {
        DotNet.Run(project, "build", "-fileLoggerParameters:LogFile=build.log;Verbosity=quiet;NoSummary");
        var lines = File.ReadLines(Path.Combine(project, "build.log"));
        return [.. lines.Select(line => Path.GetFileName(line.Split(" [")[0])).Order()];
    }

    private static string Start(string line) => AfterId().Replace(line, "");

    [GeneratedRegex(@"(?<=\d{4}): .*")]
    private static partial Regex AfterId();
}
