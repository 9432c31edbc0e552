using CPcode.Compiler.Text;
using CsCheck;

namespace CPcode.Compiler.Tests;

public sealed class LargeInputTests
{
    [Theory]
    [InlineData("$a = ", "(", "1", ")", ";")]
    [InlineData("$a = ", "(", "", "", "")]
    [InlineData("$a = ", "[", "", "]", ";")]
    [InlineData("$a = ", "str(", "1", ")", ";")]
    [InlineData("$a = ", "!", "1", "", ";")]
    [InlineData("$a = $b", "[1]", "", "", ";")]
    [InlineData("$a = ", "1 ? ", "1", " : 2", ";")]
    [InlineData("$a = ", "1 ? 2 : ", "3", "", ";")]
    [InlineData("$a = ", "($a = ", "1", ")", ";")]
    [InlineData("if ", "(", "1", ")", " { }")]
    [InlineData("", "{", "", "}", "")]
    [InlineData("", "{", "", "", "")]
    [InlineData("", "if (1) ", ";", " else ;", "")]
    [InlineData("func f ", "while (1) { ", "break;", "}", "")]
    [InlineData("", "foreach $x inside [1] ", ";", "", "")]
    [InlineData("", "if (1) ; else { ", ";", "}", "")]
    [InlineData("$a = ", "$a[", "1", "]", ";")]
    [InlineData("$a", "[1]", " = 1", "", ";")]
    [InlineData("$a = ", "-~", "1", "", ";")]
    public void Absurd_nesting_gets_one_clear_error(
        string prefix,
        string open,
        string middle,
        string close,
        string suffix
    )
    {
        var script = prefix + Repeat(open, 100_000) + middle + Repeat(close, 100_000) + suffix;

        var run = Threads.OnSmallStack(() => new GeneratorRun(("main.cpc", script)));

        Assert.Equal("CPC1011", Assert.Single(run.Diagnostics).Id);
        CSharp.Load(run.Output);
    }

    [Theory]
    [InlineData("$a = ", "(1 + ", "$a", ")", ";", "100")]
    [InlineData("$a = ", "atoi(str(", "$a", "))", ";", "1", 49)]
    [InlineData("$a = ", "$a == 2 ? 0 : ", "7", "", ";", "7", 98)]
    [InlineData("", "while ($a < 2) { ", "$a = $a + 1;", " }", "", "2")]
    public void Nesting_up_to_the_limit_works(
        string prefix,
        string open,
        string middle,
        string close,
        string suffix,
        string output,
        int depth = 99
    )
    {
        var script =
            $"func run {{ $a = 1; {prefix}{Repeat(open, depth)}{middle}{Repeat(close, depth)}{suffix} echo($a); }}";

        Assert.Empty(Threads.OnSmallStack(() => Scripts.Compile(script)).Diagnostics);
        Assert.Equal(output, Scripts.Output(script));
    }

    [Fact]
    public void Deep_nesting_is_parsed_where_the_stack_is_too_small_for_the_parser()
    {
        var script = new SourceFile("main.cpc", $"$a = {Repeat("(1 + ", 99)}1{Repeat(")", 99)};");

        Assert.Empty(Threads.OnSmallStack(() => Stages.Parse(script), kibibytes: 256).Diagnostics);
    }

    [Fact]
    public void A_thousand_else_if_branches_work()
    {
        var branches = string.Join(" else ", Enumerable.Range(0, 1000).Select(i => $"if ($1 == {i}) $r = {i * 2};"));

        Assert.Equal(
            "1998 0 -1",
            Scripts.Output(
                $"func pick {{ {branches} else return -1; return $r; }} func run {{ echo(pick(999), \" \", pick(0), \" \", pick(1000)); }}"
            )
        );
    }

    [Theory]
    [InlineData(" + $a", "3001")]
    [InlineData(" / $a", "1")]
    [InlineData(" == $a", "1")]
    [InlineData(" && $a", "1")]
    public void A_long_operator_chain_works(string step, string output) =>
        Assert.Equal(output, Scripts.Output($"func run {{ $a = atoi(\"1\"); echo($a{Repeat(step, 3000)}); }}"));

    [Theory]
    [InlineData("(", 33, " / $a", 45, "1")]
    [InlineData("(", 33, " == $a", 45, "1")]
    [InlineData("($a = 1 + ", 1, "", 32, "33")]
    public void Chains_and_assignments_inside_each_other_work(
        string open,
        int steps,
        string step,
        int depth,
        string output
    ) =>
        Assert.Equal(
            output,
            Scripts.Output(
                $"func run {{ $a = atoi(\"1\"); echo({Repeat(open, depth)}$a{Repeat(Repeat(step, steps) + ")", depth)}); }}"
            )
        );

    [Fact]
    public void A_list_of_20_000_words_and_a_values_file_of_100_000_lines_work()
    {
        var words = string.Join(", ", Enumerable.Range(0, 20_000).Select(i => $"\"w%é{i}\""));
        var scripts = new Scripts([
            (
                "main.cpc",
                $"WORDS = [{words}]; func run {{ echo(listlen(WORDS), \"w%é19999\" inside WORDS, \" \", listlen(TABLE), \" \", TABLE[\"k99999\"]); }}"
            ),
            (
                "main.values",
                "name TABLE\nmode array_map\n"
                    + string.Join("\n", Enumerable.Range(0, 100_000).Select(i => $"k{i} {i}"))
            ),
        ]);

        Assert.Equal("200001 100000 99999", scripts.Run("main"));
    }

    [Theory]
    [InlineData("func f {{ {0} }}", "$v{0} = 1;", SourceLimits.Variables)]
    [InlineData("func f {{ echo(0{0}); }}", ", ${0}", SourceLimits.Variables)]
    [InlineData("{0}", "$v{0} = 1;", SourceLimits.Variables)]
    [InlineData("{0}", "func f{0};", SourceLimits.Functions)]
    [InlineData("{0}", "g{0} = 1;", SourceLimits.Globals)]
    public void One_more_than_a_count_allows_is_one_clear_error(string around, string each, int limit)
    {
        Assert.Empty(Scripts.Compile(Script(limit)).Diagnostics);
        Assert.Equal("CPC2013", Assert.Single(Scripts.Compile(Script(limit + 1)).Diagnostics).Kind.Id);

        string Script(int count) =>
            string.Format(
                null,
                around,
                string.Concat(Enumerable.Range(1, count).Select(i => string.Format(null, each, i)))
            );
    }

    [Fact]
    public void Constants_that_multiply_are_left_to_run_time()
    {
        var doubling = string.Concat(Enumerable.Range(0, 19).Select(i => $"L{i + 1} = listcombine(L{i}, L{i});"));
        var copies = string.Concat(Enumerable.Range(0, 2000).Select(i => $"M{i} = listcombine(L19, [\"a\"]);"));

        var error = Assert.Single(
            Scripts.Compile($"L0 = [\"a\"]; {doubling} {copies} DLP_KEYWORDS = M1999;").Diagnostics
        );

        Assert.StartsWith("DLP_KEYWORDS must be known at compile time", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Damaged_programs_crash_nothing_and_give_no_CSharp_error()
    {
        var sources = ConformanceCase
            .All.Values.Select(test => test.Files[0].Text)
            .Where(text => text.Length < 1500)
            .ToArray();
        string[] insertions =
        [
            "",
            "",
            "(",
            ")",
            "{",
            "}",
            "[",
            "\"",
            ";",
            "=",
            "else ",
            "func ",
            "$",
            ":",
            "?",
            "\n",
            "\\",
            "## @param ",
            "“",
            "\0",
            "\uD800",
            "foreach ",
        ];
        var files = new List<(string, string)>();
        Gen.Select(
                Gen.Int[0, sources.Length - 1],
                Gen.Select(Gen.Double.Unit, Gen.Int[0, 6], Gen.Int[0, insertions.Length - 1]).Array[1, 4]
            )
            .ForAll(
                damage =>
                    files.Add(($"p{files.Count}.cpc", damage.Item2.Aggregate(sources[damage.Item1], (text, edit) =>
                            {
                                var at = (int)(edit.Item1 * text.Length);
                                return text.Remove(at, Math.Min(edit.Item2, text.Length - at))
                                    .Insert(at, insertions[edit.Item3]);
                            }))),
                cases: 600
            );

        var compilation = Scripts.Compile(files);

        Assert.DoesNotContain(compilation.Diagnostics, diagnostic => diagnostic.Kind.Id == "CPC0001");
        Assert.Equal(
            files.Count,
            CSharp
                .Load(CSharp.Create(compilation.Files.Select(file => file.Text)))
                .ExportedTypes.Count(type => type.Name != "CPcodeRules")
        );
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
