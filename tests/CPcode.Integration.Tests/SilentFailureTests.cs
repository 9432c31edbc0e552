using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace CPcode.Integration.Tests;

/// <summary>Mistakes that would otherwise pass without a word, made against the packed packages.</summary>
[Collection(PackageFeed.Users)]
public sealed partial class SilentFailureTests(PackageFeed feed)
{
    private const string AllowsWarnings =
        "<PropertyGroup><TreatWarningsAsErrors>false</TreatWarningsAsErrors></PropertyGroup>";

    [Fact]
    public void A_rule_that_would_never_or_always_match_gets_a_warning()
    {
        (string Code, string Id)[] mistakes =
        [
            ("func validate { return $1 > 1000; }", "CPC2103"),
            ("func validate { return $1 != 1234; }", "CPC4114"),
            ("func validate { return substr($1, 4) == 1234; }", "CPC4114"),
            ("func validate { return byte($1, 0) == '4'; }", "CPC4114"),
            ("func validate { return index($2, \"card\"); }", "CPC4107"),
            ("func validate { return regexec($1, \"^12\"); }", "CPC4115"),
            ("func valdiate { return 1; }", "CPC4116"),
            ("func validate { if ($1 == \"\") return 0; }", "CPC4117"),
            ("func validate { $count = 0; count = $count + 1; return $count; }", "CPC4118"),
            ("func validate { return $1 == \"caf\\u00e9\"; }", "CPC1102"),
            ("func validate { return $1 inside io_readlines(io_open(\"customers.txt\")); }", "CPC4113"),
        ];
        var project = feed.CreateProject(
            "mistakes",
            AllowsWarnings,
            [
                .. mistakes.Select((mistake, i) => ($"r{i}.cpc", $"DLP_PATTERNS = [\"\\d+\"];\n{mistake.Code}")),
                ("customers.txt", "12"),
                (
                    "Program.cs",
                    "System.Console.Write(new CPcode.CpScanner(MyApp.CPcodeRules.All).Scan(\"12\").Problems[0]);"
                ),
            ]
        );

        Assert.Equal(
            mistakes.Select((mistake, i) => $"r{i}.cpc {mistake.Id}").Order(),
            Reported(DotNet.Run(project, "build", "-o", "out").Succeeded())
        );
        Assert.StartsWith(
            "r10: The script could not read",
            DotNet.Run(project, "out/MyApp.dll").Succeeded(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Binding_options_touches_only_their_own_objects_and_a_reply_that_is_cut_short_fails()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        _ = Task.Run(() => SendHalfOfGzip(server));
        var project = feed.CreateProject(
            "options",
            """<ItemGroup><FrameworkReference Include="Microsoft.AspNetCore.App" /></ItemGroup>""",
            ("lists.cpc", "func fetch { return str([url_readlines(url_open($1)), errno()]); }"),
            (
                "Program.cs",
                """
                using CPcode;
                using Microsoft.Extensions.Configuration;

                var configuration = new ConfigurationBuilder().AddCommandLine(
                    ["Grants:Folder=/", "Grants:UrlOrigins:0=" + args[0], "ScriptOptions:TickLimit=7"]).Build();
                var bound = configuration.Get<CpOptions>();
                var scanning = configuration.Get<CpScannerOptions>();
                System.Console.Write($"{bound.Grants.Folder is null} {new CpOptions().Grants.Folder is null} {new CpContext().Options.Grants.Folder is null} ");
                System.Console.Write($"{scanning.ScriptOptions.TickLimit} {new CpScannerOptions().ScriptOptions.TickLimit} ");
                System.Console.Write(new MyApp.Lists(new CpContext(bound)).Fetch(args[0]));
                """
            )
        );

        Assert.Equal(
            "False True True 7 5000 [NULL,5]",
            DotNet.Run(project, "run", "--", $"http://{server.LocalEndpoint}").Succeeded()
        );
    }

    [Fact]
    public void A_script_without_the_generator_gets_a_warning()
    {
        var project = feed.CreateBareProject(
            "no generator",
            $"""<ItemGroup><PackageReference Include="CPcode.Rules" Version="{PackageFeed.Version}" /></ItemGroup>""",
            ("Rules/mine.cpc", "DLP_KEYWORDS = [\"oak\"];"),
            ("Program.cs", "return 0;")
        );

        Assert.Equal(["mine.cpc CPC0102"], Reported(DotNet.Run(project, "build").Output));
    }

    [Fact]
    public void An_old_language_version_is_named()
    {
        var project = feed.CreateProject(
            "old",
            "<PropertyGroup><LangVersion>12</LangVersion></PropertyGroup>",
            ("plain.cpc", "func f { return strlen($1) + 1; }"),
            ("Program.cs", "return 0;")
        );

        Assert.Equal(["plain.cpc CPC0004"], Reported(DotNet.Run(project, "build").Output));
    }

    [Fact]
    public void A_project_builds_alike_in_two_folders_with_values_and_data_files_and_for_all_languages()
    {
        var (first, second) = (Build("here"), Build("else where"));

        Assert.Equal(File.ReadAllBytes($"{first}/out/MyApp.dll"), File.ReadAllBytes($"{second}/out/MyApp.dll"));
        Assert.Equal("configured cell", DotNet.Run(first, "out/MyApp.dll").Succeeded());
        Assert.Contains("a, b.csv", DotNet.Run(first, "watch", "--list").Succeeded(), StringComparison.Ordinal);

        string Build(string folder)
        {
            var project = feed.CreateProject(
                $"{folder}/app",
                """
                <PropertyGroup><PathMap>$([System.IO.Path]::GetDirectoryName('$(MSBuildProjectDirectory)'))=/src</PathMap></PropertyGroup>
                <ItemGroup><AdditionalFiles Include="../common/*.cpc" /><CPcodeData Include="*.csv" /></ItemGroup>
                """,
                ("../common/words.cpc", "WORD = \"default\";"),
                ("../common/words.values", "name WORD\nmode scalar\nconfigured"),
                ("a, b.csv", "cell"),
                (
                    "2026.cpc",
                    "func both { return [common_words:WORD, csv_getval(csv_open(\"a, b.csv\"), 0, 0)]; }\nfunc all { return $#; }"
                ),
                (
                    "Program.cs",
                    "[assembly: System.CLSCompliant(true)]\nSystem.Console.Write(string.Join(' ', new MyApp._2026().Both()));"
                )
            );
            DotNet.Run(project, "build", "-o", "out").Succeeded();
            return project;
        }
    }

    private static void SendHalfOfGzip(TcpListener server)
    {
        var body = new MemoryStream();
        using (
            var gzip = new StreamWriter(
                new System.IO.Compression.GZipStream(body, System.IO.Compression.CompressionLevel.Optimal)
            )
        )
        {
            gzip.Write(string.Join('\n', Enumerable.Range(0, 5000)));
        }

        using var client = server.AcceptTcpClient();
        using var request = new StreamReader(client.GetStream());
        while (request.ReadLine() is { Length: > 0 }) { }

        var bytes = body.ToArray();
        client
            .GetStream()
            .Write([
                .. "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nConnection: close\r\n\r\n"u8,
                .. bytes[..(bytes.Length / 2)],
            ]);
    }

    private static IEnumerable<string> Reported(string output) =>
        Diagnostic().Matches(output).Select(found => $"{found.Groups["file"]} {found.Groups["id"]}").Distinct().Order();

    [GeneratedRegex(@"(?<file>[\w.]+)(\([\d,]+\))? ?: (warning|error) (?<id>\w+)")]
    private static partial Regex Diagnostic();
}
