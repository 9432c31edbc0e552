using System.Text;

namespace CPcode.Integration.Tests;

[Collection(PackageFeed.Users)]
public sealed class PackageTests(PackageFeed feed)
{
    [Fact]
    public void One_package_reference_is_all_that_a_project_needs()
    {
        var project = feed.CreateProject(
            "plain",
            "",
            ("Rules/cards.cpc", Repository.Read("samples/MailCheck/Rules/cards.cpc")),
            ("top.cpc", "func describe { return cat(scope(), \" \", CITY, \" \", rules_cards:luhn(\"18\")); }"),
            (
                "Program.cs",
                """System.Console.Write($"{new MyApp.Rules.Cards().Luhn("4111 1111 1111 1111")} {new MyApp.Top().Describe() == "top Zürich 1"}");"""
            )
        );
        File.WriteAllText(
            Path.Combine(project, "top.values"),
            "name CITY\r\nmode scalar\r\nZürich\r\n",
            Encoding.Unicode
        );

        Assert.Equal("True True", DotNet.Run(project, "run").Succeeded());
    }

    [Fact]
    public void Item_metadata_names_a_scope_whether_it_is_updated_or_listed_by_hand()
    {
        var project = feed.CreateProject(
            "C# app's folder",
            """
            <ItemGroup>
              <AdditionalFiles Update="a/one.cpc" CPcodeScope="first" CPcodeClassName="First" />
              <AdditionalFiles Include="a/two.cpc" CPcodeNamespace="Other" CPcodeVisibility="internal" />
              <AdditionalFiles Include="../library/three.cpc;../library/more/four.cpc" />
              <AdditionalFiles Remove="draft.cpc" />
            </ItemGroup>
            """,
            ("a/one.cpc", "func names { return [scope(), a_two:name, three:name, more_four:name]; }"),
            ("a/two.cpc", "name = scope();"),
            ("deep/er/five.cpc", "name = scope();"),
            ("draft.cpc", "not CPcode yet"),
            ("../library/Library.csproj", ""),
            ("../library/three.cpc", "name = scope();"),
            ("../library/more/four.cpc", "name = scope();"),
            (
                "Program.cs",
                """System.Console.Write($"{string.Join(' ', new MyApp.A.First().Names())} {new MyApp.Deep.Er.Five().Name} {typeof(Other.Two).IsPublic}");"""
            )
        );

        Assert.Equal("first a_two three more_four er_five False", DotNet.Run(project, "run").Succeeded());
    }

    [Fact]
    public void Data_files_ship_inside_the_assembly()
    {
        var project = feed.CreateProject(
            "data",
            """<ItemGroup><CPcodeData Include="Rules/*.csv;keys.bin" /></ItemGroup>""",
            (
                "Rules/lookup.cpc",
                """
                func run {
                    return str([csv_getval(csv_open("cities.de.csv"), 1, "city") == "Zürich", ubyte(io_read(io_open("keys.bin")), 1), io_open("Program.cs"), errno()]);
                }
                """
            ),
            ("Program.cs", "System.Console.Write(new MyApp.Rules.Lookup().Run());")
        );
        File.WriteAllText(
            Path.Combine(project, "Rules/cities.de.csv"),
            "zip;city\r\n8001;Zürich\r\n",
            Encoding.Unicode
        );
        File.WriteAllBytes(Path.Combine(project, "keys.bin"), [0, 255, 0, 0]);
        DotNet.Run(project, "build", "-o", "out").Succeeded();
        Directory.Delete(Path.Combine(project, "Rules"), recursive: true);

        Assert.Equal("[1,255,NULL,13]", DotNet.Run(Path.Combine(project, "out"), "MyApp.dll").Succeeded());
    }

    [Fact]
    public void Every_command_of_the_installed_tool_works()
    {
        var home = feed.CreateProject("tool", "");
        DotNet
            .Run(home, "tool", "install", "CPcode.Cli", "--version", PackageFeed.Version, "--tool-path", home)
            .Succeeded();
        using var tool = new Tool(Path.Combine(home, "cpcode"));
        if (!OperatingSystem.IsWindows())
        {
            // An administrator installs it, and a service's user runs it.
            Assert.True(File.GetUnixFileMode(Path.Combine(home, "cpcode")).HasFlag(UnixFileMode.OtherExecute));
        }

        tool.Folder.Write("a.txt", $"oak {Tool.Card}");
        tool.Folder.Write(
            "r/tree.cpc",
            "DLP_KEYWORDS = [\"oak\"];\n\n## @match an oak\nfunc run {\n    return 7;\n}\n"
        );

        Assert.Equal(
            (1, "a.txt:1:1: medium r_tree ***\na.txt:1:5: high payment-card ***************0366\n"),
            tool.Run("scan", "a.txt", "--rules", "r", "--rules", "builtin").Brief
        );
        Assert.Equal((1, "oak *******************"), tool.Run("redact", "a.txt").Brief);
        Assert.Equal((0, ""), tool.Run("check", "r").Brief);
        Assert.Equal((0, ""), tool.Run("fmt", "--check", "r").Brief);
        Assert.Equal(
            (0, "result: 7\nverdict: match\nhits: 1\nticks: 1\n"),
            tool.Run("run", "r/tree.cpc", "--message", "a.txt").Brief
        );
        Assert.Equal((0, "1 passed, 0 failed\n"), tool.Run("test", "r").Brief);
        Assert.Contains("public int Run()", tool.Run("emit", "r/tree.cpc").Output, StringComparison.Ordinal);
        var ruleScripts = Directory
            .EnumerateFiles(Repository.PathOf("src/CPcode.Rules"), "*.cpc", SearchOption.AllDirectories)
            .Count(path => File.ReadAllText(path).Contains("DLP_NAME", StringComparison.Ordinal));
        Assert.Equal(ruleScripts, tool.Run("rules").Output.Count(c => c == '\n'));
    }

    [Fact]
    public void Lints_are_build_warnings_and_the_portability_check_is_a_property()
    {
        var project = feed.CreateProject(
            "lints",
            "<PropertyGroup><CPcodeCheckPortability>true</CPcodeCheckPortability><TreatWarningsAsErrors>false</TreatWarningsAsErrors></PropertyGroup>",
            ("rule.cpc", "func f {\n    $unused = chr(65);\n    # cpcode: disable CPC4102\n    $other = 1;\n}"),
            ("Program.cs", "new MyApp.Rule().F();")
        );

        var warnings = DotNet
            .Run(project, "build")
            .Succeeded()
            .Split('\n')
            .Where(line => line.Contains(": warning ", StringComparison.Ordinal));

        Assert.Equal(
            ["rule.cpc(2,15): warning CPC4112", "rule.cpc(2,5): warning CPC4102"],
            warnings
                .Select(line => Path.GetFileName(line[..(line.IndexOf(" CPC", StringComparison.Ordinal) + 8)]))
                .Distinct()
                .Order()
        );
    }

    [Fact]
    public void Mistakes_are_build_errors_in_the_script_and_only_listed_files_count_when_the_default_is_off()
    {
        var project = feed.CreateProject(
            "broken",
            """
            <PropertyGroup><EnableDefaultCPcodeItems>false</EnableDefaultCPcodeItems><NoWarn>CPC2101</NoWarn></PropertyGroup>
            <ItemGroup><AdditionalFiles Include="Rules/*.cpc" /></ItemGroup>
            """,
            ("Rules/cards.cpc", "func size {\n    return strlne($1) + unset;\n}"),
            ("unlisted.cpc", "not CPcode"),
            ("Program.cs", "return new MyApp.Rules.Cards().Size(\"a\");")
        );
        File.WriteAllText(Path.Combine(project, "Rules/ansi.cpc"), "city = \"Zürich\";", Encoding.Latin1);

        var build = DotNet.Run(project, "build");

        Assert.Equal(
            [
                "ansi.cpc(1,10): error CPC1008: This character is not valid UTF-8; the file was probably saved as Windows-1252 (ANSI). Save it with the UTF-8 encoding.",
                "cards.cpc(2,12): error CPC2001: There is no function 'strlne'. Did you mean 'strlen'?",
            ],
            build
                .Output.Split('\n')
                .Where(line => line.Contains(": error ", StringComparison.Ordinal))
                .Select(line => Path.GetFileName(line.Split(" [")[0]))
                .Distinct()
                .Order()
        );
    }

    [UnixFact]
    public void Odd_file_names_build_and_the_locale_does_not_change_the_assembly()
    {
        const string Folder = "IT'S #1; 100%41 $(x) @(y)";
        const string Name = "ID `a` <summary> #;\u2028 [b] {c,d}";
        var project = feed.CreateProject(
            "locales",
            """<ItemGroup><CPcodeData Include="**/*.csv" /></ItemGroup>""",
            (
                $"{Folder}/{Name}.CPC",
                "func IS_IT { return cat(filename(), INDEX(\"I\", \"i\"), LIMIT, io_read(io_open(\"I.csv\"))); }"
            ),
            ($"{Folder}/I.csv", "table"),
            ($"{Folder}/{Name}.values", "NAME limit\nMODE LIST\n-1234567"),
            ("Program.cs", "System.Console.Write(new MyApp.ITS110041XY.IdASummaryBCD().IsIt());")
        );

        var (turkish, german) = (Build("tr_TR.UTF-8"), Build("de_DE.UTF-8"));

        Assert.Equal(turkish, german);
        Assert.Equal(
            $"{Name.ReplaceLineEndings("\n")}.CPC-1[-1234567]table",
            DotNet.RunInLocale("tr_TR.UTF-8", project, "out/MyApp.dll").Succeeded()
        );

        byte[] Build(string locale)
        {
            DotNet.RunInLocale(locale, project, "build", "--no-incremental", "-o", "out").Succeeded();
            return File.ReadAllBytes(Path.Combine(project, "out/MyApp.dll"));
        }
    }
}
