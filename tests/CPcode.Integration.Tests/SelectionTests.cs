using System.Text;

namespace CPcode.Integration.Tests;

/// <summary>What a scan leaves out when it is asked to, and never otherwise.</summary>
public sealed class SelectionTests : IDisposable
{
    private const string OtherCard = "4539 9181 4684 3953";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [NeedsFact("git")]
    public void An_ignore_file_leaves_out_what_Git_would()
    {
        string[] folders = ["", "a/", "a/b/", "a/b/c/", "build/", "src/build/", "doc/", "doc/x/", "ab/"];
        string[] names = ["a.log", "keep.log", "b.txt", "B.TXT", "c1", "cx", "#x", "!y", "s p", "build.cs", "]"];
        string[] lists =
        [
            "*.log\n!keep.log\n# b.txt\n\n",
            "build/\n!src/build/\n/b.txt\n",
            "a/**/b.txt\n**/c/\ndoc/*.log\n",
            "doc/**\n!doc/b.txt\n!doc/x/b.txt\nc[0-9]\n",
            "\\#x\n\\!y\ns\\ p  \nc[!0-9]\n?.TXT\n[]]\n",
            "/*\n!/a\n/a/*\n!/a/b\nc[[:digit:]]\n",
            "a**.log\r\n*/b.txt\r\n",
        ];
        foreach (var path in folders.SelectMany(folder => names.Select(name => folder + name)))
        {
            _tool.Folder.Write($"r/{path}", Tool.Card);
        }

        var root = _tool.Folder.PathOf("r");
        Programs.Run(root, "git", "init", "-q", "--template=");
        Assert.All(lists, list =>
        {
            _tool.Folder.Write("r/.gitignore", list);
            var kept = Programs.Run(root, "git", "ls-files", "--others", "--exclude-standard").Split('\n');

            Assert.Equal(
                kept.Except([".gitignore"]).Select(path => $"r/{path}").Order(),
                Paths("r", "--ignore-file", "r/.gitignore").Order()
            );
        });
    }

    [Fact]
    public void Exclusions_are_counted_and_only_apply_when_asked_for()
    {
        _tool.Folder.Write("r/.gitignore", "*");
        _tool.Folder.Write("r/gen/a.txt", Tool.Card);
        _tool.Folder.Write("r/src/b.min.js", Tool.Card);
        _tool.Folder.Write("r/src/c.txt", $"{Tool.Card} cpcode:allow");

        Assert.Equal(3, Paths("r").Count);
        Assert.Equal(["r/src/c.txt"], Paths("r", "--exclude", "/gen", "--exclude", "r/src/*.js"));
        Assert.Empty(Paths("r/gen/a.txt", "--exclude", "gen/"));
        Assert.Equal(
            "2 files: 1 finding, 0 incomplete, 0 skipped, 2 excluded\n",
            _tool.Run("scan", "r", "--exclude", "gen", "--exclude", "*.min.js").Errors
        );
        Assert.Equal(2, _tool.Run("scan", "r", "--exclude", "[a").ExitCode);
        Assert.Equal(2, _tool.Run("scan", "r", "--ignore-file", "missing").ExitCode);
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\r\n")]
    public void A_comment_allows_only_its_own_line(string encodingName, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = string.Join(lineEnd, "// cpcode:allow", Tool.Card, $"{OtherCard} // cpcode:allow", Tool.Card);

        var result = _tool.Pipe(
            [.. encoding.Preamble, .. encoding.GetBytes(text)],
            ["scan", "-", "--allow-comments", "--format", "jsonl"]
        );

        Assert.Equal([2, 4], result.Lines.Select(line => line.GetProperty("line").GetInt32()));
        Assert.EndsWith("1 allowed by a comment\n", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_baseline_survives_moved_lines_and_sees_changed_and_copied_values()
    {
        _tool.Folder.Write("r/a.txt", $"{Tool.Card}\n");
        Assert.Equal((0, ""), _tool.Run("scan", "r", "--write-baseline", "known.json").Brief);

        _tool.Folder.Write("r/a.txt", $"\n\ncard {Tool.Card.Replace(' ', '-')}\n");
        var moved = _tool.Run("scan", "./r/", "known.json", "--baseline", "known.json");
        Assert.Equal(
            (0, "2 files: 0 findings, 0 incomplete, 0 skipped, 1 in the baseline\n"),
            (moved.ExitCode, moved.Errors)
        );

        _tool.Folder.Write("r/a.txt", OtherCard);
        Assert.Equal(["r/a.txt"], Paths("r", "--baseline", "known.json"));

        _tool.Folder.Write("r/a.txt", $"{Tool.Card}\n{Tool.Card}\n");
        _tool.Folder.Write("r/b.txt", Tool.Card);
        Assert.Equal(["r/a.txt", "r/b.txt"], Paths("r", "--baseline", "known.json"));
    }

    [Fact]
    public void A_baseline_of_version_1_has_16_bits_of_a_value_however_many_files_hold_it()
    {
        const string Stored = """
            {"version":1,"findings":[
            {"path":"r/a.txt","rule":"us-ssn","fingerprint":"7573","count":1},
            {"path":"r/b.txt","rule":"us-ssn","fingerprint":"7573","count":1}]}
            """;
        _tool.Folder.Write("r/a.txt", "SSN 536-90-4399");
        _tool.Folder.Write("r/b.txt", "SSN 536904399");
        _tool.Folder.Write("stored.json", Stored);

        var result = _tool.Run("scan", "r", "--baseline", "stored.json", "--write-baseline", "new.json");

        Assert.Equal((0, ""), result.Brief);
        Assert.Equal(WithoutSpace(Stored), WithoutSpace(File.ReadAllText(_tool.Folder.PathOf("new.json"))));

        static string WithoutSpace(string json) => string.Concat(json.Where(c => !char.IsWhiteSpace(c)));
    }

    [Theory]
    [InlineData("--baseline", """{"version":2,"findings":[]}""", "has version 2")]
    [InlineData("--baseline", """{"version":1,"findings":[{}]}""", "is damaged")]
    [InlineData("--baseline", "<<<<<<< ours", "is damaged at line 1")]
    [InlineData("--write-baseline", "my notes", "is not overwritten")]
    public void A_file_that_is_no_baseline_is_refused_and_kept(string option, string content, string reason)
    {
        var path = _tool.Folder.Write("b.json", content);

        var result = _tool.Run("scan", ".", option, "b.json");

        Assert.Equal((2, content), (result.ExitCode, File.ReadAllText(path)));
        Assert.Contains(reason, result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Rules_are_chosen_by_tag_and_findings_by_confidence()
    {
        _tool.Folder.Write("a.txt", $"card {Tool.Card}\n\nann@corp.example\n\n536-90-4399\n\nSSN 536-90-4399");
        _tool.Folder.Write("pci.cpc", """DLP_NAME = "pci"; DLP_KEYWORDS = ["ann"];""");

        Assert.Equal(["payment-card"], Rules("--only", "PCI"));
        Assert.Equal(["us-ssn", "us-ssn"], Rules("--only", "personal"));
        Assert.Equal(["email-address", "us-ssn", "us-ssn"], Rules("--only", "personal", "--all"));
        Assert.Equal(["payment-card", "email-address"], Rules("--only", "pci,people"));
        Assert.Equal(["us-ssn"], Rules("--only", "us", "--min-confidence", "90"));
        Assert.Equal(["pci"], Rules("--rules", "builtin", "--rules", "pci.cpc", "--only", "pci"));
    }

    [Fact]
    public void What_a_label_sets_aside_is_counted_and_can_be_reported()
    {
        _tool.Folder.Write("a.txt", $"order number {Tool.Card}");

        Assert.Equal(
            "1 file: 0 findings, 0 incomplete, 0 skipped, 1 set aside by a label\n",
            _tool.Run("scan", "a.txt").Errors
        );
        Assert.Equal(["payment-card"], Rules("--set-aside"));
    }

    [Fact]
    public void A_users_rule_replaces_a_ready_rule_of_its_name()
    {
        _tool.Folder.Write("a.txt", "DE89370400440532013000\nopen sesame");
        _tool.Folder.Write("iban.cpc", """DLP_NAME = "iban"; DLP_KEYWORDS = ["sesame"];""");

        var result = _tool.Run(
            "scan",
            "a.txt",
            "--rules",
            "builtin",
            "--rules",
            "iban.cpc",
            "--only",
            "iban",
            "--reveal"
        );

        Assert.Equal((1, "a.txt:2:6: medium iban sesame\n"), result.Brief);
    }

    [Theory]
    [InlineData("-h")]
    [InlineData("--only=iban")]
    public void A_file_with_the_name_of_an_option_does_not_end_the_scan_quietly(string name)
    {
        _tool.Folder.Write(name, Tool.Card);
        _tool.Folder.Write("a.txt", Tool.Card);

        var result = _tool.Run("scan", name, "a.txt");

        Assert.Equal((2, ""), result.Brief);
        Assert.Contains("both an option and a file", result.Errors, StringComparison.Ordinal);
        Assert.Equal([name, "a.txt"], Paths("--", name, "a.txt"));
    }

    [UnixFact]
    public void Two_dots_after_a_link_lead_where_the_system_says()
    {
        _tool.Folder.Write("r/data/clean.txt", "nothing");
        _tool.Folder.Write("releases/1/clean.txt", "nothing");
        _tool.Folder.Write("releases/data/card.txt", Tool.Card);
        Directory.CreateSymbolicLink(_tool.Folder.PathOf("r/cur"), "../releases/1");
        Directory.CreateSymbolicLink(_tool.Folder.PathOf("r/shared"), "cur/../data");

        Assert.Equal(["r/shared/card.txt"], Paths("r"));
        Assert.EndsWith("releases/data/card.txt", Assert.Single(Paths("r/cur/../data")), StringComparison.Ordinal);
    }

    private List<string> Paths(params string[] arguments) =>
        [.. Field("path", arguments).Select(path => path.Replace(Path.DirectorySeparatorChar, '/'))];

    private List<string> Rules(params string[] arguments) => [.. Field("rule", ["a.txt", .. arguments])];

    private IEnumerable<string> Field(string name, string[] arguments) =>
        _tool
            .Run(["scan", "--format", "jsonl", .. arguments])
            .Lines.Select(line => line.GetProperty(name).GetString()!);
}
