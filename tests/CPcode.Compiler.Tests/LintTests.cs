using CPcode.Analyzers;

namespace CPcode.Compiler.Tests;

public sealed class LintTests
{
    private const string Rule = "DLP_KEYWORDS = [\"oak\"]; ";

    [Theory]
    [InlineData(
        "CPC4101",
        "func f { $total = 1; return «$totl»; }",
        "func f { foreach $x inside ($1) { echo($last); $last = 1; } $l = listadd($l, 1); return $l; }",
        "Did you mean '$total'?"
    )]
    [InlineData("CPC4102", "func f { «$n» = 1; }", "func f { foreach $x inside ([1]) echo(1); }", "never read")]
    [InlineData(
        "CPC4103",
        "func f { foreach $x inside ($1) $n = «$n» + 1; return $n; }",
        "func f { foreach $x inside ($1) $n = $n ? $n + 1 : 1; return $n; }",
        "'$n = 0;'"
    )]
    [InlineData(
        "CPC4103",
        "func f { text = cat(«text», $1); }",
        "text = \"\"; func f { text = cat(text, $1); }",
        "'text = \"\";'"
    )]
    [InlineData(
        "CPC4104",
        "func f { return 1; «echo(2);» echo(3); }",
        "func f { if (feature.chr) return 1; return 2; }",
        "never reached"
    )]
    [InlineData(
        "CPC4105",
        "func f { if («1 > 2») echo(1); }",
        "func f { while (1) { if ($1) break; } }",
        "always false"
    )]
    [InlineData("CPC4106", "func f { «tolower($1)»; }", "func f { quarantine(); }", "'$x = tolower(...);'")]
    [InlineData("CPC4106", "n = 1; func f { «n == 2»; }", "func f { $1 && echo(1); }", "write '='")]
    [InlineData(
        "CPC4107",
        "func f { return !«index($1, \"a\")»; }",
        "func f { return index($1, \"a\") >= 0; }",
        "'>= 0'"
    )]
    [InlineData(
        "CPC4108",
        "func g { return [$1, «$2»]; } g(1);",
        "func g { return [$1, $2]; } g(1); g(1, 2);",
        "No caller passes '$2'"
    )]
    [InlineData("CPC4108", "func run { return «$1»; }", "## @param int n\nfunc run { return $1; }", "@param")]
    [InlineData(
        "CPC4109",
        "func f { $i = 0; «while» ($i < $1) echo($i); }",
        "n = 0; func g { n = n + 1; } func f { while (n < 3) g(); }",
        "Nothing in this loop"
    )]
    [InlineData(
        "CPC4109",
        "func f { «while» (1) { foreach $x inside ($1) break; } echo(1); }",
        "func f { while (1) { foreach $x inside ($1) return; } }",
        "runs out of ticks"
    )]
    [InlineData(
        "CPC4109",
        "func f { $i = 0; «while» ($i < 5000) $i = $i + 1; }",
        "func f { $i = 0; while ($i < 4999) $i = $i + 1; }",
        "5000 passes"
    )]
    [InlineData(
        "CPC4109",
        "func f { $i = 0; «while» ($i < 9) $i = $i - 1; }",
        "$i = 9000; while ($i >= 0) $i = $i - 1;",
        "passes"
    )]
    [InlineData("CPC4111", "DLP_PATTERNS = [\"a\", «\"\\d*\"»];", "DLP_PATTERNS = [\"\\d+\"];", "empty string")]
    [InlineData(
        "CPC4201",
        "func f { $v = 1; echo($v);\n«$v = \"a\"»; echo($v); }",
        "func f { $v = 1; echo($v); $v = NULL; echo($v); }",
        "a str here and an int on line 1"
    )]
    [InlineData(
        "CPC4202",
        "peer = 10.0.0.1; func f { «peer = 10.0.0.0/8»; }",
        "peer = 10.0.0.1; func f { peer = host($1); }",
        "an ipv4net here and an ipv4host"
    )]
    [InlineData("CPC4203", "func f { seen[«[$1, $2]»] = 1; }", "func f { seen[cat($1, $2)] = 1; }", "a list")]
    [InlineData("CPC4204", "func f { «seen[$1][$2] = 1»; }", "func f { seen[$1] = 1; }", "inside an array")]
    [InlineData(
        "CPC4205",
        "func «f» { return $1 > 0 ? f($1 - 1) : 0; }",
        "func f { return g(); } func g { return 1; }",
        "recursive"
    )]
    [InlineData(
        "CPC4206",
        "func g { echo($1); } g(1); g(«\"a\"»);",
        "func g { echo($1); } g(1); g(NULL);",
        "'$1' of 'g' gets a str here and an int"
    )]
    [InlineData(
        "CPC4101",
        "count = 0; func f { count = «$count» + 1; }",
        "count = 0; func f { count = count + 1; }",
        "Did you mean 'count'?"
    )]
    [InlineData(
        "CPC4107",
        Rule + "func validate { return «index($2, \"card\")»; }",
        Rule + "func validate { return index($2, \"card\") >= 0; } func at { return index($1, \"a\"); }",
        "'>= 0'"
    )]
    [InlineData(
        "CPC4114",
        Rule + "func validate { return $1 != «1234»; }",
        Rule + "func validate { return $1 != \"1234\"; }",
        "Did you mean '\"1234\"'?"
    )]
    [InlineData(
        "CPC4114",
        Rule + "func validate { return byte($1, 0) == «'4'»; }",
        Rule + "func validate { return $1 == pattern(\"4\"); }",
        "Did you mean '52'?"
    )]
    [InlineData(
        "CPC4114",
        Rule + "func validate { $n = $1; return «$n inside [1, 2]»; }",
        "func f { return host($1) inside [10.0.0.0/8]; }",
        "atoi()"
    )]
    [InlineData(
        "CPC4115",
        Rule + "func validate { return «regexec($1, \"12\")»; }",
        Rule + "func validate { return regexec($1, pattern(\"^12\")); }",
        "regexec(\"12\", $1)"
    )]
    [InlineData(
        "CPC4116",
        Rule + "func «rnu» { return 1; }",
        Rule + "func valid { return 1; } func run { return valid(); }",
        "Did you mean 'run'?"
    )]
    [InlineData(
        "CPC4117",
        Rule + "func «validate» { if ($1 == \"a\") return 0; }",
        Rule + "func validate { if ($1 == \"a\") return 1; }",
        "never matches"
    )]
    [InlineData(
        "CPC4118",
        "n = 0; func f { $n = 0; foreach $x inside ($1) «n» = $n + 1; return n; }",
        "n = 0; func f { $n = atoi($1); n = $n + 1; return n; }",
        "Did you mean '$n'?"
    )]
    [InlineData(
        "CPC4119",
        Rule + "func big { return $1 > 9; } func validate { return big(«$1»); }",
        Rule + "func big { return $1 > 9; } func validate { return big(atoi($1)); }",
        "atoi()"
    )]
    public void A_lint_marks_its_span_and_leaves_a_near_miss_alone(
        string id,
        string marked,
        string nearMiss,
        string advice
    )
    {
        var lint = Assert.Single(Lint(Marked.Strip(marked)));

        Assert.Equal((id, marked), (lint.Kind.Id, Marked.Mark(Marked.Strip(marked), [lint])));
        Assert.Contains(advice, lint.Message, StringComparison.Ordinal);
        Assert.Empty(Lint(nearMiss));
        Assert.Empty(Lint(Silenced(Marked.Strip(marked), id)));
    }

    [Theory]
    [InlineData("echo(«chr(65)»);", "if (feature.chr) echo(chr(65)); quarantine();")]
    [InlineData("echo(«global:BODY»);", "echo(global:DESTS);")]
    [InlineData("«DLP_KEYWORDS» = [\"a\"];", "KEYWORDS = [\"a\"];")]
    [InlineData("set_track(«TRACK_ALERT»);", "set_track(TRACK_LOG);")]
    [InlineData("echo([1«,»]);", "echo([1, 2]);")]
    [InlineData("echo(«\"\\d\"»);", "echo(\"\\\\d\\x41\\n\");")]
    [InlineData("echo(\"«é»\");", "echo(1); # é")]
    [InlineData("h = ::1; echo(«h == ::/64»);", "h = 10.1.2.3; echo(h == 10.0.0.0/8);")]
    [InlineData("h = ::1; echo(«::/64 != h»);", "h = ::1; echo(::2 != h);")]
    [InlineData("func f { return «$1 inside [10.0.0.0/8]»; }", "func f { return $1 inside [10.1.2.3]; }")]
    [InlineData("s = \"a\"; echo(«s inside [pattern(s)]»);", "func f { return $1 inside $2; }")]
    [InlineData("echo(1);«\r»\n", "echo(1);\n")]
    [InlineData("echo(1 «inside»[1]);", "echo(1 inside [1]);")]
    [InlineData("«IF» (system.time) echo(NULL);", "if (system.time) echo(NULL);")]
    [InlineData(
        "a[1] = 1; foreach $k inside («a») echo($k);",
        "a[1] = 1; foreach $k inside (arrayindices(a)) echo($k);"
    )]
    public void An_extension_is_flagged_only_on_request(string marked, string portable)
    {
        var lint = Assert.Single(Lint(Marked.Strip(marked), checksPortability: true));

        Assert.Equal(("CPC4112", marked), (lint.Kind.Id, Marked.Mark(Marked.Strip(marked), [lint])));
        Assert.Empty(Lint(Marked.Strip(marked)));
        Assert.Empty(Lint(portable, checksPortability: true));
    }

    [Fact]
    public void A_configured_name_that_no_script_reads_is_reported_in_its_file()
    {
        const string Values =
            "name «LIMT»\nmode scalar\n1\nname SHARED\nmode scalar\n2\n# cpcode: disable CPC4110\nname FOR_CSHARP\nmode scalar\n3";

        var lint = Assert.Single(
            Scripts.Lint([
                ("main.cpc", "LIMIT = 5;"),
                ("main.values", Marked.Strip(Values)),
                ("other.cpc", "echo(main:SHARED);"),
            ])
        );

        Assert.Equal(
            ("CPC4110", "/project/main.values", Values),
            (lint.Kind.Id, lint.Path, Marked.Mark(Marked.Strip(Values), [lint]))
        );
    }

    [Fact]
    public void A_loop_over_a_long_configured_list_runs_out_of_ticks() =>
        Assert.Equal(
            "CPC4109",
            Assert
                .Single(
                    Scripts.Lint([
                        ("main.cpc", "func f { foreach $w inside (WORDS) echo($w); }"),
                        ("main.values", "name WORDS\nmode list\n" + string.Join('\n', Enumerable.Range(1, 6000))),
                    ])
                )
                .Kind.Id
        );

    [Fact]
    public void A_hit_is_judged_as_a_str_while_the_public_method_keeps_its_int()
    {
        var compilation = Scripts.Compile(Rule + "func validate { return $1 > 1000; }");

        Assert.Equal("CPC2103", Assert.Single(compilation.Diagnostics).Kind.Id);
        Assert.Contains("public int Validate(int arg1)", compilation.Files[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_script_with_errors_gets_no_lints() => Assert.Empty(Lint("func f { $n = 1; nowhere(); }"));

    [Fact]
    public void No_program_makes_a_lint_fail_and_every_ID_is_declared()
    {
        var files = ConformanceCase.All.Values.SelectMany(test => test.Files).ToList();
        RandomProgram.Generator.ForAll(files.AddRange, cases: 100);

        var kinds = Scripts.Lint(files, checksPortability: true).Select(lint => lint.Kind).ToHashSet();

        Assert.NotEmpty(kinds);
        Assert.Subset(LintKinds.All.ToHashSet(), kinds);
    }

    private static List<Diagnostics.Diagnostic> Lint(string script, bool checksPortability = false) =>
        Scripts.Lint([("main.cpc", script)], checksPortability);

    private static string Silenced(string script, string id) => $"# cpcode: disable {id}\n{script}";
}
