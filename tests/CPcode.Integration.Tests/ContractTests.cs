using System.Text.Json;
using System.Text.RegularExpressions;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

/// <summary>What users' scripts rely on. A release may add to these lists, and never takes from them.</summary>
public sealed partial class ContractTests : IDisposable
{
    private const string RuleOptions = "--rules --only --all";
    private const string ScriptOptions = "--allow-values --ticks --limit --allow-folder --allow-write --allow-url";

    private readonly Tool _tool = new();

    public ContractTests()
    {
        _tool.Folder.Write("in/a.txt", Tool.Card);
        _tool.Folder.Write("in/b.zip", Zip(("c.txt", Utf8(Tool.Card)), ("d.bin", Noise(1000))));
    }

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("", "--version scan redact explain serve worker index check fmt run test emit rules lsp")]
    [InlineData(
        "scan",
        $"{RuleOptions} --threads --queue --root --format html|jsonl|sarif|sarif-github|text --reveal --exclude --ignore-file --staged "
            + $"--history --min-confidence --set-aside --allow-comments --baseline --write-baseline --pictures incomplete|read|skip "
            + $"--legacy-encoding {ScriptOptions}"
    )]
    [InlineData(
        "redact",
        $"{RuleOptions} --style hash|last-four|mask|placeholder|rule-name --follow --legacy-encoding {ScriptOptions}"
    )]
    [InlineData(
        "serve",
        $"{RuleOptions} --settings --log-format json|text --http --icap --milter --allow-peer --action --pass-incomplete --block-set-aside "
            + $"--pictures incomplete|read|skip --legacy-encoding {ScriptOptions}"
    )]
    [InlineData("worker", $"--queue --root --reveal {RuleOptions} --threads {ScriptOptions}")]
    [InlineData("index records", "--output --limit --legacy-encoding --primary --ignore")]
    [InlineData("index documents", "--output --limit --legacy-encoding --exclude --pictures incomplete|read|skip")]
    [InlineData("check", "--portable")]
    [InlineData("fmt", "--check")]
    [InlineData("run", $"--call --message --legacy-encoding {ScriptOptions}")]
    [InlineData("test", $"--coverage {ScriptOptions}")]
    [InlineData("explain", $"{RuleOptions} --reveal --legacy-encoding {ScriptOptions}")]
    [InlineData("emit", "")]
    [InlineData("rules", RuleOptions + " --tags")]
    [InlineData("lsp", "--stdio")]
    public void A_command_has_these_options_and_the_docs_name_them(string command, string options)
    {
        var help = _tool.Run([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--help"]);
        var entries = HelpEntry().Matches(help.Output[help.Output.IndexOf("Options:", StringComparison.Ordinal)..]);
        var names = entries.SelectMany(entry => entry.Groups["name"].Captures).Select(name => name.Value).ToList();

        Assert.Equal((0, options), (help.ExitCode, string.Join(' ', names)));
        var manual = Repository.Read("docs/tool.md") + (command == "serve" ? Repository.Read("docs/gateways.md") : "");
        Assert.All(names.SelectMany(name => name.Split('|')), name =>
            Assert.Contains(name, manual, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_limits_have_these_names_and_the_docs_name_them()
    {
        const string Names =
            "nesting, entries, expanded-size, expansion-ratio, buffer-size, read-seconds, text-size, findings, "
            + "initializer-ticks, work, call-depth, value-nesting, value-size, data-file-size, handles, fetch-seconds, "
            + "body-size, check-seconds, concurrency";

        Assert.Equal(
            $"cpcode: There is no limit 'x'. The limits are: {Names}.\n",
            _tool.Run("scan", "in", "--limit", "x=1").Errors
        );
        Assert.All(Names.Split(", "), name => AssertDocumented($"`{name}`", "limits.md"));
    }

    [Fact]
    public void JSON_lines_have_these_fields() =>
        Assert.Equal(
            [
                "type:String path:String rule:String severity:String confidence:Number part:String line:Number column:Number text:String",
                "type:String path:String part:String reason:String",
            ],
            _tool
                .Run("scan", "in", "--format", "jsonl")
                .Lines.Select(line => string.Join(' ', Fields(line, "")))
                .Distinct()
        );

    [Fact]
    public void SARIF_has_these_fields() =>
        Assert.Equal(
            """
            $schema:String
            version:String
            runs.tool.driver.name:String
            runs.tool.driver.version:String
            runs.tool.driver.rules.id:String
            runs.tool.driver.rules.shortDescription.text:String
            runs.tool.driver.rules.fullDescription.text:String
            runs.tool.driver.rules.help.text:String
            runs.tool.driver.rules.defaultConfiguration.level:String
            runs.tool.driver.rules.properties.tags:String
            runs.tool.driver.rules.properties.security-severity:String
            runs.columnKind:String
            runs.results.ruleId:String
            runs.results.ruleIndex:Number
            runs.results.level:String
            runs.results.message.text:String
            runs.results.locations.physicalLocation.artifactLocation.uri:String
            runs.results.locations.physicalLocation.region.startLine:Number
            runs.results.locations.physicalLocation.region.startColumn:Number
            runs.results.partialFingerprints.primaryLocationLineHash:String
            runs.results.properties.severity:String
            runs.results.properties.confidence:Number
            runs.results.locations.logicalLocations.fullyQualifiedName:String
            runs.invocations.executionSuccessful:False
            runs.invocations.toolExecutionNotifications.level:String
            runs.invocations.toolExecutionNotifications.message.text:String
            runs.invocations.toolExecutionNotifications.locations.physicalLocation.artifactLocation.uri:String
            runs.invocations.toolExecutionNotifications.locations.logicalLocations.fullyQualifiedName:String
            """.ReplaceLineEndings("\n").Split('\n'),
            Fields(JsonElement.Parse(_tool.Run("scan", "in", "--format", "sarif").Output), "").Distinct()
        );

    [NeedsFact("git")]
    public void A_scan_of_the_history_adds_the_commit()
    {
        Git("init");
        Git("add", "in");
        Git("-c", "user.name=Ann", "-c", "user.email=ann@example.com", "commit", "-m", "First");

        var lines = _tool.Run("scan", "--history", "--format", "jsonl").Lines;
        var sarif = JsonElement.Parse(_tool.Run("scan", "--history", "--format", "sarif").Output);

        Assert.Equal(
            [Git("rev-parse", "HEAD")],
            lines.Select(line => line.GetProperty("commit").GetString()).Distinct()
        );
        Assert.Contains("runs.results.properties.commit:String", Fields(sarif, ""));

        string Git(params string[] arguments) => Programs.Run(_tool.Folder.Root, "git", arguments);
    }

    [Fact]
    public void A_stored_baseline_of_version_1_is_still_read_and_written()
    {
        var stored = Repository.PathOf("tests/CPcode.Integration.Tests/Stored/baseline-1.json");
        _tool.Folder.Write(
            "in/Zürich/twice.txt",
            $"{Tool.Card}\r\n4532-0151-1283-0366\r\nIBAN DE44 5001 0517 5407 3249 31"
        );
        string[] scan = ["scan", "in", "--only", "payment-card,iban", "--exclude", "*.zip"];

        var known = _tool.Run([.. scan, "--baseline", stored]);
        _tool.Run([.. scan, "--write-baseline", "new.json"]);

        Assert.Equal(
            (0, "2 files: 0 findings, 0 incomplete, 0 skipped, 1 excluded, 4 in the baseline\n"),
            (known.ExitCode, known.Errors)
        );
        Assert.Equal(File.ReadAllText(stored), File.ReadAllText(_tool.Folder.PathOf("new.json")));
    }

    private static void AssertDocumented(string name, string page = "tool.md") =>
        Assert.Contains(name, Repository.Read($"docs/{page}"), StringComparison.Ordinal);

    private static IEnumerable<string> Fields(JsonElement json, string path) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject()
                .SelectMany(field => Fields(field.Value, $"{path}.{field.Name}".TrimStart('.'))),
            JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Fields(item, path)),
            var kind => [$"{path}:{kind}"],
        };

    [GeneratedRegex(@"^  (?<name>(?:--)?[a-z][a-z-]+)(?: <(?<name>[a-z|-]+)>)?", RegexOptions.Multiline)]
    private static partial Regex HelpEntry();
}
