namespace CPcode.Compiler.Tests;

/// <summary>Compiles rules, and runs them in the real scanner.</summary>
public sealed class RuleTests
{
    [Fact]
    public void The_list_holds_each_rule_with_its_settings_and_no_helper() =>
        Assert.Equal(
            "a_rule Medium |secret High Finds it./a_rule",
            Scripts.Host(
                """return $"{string.Join("|", CPcodeRules.All.Select(rule => $"{rule.Name} {rule.Severity} {rule.Description}"))}/{CPcodeRules.Default.Single()}";""",
                ("a/rule.cpc", "func run { }"),
                ("helper.cpc", "WORD = \"sec\"; func validate { }"),
                (
                    "words.cpc",
                    "DLP_NAME = cat(helper:WORD, \"ret\"); DLP_SEVERITY = \"low\"; DLP_DESCRIPTION = \"Finds it.\"; DLP_OPT_IN = 1;"
                ),
                ("words.values", "name DLP_KEYWORDS\nmode list\nsecret\nname DLP_SEVERITY\nmode scalar\nhigh")
            )
        );

    [Fact]
    public void Labeled_patterns_make_a_rule_that_can_use_the_library() =>
        Assert.Equal(
            "hr: 204817 100, 04817 60",
            Scripts.Host(
                """
                var findings = new CpScanner(CPcodeRules.All).Scan("plot,badge\n204817,204817\n1,04817\n1,204818").Findings;
                return $"{CPcodeRules.All[0].Tags.Single()}: {string.Join(", ", findings.Select(f => $"{f.Text} {f.Confidence}"))}";
                """,
                (
                    "main.cpc",
                    """
                    DLP_TAGS = ["hr"];
                    DLP_EDGES = "number";
                    DLP_LABELS = ["badge"];
                    DLP_OTHER_LABELS = common_labels:THINGS;
                    DLP_LABELED_PATTERNS = ["\d{5,6}"];
                    func validate { return common_numbers:part(common_numbers:restored($1, 6), 4, 2) == 17; }
                    """
                )
            )
        );

    [Fact]
    public void A_projects_own_scope_hides_the_librarys() =>
        Assert.Equal(
            "own",
            Scripts.Host(
                """return new CpScanner(CPcodeRules.All).Scan("a").Matches[0].Verdict.Message;""",
                ("main.cpc", "func run { return set_message_to_user(common_text:tail()); }"),
                ("common/text.cpc", "func tail { return \"own\"; }")
            )
        );

    [Fact]
    public void Every_message_starts_from_the_globals_that_the_initializer_left() =>
        Assert.Equal(
            "[2,{a1:1,b2:1,start:{x:3}},[a1,b2]] [1,{c3:1,start:{x:2}},[c3]]",
            Scripts.Host(
                """
                var scanner = new CpScanner(CPcodeRules.All);
                return $"{scanner.Scan("a1 b2").Matches[0].Verdict.Message} {scanner.Scan("c3").Matches[0].Verdict.Message}";
                """,
                (
                    "main.cpc",
                    """
                    DLP_PATTERNS = ["\w\d"];
                    seen["start"]["x"] = 1;
                    func validate { tally:add(); seen[$1] = 1; seen["start"]["x"] = seen["start"]["x"] + 1; return 1; }
                    func run { return set_message_to_user(str([tally:count, seen, global:MATCHES])); }
                    """
                ),
                ("tally.cpc", "count = 0; func add { count = count + 1; }")
            )
        );

    [Fact]
    public void Validate_gets_three_strs_whatever_its_tags_and_callers_say() =>
        Assert.Equal(
            "[3,b,a , c,NULL]",
            Scripts.Host(
                """return new CpScanner(CPcodeRules.All).Scan("a b c").Matches[0].Verdict.Message;""",
                (
                    "main.cpc",
                    "DLP_KEYWORDS = [\"b\"];\n## @internal\n## @param int n\nfunc validate { return set_message_to_user(str([$#, $1, $2, $3, $4])); }\nfunc other { validate(1, 2, 3, 4); }"
                )
            )
        );

    [Fact]
    public void A_host_variable_that_only_a_helper_reads_is_supplied() =>
        Assert.Equal(
            CpScanStatus.Matched,
            Scripts.Host(
                """return new CpScanner(CPcodeRules.All).Scan("the body").Status;""",
                ("main.cpc", "func run { return helper:body() == \"the body\"; }"),
                ("helper.cpc", "func body { return global:BODY; }")
            )
        );

    [Theory]
    [InlineData("DLP_KEYWORDS = [\"text\"]; func validate { while (1); }")]
    [InlineData("func run { while (1); }")]
    [InlineData("while (1); func run { }")]
    public void A_rule_that_runs_out_of_ticks_is_incomplete_and_never_clean(string script) =>
        Assert.Equal(
            CpScanStatus.Incomplete,
            Scripts.Host("""return new CpScanner(CPcodeRules.All).Scan("some text").Status;""", ("main.cpc", script))
        );
}
