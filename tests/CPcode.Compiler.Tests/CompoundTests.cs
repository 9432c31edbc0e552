namespace CPcode.Compiler.Tests;

/// <summary>Rules that read other rules' findings, and keywords from a dictionary.</summary>
public sealed class CompoundTests
{
    private const string Gap = "--------------------------------------------------";

    private static readonly (string, string)[] Parts =
    [
        ("a.cpc", """DLP_OPT_IN = 1; DLP_PATTERNS = ["A\d+(?:-\d+)?"];"""),
        ("b.cpc", """DLP_OPT_IN = 1; DLP_PATTERNS = ["B\d+"];"""),
    ];

    private static readonly CpScanner Near = ScannerOf(
        """DLP_USES = ["a", "b"]; func run { return near("a", "b", 10); }"""
    );

    [Theory]
    [InlineData("A1 and B2", "A1 B2")]
    [InlineData("B2 12345678 A1", "B2 A1")]
    [InlineData("B2 123456789 A1", "")]
    [InlineData("B2 éééé A1", "B2 A1")]
    [InlineData("B2 ééééé A1", "")]
    [InlineData($"A1 {Gap} A2 B3 {Gap} B4", "A2 B3")]
    [InlineData($"A1, {Gap}, and then, B2", "")]
    [InlineData($"A1,{Gap},B2", "A1 B2")]
    [InlineData($"A1\t{Gap}\tB2", "A1 B2")]
    [InlineData($"A1,\"one\r\n\"\"two\"\"\n{Gap}\",B2", "A1 B2")]
    [InlineData($"7,\"one\nA1 {Gap}\nthree\",B2", "A1 B2")]
    [InlineData($"\"A1\",\"{Gap}\",\"\"\n\"y\",\"{Gap}\",\"B2\"", "")]
    [InlineData($"| A1 | {Gap} | B2 |", "A1 B2")]
    [InlineData($"A1,{Gap},x\ny,{Gap},B2", "")]
    [InlineData($$$"""[{"a":"A1","n":"{{{Gap}}}","in":{"b":"B2"}}]""", "A1 B2")]
    [InlineData($$"""[{"a":"A1","n":"{{Gap}}"},{"b":"B2"}]""", "")]
    [InlineData($"{{\n \"a\": \"A1\",\n \"n\": \"{Gap}\",\n \"b\": \"B2\"\n}}", "A1 B2")]
    [InlineData($"<all><p><a>A1</a>\n<n>{Gap}</n><x/>\n<b>B2</b></p></all>", "A1 B2")]
    [InlineData($"<all><p><a>A1</a><n>{Gap}</n></p><p><b>B2</b></p></all>", "")]
    [InlineData($"<p a='A1' n='{Gap}' b='B2'/>", "A1 B2")]
    [InlineData($"<p a='A1' n='{Gap}'/><p b='B2'/>", "")]
    public void Near_counts_bytes_and_knows_records(string text, string expected)
    {
        var padded = $"{new string('\n', 200_000)}{text}";

        Assert.All([Near.Scan(text), Near.Scan(System.Text.Encoding.UTF8.GetBytes(padded))], result =>
        {
            Assert.Equal(expected, string.Join(' ', result.Findings.Select(finding => finding.Text)));
            Assert.All(result.Findings, finding => Assert.Equal("main", finding.Rule.Name));
            Assert.Equal(expected.Length == 0, result.IsClean);
        });
    }

    [Fact]
    public void Findings_of_two_parts_are_not_near() =>
        Assert.True(Near.Scan(new CpMessage { Subject = "A1", Body = "B2" }).IsClean);

    [Fact]
    public void Findings_are_decoded_and_without_grouping_and_are_redacted()
    {
        var scanner = ScannerOf("""DLP_USES = ["a"]; func run { return findings("a") == ["A12", "A12"]; }""");

        Assert.Equal("[main] B7 [main]", new CpRedactor(scanner).Redact("A1-2 B7 %4112"));
        Assert.True(scanner.Scan("A12").IsClean);
    }

    [Fact]
    public void A_used_rule_reports_only_if_it_is_listed_and_can_itself_use_rules()
    {
        var all = new Scripts([
            .. Parts,
            ("inner.cpc", """DLP_USES = ["a"]; func run { return listlen(findings("a")) > 1; }"""),
            ("first.cpc", """DLP_USES = ["inner", "own"]; func run { return near("inner", "own", 1); }"""),
        ]).Rules();
        var own = CpRule.Create("own", (text, found) => found.Add(new(text.IndexOf('!'), 1)));
        CpRule[] rules = [.. all, own];

        Assert.Equal("first:A2 first:!", Found(rules.Only("first"), "A1 A2!"));
        Assert.Equal("a:A2", Found(rules.Only("first", "a"), "A2!"));

        static string Found(IEnumerable<CpRule> rules, string text) =>
            string.Join(' ', new CpScanner(rules).Scan(text).Findings.Select(found => $"{found.Rule}:{found.Text}"));
    }

    [Fact]
    public void A_name_that_is_worked_out_and_unknown_makes_the_scan_incomplete() =>
        Assert.Equal(
            CpScanStatus.Incomplete,
            ScannerOf("""DLP_USES = ["a"]; func run { return findings(global:BODY); }""").Scan("b").Status
        );

    [Fact]
    public void A_cycle_through_two_libraries_is_refused()
    {
        static IReadOnlyList<CpRule> Using(string name, string used) =>
            new Scripts([($"{name}.cpc", $"DLP_USES = [\"{used}\"]; func run {{ return 1; }}")]).Rules();

        var error = Assert.ThrowsAny<ArgumentException>(() => new CpScanner([.. Using("x", "y"), .. Using("y", "x")]));

        Assert.Contains("x > y > x", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""DLP_USES = ["main"]; func run { return 1; }""", "leads back")]
    [InlineData("""DLP_USES = ["card"]; func run { return findings("cards"); }""", "Did you mean 'card'?")]
    [InlineData("""DLP_USES = ["card"]; DLP_KEYWORDS = ["a"];""", "Only 'func run'")]
    [InlineData(
        """DLP_KEYWORDS = ["a"]; func validate { return near("main", "main", 1); }""",
        "No findings are known yet"
    )]
    [InlineData("""DLP_DICTIONARY = ["a"];""", "the name of a data file")]
    public void A_mistake_is_a_compile_error(string script, string message) =>
        Assert.Contains(message, Assert.Single(Scripts.Compile(script).Diagnostics).Message, StringComparison.Ordinal);

    [Fact]
    public void A_keyword_is_given_as_its_dictionary_has_it_however_that_was_saved()
    {
        using var folder = new TemporaryFolder();
        folder.Write("words.txt", "\uFEFFÆble Grød \r\n\r\n\"Smith, \"\"Jo\"\"\"\r\n#metoo");
        var rules = new Scripts([
            (
                "main.cpc",
                """
                DLP_DICTIONARY = "words.txt"; DLP_KEYWORDS = ["Æble"]; DLP_PATTERNS = ["\d"];
                ALL = "";
                func validate { ALL = cat(ALL, keyword() ? keyword() : "NULL", "|"); return 1; }
                func run { set_message_to_user(ALL); return 1; }
                """
            ),
        ]).Rules();
        var scanner = new CpScanner(rules, new() { ScriptOptions = new() { Grants = new() { Folder = folder.Root } } });

        var result = scanner.Scan("æBLE\n  GRØD, æble, 7, smith, \"jo\" #MeToo");

        Assert.Equal("Æble Grød|Æble|NULL|Smith, \"Jo\"|#metoo|", result.Matches[0].Verdict.Message);
    }

    private static CpScanner ScannerOf(string main) =>
        new(new Scripts([.. Parts, ("main.cpc", main)]).Rules().Only("main"));
}
