namespace CPcode.Integration.Tests;

public sealed class ScriptCommandTests : IDisposable
{
    private const string ProjectRule = """
        DLP_NAME = "project";
        DLP_PATTERNS = ["\bPRJ-\d+\b"];

        ## @match    see\x0aPRJ-14
        ## @nomatch  see PRJ-15
        func validate { return rules_math:divides(7, atoi(substr($1, 4))); }
        """;

    private readonly Tool _tool = new();

    public ScriptCommandTests()
    {
        _tool.Folder.Write("rules/project.cpc", ProjectRule);
        _tool.Folder.Write("rules/math.cpc", "func divides { return $2 % $1 == 0; }\nfunc run { return 1; }");
    }

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void Own_rules_replace_the_ready_ones_and_are_cached_by_content()
    {
        _tool.Folder.Write("a.txt", $"PRJ-14 PRJ-15 {Tool.Card}");
        _tool.Folder.Write("rules/broken.cpc", "not needed, and not CPcode");
        string[] scan = ["scan", "a.txt", "--reveal", "--rules", "rules/project.cpc"];

        Assert.Equal((1, "a.txt:1:1: medium project PRJ-14\n"), _tool.Run(scan).Brief);
        var entry = Assert.Single(Directory.GetFiles(_tool.Folder.PathOf(".cache/cpcode")));
        var written = File.GetLastWriteTimeUtc(entry);
        Assert.Equal(2, _tool.Run([.. scan, "--rules", "builtin"]).Output.Count(c => c == '\n'));
        Assert.Equal(written, File.GetLastWriteTimeUtc(entry));

        File.WriteAllBytes(entry, File.ReadAllBytes(entry)[..^100]);
        Assert.Equal((1, "a.txt:1:1: medium project PRJ-14\n"), _tool.Run(scan).Brief);

        _tool.Folder.Write("rules/math.cpc", "func divides { return $2 % 5 == 0; }");
        Assert.Equal((1, "a.txt:1:8: medium project PRJ-15\n"), _tool.Run(scan).Brief);
        Assert.Equal((2, ""), _tool.Run("scan", "a.txt", "--rules", "rules").Brief);
    }

    [Fact]
    public void Check_shows_the_line_and_a_caret()
    {
        _tool.Folder.Write("bad.cpc", "func f {\r\n\treturn strlne($1);\r\n}");

        Assert.Equal(0, _tool.Run("check", "rules").ExitCode);
        Assert.Equal(
            (
                1,
                """
                bad.cpc(2,9): error CPC2001: There is no function 'strlne'. Did you mean 'strlen'?
                    2 |     return strlne($1);
                      |            ^^^^^^

                """
            ),
            _tool.Run("check", "bad.cpc").Brief
        );
    }

    [Theory]
    [InlineData("src/CPcode.Rules")]
    [InlineData("samples")]
    public void The_ready_rules_and_the_samples_have_no_warnings_and_are_formatted(string folder)
    {
        Assert.EndsWith(
            ": 0 errors, 0 warnings\n",
            _tool.Run("check", Repository.PathOf(folder)).Errors,
            StringComparison.Ordinal
        );
        Assert.Equal((0, ""), _tool.Run("fmt", "--check", Repository.PathOf(folder)).Brief);
    }

    [Theory]
    [InlineData("common_numbers:part(atoi($1), 0, 3) > 0")]
    [InlineData("common_numbers:is_date($1, 1, 1)")]
    [InlineData("common_secrets:is_random(atoi($1))")]
    public void A_wrong_argument_for_the_library_is_reported_only_at_the_call(string call)
    {
        _tool.Folder.Write("caller.cpc", $"DLP_KEYWORDS = [\"a\"];\nfunc validate {{ return {call}; }}");

        var result = _tool.Run("check", "caller.cpc");

        Assert.Equal(0, result.ExitCode);
        Assert.Matches(@"^caller\.cpc\(2,\d+\): warning CPC4119", result.Output);
        Assert.EndsWith(": 0 errors, 1 warning\n", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_shows_lints_without_failing()
    {
        var result = _tool.Run("check", "--portable", "rules/project.cpc");

        Assert.Equal(0, result.ExitCode);
        Assert.Contains(
            "project.cpc(1,1): warning CPC4112: The setting DLP_NAME",
            result.Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_values_file_comes_with_its_script_and_is_checked_once()
    {
        _tool.Folder.Write("own/a.cpc", "func run { return 1; }");
        _tool.Folder.Write("own/a.values", "(((");
        _tool.Folder.Write("own/lonely.values", "");

        var (byScript, byFolder) = (_tool.Run("check", "own/a.cpc"), _tool.Run("check", "own"));

        Assert.Equal(1, byScript.ExitCode);
        Assert.Equal(byScript.Brief, _tool.Run("check", "own/a.values").Brief);
        Assert.StartsWith(
            byScript.Output + Path.Join("own", "lonely.values(1,1): warning"),
            byFolder.Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Test_names_each_example_that_fails()
    {
        _tool.Folder.Write("rules/project.cpc", ProjectRule + "\n## @match PRJ-1");

        Assert.Equal(
            (1, $"{Path.Join("rules", "project.cpc")}:7: should match, but did not: PRJ-1\n2 passed, 1 failed\n"),
            _tool.Run("test", "rules").Brief
        );
    }

    [Fact]
    public void Run_shows_the_verdict_of_a_function_of_any_name_on_a_message()
    {
        _tool.Folder.Write(
            "mail.eml",
            "From: a@shop.example\r\nTo: b@shop.example\r\nCc: c@rival.example\r\nSubject: Hello\r\n\r\nHello.\r\n"
        );
        _tool.Folder.Write(
            "gateway.cpc",
            """
            func check_dests {
                foreach $dest inside (global:DESTS) {
                    if (casesuffix($dest, $1)) { set_message_to_user(cat("Not to ", $dest)); set_track(TRACK_LOG); return quarantine(); }
                }
            }
            """
        );

        Assert.Equal(
            (0, "result: 1\nverdict: match, quarantine\nmessage: Not to c@rival.example\ntrack: log\nticks: 3\n"),
            _tool.Run("run", "gateway.cpc", "--call", "check_dests", "@rival.example", "--message", "mail.eml").Brief
        );
    }

    [Fact]
    public void Each_mail_of_a_mailbox_has_its_own_subject_and_a_body_without_headers()
    {
        const string Mail =
            "From a@shop.example Mon Mar  2 09:00:00 2026\nFrom: a@shop.example\nTo: b@shop.example\nSubject: S#\n\nB#\n\n";
        _tool.Folder.Write("box", Mail.Replace('#', '1') + Mail.Replace('#', '2'));
        _tool.Folder.Write("show.cpc", "func run { echo(global:SUBJECT, split(global:BODY)); }");

        Assert.Equal((0, "S1[B1]S2[B2]"), _tool.Run("run", "show.cpc", "--message", "box").Brief);
    }

    [Fact]
    public void Run_keeps_what_a_script_writes_exact_and_reports_an_interruption()
    {
        _tool.Folder.Write("app/cities.csv", "zip;city\n8001;Zürich\n");
        _tool.Folder.Write(
            "app/main.cpc",
            "func run { echo(scope(), \" \", csv_getval(csv_open(\"cities.csv\"), 1, \"city\")); while (1); }"
        );

        var result = _tool.Run("run", "app/main.cpc", "--ticks", "10");

        Assert.Equal((3, "app_main Zürich"), result.Brief);
        Assert.Matches(@"^result: NULL\nincomplete: .*main\.cpc.*\nticks: 10\n$", result.Errors);
    }

    [Fact]
    public void Run_passes_digits_as_an_int_only_where_that_is_wanted_and_loses_nothing()
    {
        _tool.Folder.Write(
            "types.cpc",
            "## @param str text\nfunc types { return [typeof($1), typeof($2), typeof($3), typeof($4), typeof($5), $#]; }"
        );

        Assert.Equal(
            (0, "result: [str,int,str,str,ipv4host,5]\nticks: 1\n"),
            _tool.Run("run", "types.cpc", "--call", "types", "1", "-2", "007", "4532015112830366", "10.0.0.1").Brief
        );
        Assert.Contains(
            "Did you mean 'types'?",
            _tool.Run("run", "types.cpc", "--call", "typs").Errors,
            StringComparison.Ordinal
        );
    }
}
