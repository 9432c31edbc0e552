using System.Diagnostics;
using Microsoft.CodeAnalysis;

namespace CPcode.Compiler.Tests;

public sealed class PublicClassTests
{
    [Theory]
    [InlineData("func f { return $1 * 2; }", "int F(int arg1)")]
    [InlineData("func f { return $1 / $2; }", "int? F(int arg1, int arg2)")]
    [InlineData("func f { $s = $1; return toupper($s); }", "string F(string arg1)")]
    [InlineData("func f { return atoi($1); }", "int? F(string arg1)")]
    [InlineData("func f { $n = atoi($1); if ($n == NULL) return 0; return $n; }", "int F(string arg1)")]
    [InlineData("func f { return g($1) + 1; } func g { return strlen($1); }", "int F(string arg1)")]
    [InlineData("func f { return $1 < 2 ? 1 : $1 * f($1 - 1); }", "int F(int arg1)")]
    [InlineData("func f { return split($1, \",\"); }", "IReadOnlyList<string> F(string arg1)")]
    [InlineData("func f { return $1 == \"a\"; }", "int F(string arg1)")]
    [InlineData("func f { return $1 inside [10.0.0.0/8]; }", "int F(CpAddress arg1)")]
    [InlineData("func f { return $2 == NULL ? strlen($1) : $2 + 0; }", "int F(string arg1, int? arg2 = null)")]
    [InlineData("func f { return elem($1, 0); }", "CpValue F(CpList arg1)")]
    [InlineData("func f { return $1 ? 1 : \"a\"; }", "CpValue F(CpValue arg1 = default(CpValue))")]
    [InlineData("func f { return [$1]; } func g { f(1); }", "IReadOnlyList<int> F(int arg1)")]
    [InlineData("func f { $a[1] = 1; return $a; }", "CpArray F()")]
    [InlineData("func f { foreach $d inside global:DESTS return $d; }", "string? F()")]
    [InlineData("func f { return $#; }", "int F(params ReadOnlySpan<CpValue> arguments)")]
    [InlineData("func f { echo(1); }", "void F()")]
    [InlineData(
        "## @param bool class\n## @param list? rest\n## @returns bytes\nfunc f { return \"a\"; }",
        "byte[] F(bool class, CpList? rest = null)"
    )]
    [InlineData("F = 5;", "int F")]
    [InlineData("echo(F); F = 5;", "int? F")]
    [InlineData("func g { F = \"a\"; }", "string? F")]
    [InlineData("F = 5; func g { F = \"a\"; }", "CpValue F")]
    public void A_member_has_the_type_that_its_code_shows(string script, string signature)
    {
        var format = new SymbolDisplayFormat(
            genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
            memberOptions: SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters,
            parameterOptions: (SymbolDisplayParameterOptions)0b11110,
            miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
                | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );
        var output = new GeneratorRun(("main.cpc", script)).Output;

        CSharp.Load(output);
        Assert.Equal(signature, output.GetTypeByMetadataName("MyApp.Main")!.GetMembers("F")[0].ToDisplayString(format));
    }

    [Fact]
    public void Names_that_clash_follow_the_documented_rule()
    {
        var type = new Scripts([
            (
                "main.cpc",
                "a_b = 1;\nfunc a_b { } func a__b { } func main { } func to_string { }\n## @internal\nfunc hidden { }"
            ),
        ]).ClassOf("main");

        Assert.Equal(
            ["AB", "AB_", "AB_2", "Context", "Main_", "ToString_"],
            type.GetMembers()
                .Where(member =>
                    member.DeclaringType == type && member is not System.Reflection.MethodBase { IsSpecialName: true }
                )
                .Select(member => member.Name)
                .Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Doc_comments_become_XML_docs()
    {
        var output = new GeneratorRun(
            (
                "main.cpc",
                "## Is a < b & </summary>?\u2028*/\n## @param int a The \"first\".\n## @returns bool Whether so.\nfunc f { return $1 < 2; }"
            )
        ).Output;
        var xml = System.Xml.Linq.XElement.Parse(
            output.GetTypeByMetadataName("MyApp.Main")!.GetMembers("F")[0].GetDocumentationCommentXml()!
        );

        Assert.Equal(
            ["Is a < b & </summary>? */", "The \"first\".", "Whether so."],
            xml.Elements().Take(3).Select(element => element.Value)
        );
    }

    [Fact]
    public void An_interrupted_call_throws_with_its_reason_and_position_and_the_next_starts_afresh()
    {
        const string Script = "func spin {\n  while ($1 > 0);\n  return 7;\n}";

        var exception = Assert.Throws<CpInterruptedException>(() =>
            Scripts.Host("return new Main().Spin(1);", ("main.cpc", Script))
        );
        var quiet = Scripts.Host(
            """
            var main = new Main(new CpContext(new CpOptions { ThrowOnInterruption = false }));
            return (main.Spin(1), main.Context.Interruption?.Reason, main.Spin(0), main.Context.Interruption?.Reason);
            """,
            ("main.cpc", Script)
        );

        Assert.Equal(
            (CpInterruptionReason.TickLimit, "main.cpc", 2, 3),
            (
                exception.Interruption.Reason,
                exception.Interruption.File,
                exception.Interruption.Line,
                exception.Interruption.Column
            )
        );
        Assert.Equal((0, (CpInterruptionReason?)CpInterruptionReason.TickLimit, 7, (CpInterruptionReason?)null), quiet);
    }

    [Fact]
    public void A_result_that_breaks_its_tag_throws()
    {
        var exception = Assert.Throws<InvalidOperationException>(() =>
            Scripts.Host("return new Main().F(\"x\");", ("main.cpc", "## @returns int\nfunc f { return atoi($1); }"))
        );

        Assert.Contains("main:f returned a value of type null", exception.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_argument_that_a_script_keeps_survives_later_calls() =>
        Assert.Equal(
            "first [econd] third",
            Scripts.Host(
                """
                var main = new Main();
                main.Keep("first"u8);
                var wrapped = main.Wrap("second");
                main.Say("third");
                var said = main.Context.Verdict.Message;
                main.Length("overwrites");
                return $"{main.Kept} {wrapped} {said}";
                """,
                (
                    "main.cpc",
                    """
                    func keep { store(substr($1, 0)); }
                    func store { kept = $1; }
                    func wrap { return [substr($1, 1)]; }
                    func say { set_message_to_user($1); }
                    func length { return strlen($1); }
                    """
                )
            )
        );

    [Fact]
    public void An_array_that_the_host_holds_does_not_change() =>
        Assert.Equal(
            "{1:1} {1:1,2:1}",
            Scripts.Host(
                "var main = new Main(); main.Add(1); var before = main.Seen; main.Add(2); return $\"{before} {main.Seen}\";",
                ("main.cpc", "func add { seen[$1 + 0] = 1; }")
            )
        );

    [Fact]
    public void Scopes_share_globals_only_within_one_context() =>
        Assert.Equal(
            (2, 0),
            Scripts.Host(
                """
                var context = new CpContext();
                new Main(context).Bump();
                new Main(context).Bump();
                return (new Counter(context).Count, new Counter().Count);
                """,
                ("main.cpc", "func bump { counter:add(); }"),
                ("counter.cpc", "count = 0; func add { count = count + 1; }")
            )
        );

    [Fact]
    public void Host_variables_reach_the_script_and_its_verdict_reaches_the_host() =>
        Assert.Equal(
            new CpVerdict
            {
                Message = "b@x",
                Track = CpTrack.Alert,
                Quarantine = true,
            },
            Scripts.Host(
                """
                var main = new Main();
                main.Context.HostVariables["dests"] = CpList.Create("a@x", "b@x");
                main.Run();
                return main.Context.Verdict;
                """,
                (
                    "main.cpc",
                    "func run { foreach $d inside global:DESTS set_message_to_user($d); set_track(TRACK_ALERT); return quarantine(); }"
                )
            )
        );

    [Fact]
    public void A_stack_trace_points_into_the_script()
    {
        var exception = Assert.Throws<NotSupportedException>(() =>
            Scripts.Host(
                "return new Main(new CpContext(new CpOptions { Output = new System.IO.MemoryStream([]) })).Outer();",
                (
                    "main.cpc",
                    "func outer {\n  $n = 1;\n\n  while ($n) {\n    $n = 0;\n  }\n  return inner();\n}\n\nfunc inner {\n  if (0) { }\n  else echo(1);\n  return 1;\n}"
                )
            )
        );

        Assert.Equal(
            ["/project/main.cpc:12", "/project/main.cpc:7"],
            new StackTrace(exception, fNeedFileInfo: true)
                .GetFrames()
                .Select(frame => $"{frame.GetFileName()}:{frame.GetFileLineNumber()}")
                .Where(place => place.Contains(".cpc:", StringComparison.Ordinal))
        );
    }
}
