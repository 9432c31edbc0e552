using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Tests;

public sealed class DiagnosticTests
{
    private const string Library = "level = 1;\nfunc twice { return $1 * 2; }";

    [Theory]
    [InlineData("CPC1001", "$a = 1 «@» 2;", "'@'")]
    [InlineData("CPC1001", "$a = «\u200B»1;", "U+200B")]
    [InlineData("CPC1002", "echo(«\"abc);»\necho(\"def\");\necho(\"ghi\");", "never closed")]
    [InlineData("CPC1002", "func f { echo(«'abc); }»\nfunc g { }", "Add '")]
    [InlineData("CPC1003", "echo(\"a«\\x»4g\");", "two hex digits")]
    [InlineData("CPC1004", "$a = «4294967296»;", "32 bits")]
    [InlineData("CPC1004", "$a = «1.5»;", "whole numbers")]
    [InlineData("CPC1004", "$a = «0x»;", "not a number")]
    [InlineData("CPC1005", "$a = «0:60:8:31:14:b7»;", "six pairs")]
    [InlineData("CPC1005", "$a = «10.0.0.256»;", "0 to 255")]
    [InlineData("CPC1005", "$a = «10.0.0»;", "four numbers")]
    [InlineData("CPC1005", "$a = «1::2::3»;", "IPv6")]
    [InlineData("CPC1006", "«naïve» = 1;", "ASCII letter")]
    [InlineData("CPC1006", "func f { return «$0»; }", "'$1'")]
    [InlineData("CPC1007", "echo(«“hello; world”»);", "PDF")]
    [InlineData("CPC1007", "echo(«\"hello”»);", "curly")]
    [InlineData("CPC1007", "$a = 5 «–» 3;", "dash")]
    [InlineData("CPC1008", "# caf\uFFFD is fine here\necho(\"caf«\uFFFD»\");", "Windows-1252")]
    [InlineData("CPC1008", "echo(«\uFFFD»hello\uFFFD);", "UTF-8")]
    [InlineData("CPC1008", "«e»\0c\0h\0o\0", "UTF-16")]
    [InlineData("CPC1009", "$a = «1»\n$b = 2;", "Add ';'")]
    [InlineData("CPC1009", "$a = (1 + 2«;»", "Expected ')'")]
    [InlineData("CPC1009", "echo(1 «2»);", "',' or ')'")]
    [InlineData("CPC1009", "echo(1,«)»;", "an expression")]
    [InlineData("CPC1009", "$a = «{»1, 2};", "an expression")]
    [InlineData("CPC1009", "func f «{» if (1) { }\nfunc g { f(); }", "never closed")]
    [InlineData("CPC1009", "func f { }«}»", "closes nothing")]
    [InlineData("CPC1009", "if (1) echo(1); echo(2); «else» echo(3);", "braces")]
    [InlineData("CPC1009", "if «$a» == 1 { echo(1); } else { echo(2); }", "Expected '('")]
    [InlineData("CPC1009", "if ($a == «)» { echo(1); } else { echo(2); }", "an expression")]
    [InlineData("CPC1009", "while ($a «{» break; }", "Expected ')'")]
    [InlineData("CPC1009", "foreach $x «in» [1] { break; }", "'inside'")]
    [InlineData("CPC1009", "x = 1; y = 2; $a = $c ? «x:y»;", "Add spaces")]
    [InlineData("CPC1010", "while (1) { «continue»; }", "rest of the loop")]
    [InlineData("CPC1010", "«for» ($i = 0; $i < 3; $i = $i + 1) { if ($i) break; }", "'while'")]
    [InlineData("CPC1010", "«filter» web tcp (port: 80) { return; }", "N-Code")]
    [InlineData("CPC1010", "«declare» $x inside y;", "no declaration")]
    [InlineData("CPC1010", "«function» f { return 1; } f();", "'func'")]
    [InlineData("CPC1010", "$i«++»;", "$i = $i + 1")]
    [InlineData("CPC1010", "$i«--»;", "$i = $i - 1")]
    [InlineData("CPC1010", "n «*=» 2; echo(n);", "$x = $x * y")]
    [InlineData("CPC1010", "$i = «+»1;", "unary")]
    [InlineData("CPC1010", "«//» it's a comment\n$i = 1;", "'#'")]
    [InlineData("CPC1010", "func f«($a, $b)» { return $a + $b; }", "$1, $2")]
    [InlineData("CPC1012", "$a = $b «=» 1;", "parentheses")]
    [InlineData("CPC1012", "echo([$a «=» 1]);", "'=='")]
    [InlineData("CPC1013", "«break»;", "loop")]
    [InlineData("CPC1013", "«return» 1;", "function")]
    [InlineData("CPC1013", "func f { «func» g { } g(); }", "top level")]
    [InlineData("CPC1101", "$a = «010»;", "decimal")]
    [InlineData("CPC2001", "echo(«strlne»(\"a\"));", "Did you mean 'strlen'?")]
    [InlineData("CPC2001", "func check_card { } «chek_card»();", "Did you mean 'check_card'?")]
    [InlineData("CPC2002", "«lib»:twice(1);", "Did you mean 'rules_lib'?")]
    [InlineData("CPC2002", "requires «elsewhere»;", "folder and file")]
    [InlineData("CPC2002", "DLP_PATTERNS = «elsewhere»:PATTERNS;", "no scope")]
    [InlineData("CPC2003", "echo(rules_lib:«levle»);", "Did you mean 'level'?")]
    [InlineData("CPC2003", "echo(rules_lib:«level»());", "no function")]
    [InlineData("CPC2003", "echo(main:«absent»);", "no global")]
    [InlineData("CPC2004", "echo(«system.date»);", "system.time")]
    [InlineData("CPC2005", "func f { }\nfunc «F» { }", "line 1")]
    [InlineData("CPC2007", "«index» = 1; echo(index);", "built-in")]
    [InlineData("CPC2007", "func «while» { }", "keyword")]
    [InlineData("CPC2008", "«rules_lib:level» = 2;", "own scope")]
    [InlineData("CPC2008", "«global:BODY» = 2;", "host")]
    [InlineData("CPC2009", "«substr»(\"a\");", "substr(str s, int start, [int length])")]
    [InlineData("CPC2010", "$a = «\"a\"» + \"b\";", "cat()")]
    [InlineData("CPC2010", "$a = «[1]»[0];", "elem()")]
    [InlineData("CPC2010", "regexec(pattern(\"a\"), «pattern(\"b\")»);", "must be a str")]
    [InlineData("CPC2011", "pattern(\"é\\x41«(?=»b)\");", "Invalid regular expression")]
    [InlineData("CPC2011", "DLP_PATTERNS = [\"a\", \"b«(?=»c)\"];", "Invalid regular expression")]
    [InlineData("CPC2012", "DLP_PATTERNS = «\"a\"»;", "must be a list")]
    [InlineData("CPC2012", "DLP_PATTERNS = [«pattern(\"a\")»];", "Leave out pattern()")]
    [InlineData("CPC2012", "DLP_PATTERNS = «[]»;", "never match")]
    [InlineData("CPC2012", "DLP_KEYWORDS = [\"a\", «\" \"»];", "not empty")]
    [InlineData("CPC2012", "«DLP_KEYWORDS» = split(\"a b\");", "compile time")]
    [InlineData("CPC2012", "«DLP_KEYWORDS» = [\"a\"]; func f { DLP_KEYWORDS = []; }", "Assign it once")]
    [InlineData("CPC2012", "DLP_KEYWORDS = [\"a\"]; DLP_THRESHOLD = «0»;", "1 or more")]
    [InlineData("CPC2012", "DLP_THRESHOLD = «2»; func run { }", "no patterns")]
    [InlineData("CPC2012", "DLP_SEVERITY = «\"urgent\"»; func run { }", "critical")]
    [InlineData("CPC2012", "DLP_NAME = \"x\"; «DLP_PATTERN» = [\"a\"];", "Did you mean 'DLP_PATTERNS'?")]
    [InlineData("CPC2012", "«DLP_NAME» = \"x\"; func validate { }", "no rule")]
    [InlineData("CPC2101", "total = 1; echo(«totl»);", "Did you mean 'total'?")]
    [InlineData("CPC2101", "$count = 1; echo(«count»);", "Did you mean '$count'?")]
    [InlineData("CPC2102", "if («$a = 1») echo($a);", "'=='")]
    [InlineData("CPC2103", "$s = \"4\"; echo(«$s» + 1);", "can only be a str")]
    [InlineData("CPC2103", "foreach $x inside «rules_lib:twice(1)» echo($x);", "can only be an int")]
    [InlineData("CPC2104", "func f { return regexec(\"a«(»\", $1); }", "gives NULL")]
    [InlineData("CPC2104", "multi_compile([\"a\", [\"b«(»\", 1]]);", "gives NULL")]
    [InlineData("CPC2105", "echo(global:«DEST»);", "Did you mean 'DESTS'?")]
    [InlineData("CPC2106", "## @param «string» s\nfunc f { }", "Did you mean 'str'?")]
    [InlineData("CPC2106", "## «@return» int\nfunc f { }", "Did you mean '@returns'?")]
    [InlineData("CPC2106", "## «@hots»\nfunc f { }", "Did you mean '@host'?")]
    [InlineData("CPC2106", "## @returns «int»\nfunc f { return \"a\"; }", "can only return a str")]
    [InlineData("CPC2012", "«DLP_TAGS» = [\"a\"];", "no rule")]
    [InlineData("CPC2012", "DLP_LABELS = [\"id\"]; DLP_LABELED_PATTERNS = «[]»;", "never match")]
    [InlineData("CPC2012", "«DLP_LABELED_PATTERNS» = [\"a\"];", "DLP_LABELS")]
    [InlineData("CPC2012", "DLP_PATTERNS = [\"a\"]; DLP_LABELS = [«\"tax ?id\"»];", "no regular expression")]
    [InlineData("CPC2012", "DLP_FIELDS = [«\"pass.*\"»];", "no regular expression")]
    [InlineData("CPC2012", "DLP_FIELDS = «\"pin\"»;", "must be a list")]
    [InlineData("CPC2012", "DLP_FIELDS = «[]»;", "never match")]
    [InlineData("CPC2012", "DLP_PATTERNS = [\"a\"]; DLP_OTHER_LABELS = «\"order\"»;", "must be a list")]
    [InlineData("CPC2012", "DLP_PATTERNS = [\"a\"]; DLP_TAGS = [«\"two words\"»];", "one word")]
    [InlineData("CPC2012", "DLP_PATTERNS = [\"a\"]; DLP_EDGES = «\"word\"»;", "\"number\"")]
    [InlineData(
        "CPC2011",
        "DLP_PATTERNS = [\"a\"]; DLP_LABELS = [\"id\"]; DLP_LABELED_PATTERNS = [\"b«(»\"];",
        "Invalid regular"
    )]
    public void A_mistake_gets_one_diagnostic_at_its_span(string id, string marked, string advice)
    {
        var diagnostic = Assert.Single(Marked.AssertSpans(("main.cpc", marked), ("rules/lib.cpc", Library)));

        Assert.Equal(id, diagnostic.Kind.Id);
        Assert.Contains(advice, diagnostic.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("CPC3001", "«88»\nname A\nmode list", "starts with")]
    [InlineData("CPC3001", "name A\n«88»", "mode scalar")]
    [InlineData("CPC3001", "name A\nmode «lsit»\n1", "Did you mean 'list'?")]
    [InlineData("CPC3001", "name A\nmode scalar\n1\n«2»", "exactly one")]
    [InlineData("CPC3001", "name A\nmode array_map\n«key»", "no value")]
    [InlineData("CPC3001", "«name A;»\r\nmode array_map;\r\nkey;5\r\n", "spreadsheet")]
    [InlineData("CPC3001", "«name,A»\r\nmode,list\r\n", "spreadsheet")]
    [InlineData("CPC3001", "«\"name A\"»\r\n\"mode list\"\r\n", "spreadsheet")]
    [InlineData("CPC1002", "name A\r\nmode list\r\n«\"two»\r\nlines\"\r\n", "never closed")]
    [InlineData("CPC3002", "name A\nmode list\n\"a\" «# why»", "line of its own")]
    [InlineData("CPC3002", "name A\nmode list\n«4532015112830366»", "quotes")]
    [InlineData("CPC3003", "name A\nmode list\nname «a»\nmode list", "line 1")]
    [InlineData("CPC3101", "name A\nmode list\n«10.0.0.256»", "mistyped address")]
    [InlineData("CPC3101", "name A\nmode list\n«1,000»", "mistyped number")]
    [InlineData("CPC3101", "name A\nmode scalar\n«5 # five»", "comment")]
    [InlineData("CPC1008", "name A\nmode list\nZ«\uFFFD»rich", "Windows-1252")]
    public void A_mistake_in_a_values_file_gets_one_diagnostic_at_its_span(string id, string marked, string advice)
    {
        var diagnostic = Assert.Single(Marked.AssertSpans(("main.cpc", "echo(A);"), ("main.values", marked)));

        Assert.Equal(id, diagnostic.Kind.Id);
        Assert.Contains(advice, diagnostic.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("$a = 1--1; $b = $a ? $a ? 1:2:3; $c = $a?10.0.0.1 : ::1;")]
    [InlineData("func for { } func filter { } for(1); filter(); declare = 1; do = declare;")]
    [InlineData("if (($a = 1)) echo($a); while (($a = 0) != 0);")]
    [InlineData("$a\u00A0=\u00A00; # “curly” – caf\uFFFD")]
    [InlineData("echo(regexec(\"f(x\", pattern(\"f\")), split(\"a(b\", \"(\"));")]
    [InlineData("func f { $v = $1 ? 1 : \"a\"; return $v + 1; }")]
    [InlineData("DLP_GATEWAY_MODE = 1; DLP_KEYWORDS = [2024, cat(\"a\", \"b\")]; DLP_THRESHOLD = rules_lib:level + 1;")]
    [InlineData("set_track(TRACK_LOG); echo(global:subject);")]
    [InlineData("## Mail to\n## @rival.example is held.\nfunc f { }")]
    [InlineData("# cpcode: disable CPC2101, CPC1101\n## Docs.\nfunc f {\n  return unset + 01;\n}")]
    [InlineData("$s = \"a\";\necho($s + 1); # cpcode: disable CPC2103")]
    public void A_near_miss_stays_silent(string source) =>
        Assert.Empty(Marked.AssertSpans(("main.cpc", source), ("rules/lib.cpc", Library)));

    [Fact]
    public void The_disable_comment_covers_one_statement_and_no_error() =>
        Assert.Equal(
            ["CPC2001", "CPC2101"],
            Marked
                .AssertSpans(("main.cpc", "# cpcode: disable CPC2101 CPC2001\n«nowhere»(unset);\necho(«unset»);"))
                .Select(diagnostic => diagnostic.Kind.Id)
        );

    [Fact]
    public void Every_independent_error_is_reported_and_none_follows_from_another() =>
        Assert.Equal(
            7,
            Marked
                .AssertSpans(
                    (
                        "main.cpc",
                        """
                        limit = «;»
                        func first {
                            $a = (1 + «;»
                            $b = «nowhere»($a) + limit;
                            if ($b > «)» { return «strlen»(); }
                            return $b
                                + 1 «2»;
                        }
                        func second { return strlen(first()) + other:broken() + other:value; }
                        """
                    ),
                    ("other.cpc", "value = 1;\nfunc broken { return «*»; }")
                )
                .Count
        );

    [Fact]
    public void Two_files_of_one_scope_name_get_an_error_and_both_get_a_class()
    {
        (string, string)[] files = [("a/rules/x.cpc", "func f { }"), ("b/rules/x.cpc", "«func g { }»")];

        Assert.Equal("CPC2006", Assert.Single(Marked.AssertSpans(files)).Kind.Id);
        var sources = Scripts
            .Compile(files.Select(file => (file.Item1, Marked.Strip(file.Item2))))
            .Files.Select(file => file.Text);
        Assert.Equal(
            ["MyApp.A.Rules.X", "MyApp.B.Rules.X", "MyApp.CPcodeRules"],
            CSharp.Load(CSharp.Create(sources)).ExportedTypes.Select(type => type.FullName).Order()
        );
    }

    [Fact]
    public void A_mistake_in_a_configured_setting_is_reported_in_the_values_file() =>
        Assert.Equal(
            "CPC2011",
            Assert
                .Single(Marked.AssertSpans(("main.cpc", ""), ("main.values", "name DLP_PATTERNS\nmode list\na\n«b(»")))
                .Kind.Id
        );

    [Fact]
    public void Two_rules_cannot_have_one_name() =>
        Assert.Equal(
            "CPC2012",
            Assert
                .Single(Marked.AssertSpans(("a.cpc", "func run { }"), ("b.cpc", "DLP_NAME = «\"A\"»; func run { }")))
                .Kind.Id
        );

    [Fact]
    public void A_values_file_without_a_script_is_reported() =>
        Assert.Equal(
            "CPC3102",
            Assert.Single(Marked.AssertSpans(("main.cpc", ""), ("mian.values", "«name A»\nmode list"))).Kind.Id
        );

    [Fact]
    public void Nesting_is_reported_at_the_first_bracket_too_many()
    {
        var (open, close) = (new string('(', 100), new string(')', 100));

        Assert.Equal("CPC1011", Assert.Single(Marked.AssertSpans(("main.cpc", $"n = {open}«(»1){close};"))).Kind.Id);
        Assert.Empty(Marked.AssertSpans(("main.cpc", $"n = {open}1{close};")));
    }

    [Fact]
    public void A_stage_that_fails_is_an_error_at_the_start_of_its_file()
    {
        var model = Scripts.Compile("func f { }").Program.Scopes[0];

        Assert.StartsWith(
            "/project/main.cpc(1,1): error CPC0001: ",
            Assert.Single(Stages.Emit(model with { Functions = [] }).Diagnostics).ToString(),
            StringComparison.Ordinal
        );
        Assert.Empty(Stages.Emit(model).Diagnostics);
    }

    [Fact]
    public void Invalid_item_metadata_is_reported()
    {
        var compilation = Compilation.Of([new SourceFile("a.cpc", "")], file => new ScopeSettings(file.Path)
        {
            ClassName = "My Rules",
        });

        Assert.Equal(
            "a.cpc(1,1): error CPC0002: CPcodeClassName is 'My Rules', but must be a C# class name, such as Cards.",
            Assert.Single(compilation.Diagnostics).ToString()
        );
        Assert.Empty(
            Compilation
                .Of([new SourceFile("a.cpc", "")], file => new ScopeSettings(file.Path) { ClassName = "MyRules" })
                .Diagnostics
        );
    }

    [Fact]
    public void Code_that_calls_a_broken_script_gets_no_error_of_its_own()
    {
        var compilation = Scripts.Compile(
            """
            LIMIT = 5 +;
            func count { return strlen($1) + ; }
            func name { return nowhere(); }
            func fine { return count("a") * 2; }
            """
        );
        const string Caller = """
            internal static class Caller
            {
                public static string Call(MyApp.Main main)
                {
                    int total = main.Count("text", 2) + main.Fine() + main.Limit;
                    return main.Name() + total;
                }
            }
            """;

        Assert.Equal(3, compilation.Diagnostics.Length);
        CSharp.Load(CSharp.Create(compilation.Files[0].Text, Caller));
    }
}
