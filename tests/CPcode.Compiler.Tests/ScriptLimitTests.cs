using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Compiler.Tests;

/// <summary>Scripts that are exactly at a documented limit, and one step beyond it.</summary>
public sealed class ScriptLimitTests
{
    private const int KiB = 1024;
    private const int ListItemOverhead = 8;

    // 256 of these make a list of exactly 16 MiB.
    private static readonly string Item = $"S = \"{new string('a', (64 * KiB) - ListItemOverhead)}\";";

    [Theory]
    [InlineData("NAME = 1;")]
    [InlineData("$NAME = 1;")]
    [InlineData("func NAME { }")]
    public void A_name_has_128_characters(string script) =>
        AssertLimit(128, "CPC1006", length =>
            script.Replace("NAME", new string('a', length), StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("n = {0};")]
    [InlineData("n = 0x{0:x};")]
    public void An_int_literal_has_32_bits(string format) =>
        AssertLimit(0, "CPC1004", above => string.Format(null, format, uint.MaxValue + (long)above));

    [Theory]
    [InlineData("n = ", "(", "1", ")", ";")]
    [InlineData("func f { return ", "[", "1", "]", "; }")]
    [InlineData("func f { return ", "!", "$1", "", "; }")]
    [InlineData("func f { return ", "$1 ? 1 : ", "2", "", "; }")]
    [InlineData("", "if (system.time) { ", "n = 1;", " }", "")]
    public void Code_nests_100_levels_deep(string prefix, string open, string middle, string close, string suffix) =>
        AssertLimit(100, "CPC1011", depth => prefix + Repeat(open, depth) + middle + Repeat(close, depth) + suffix);

    [Fact]
    public void The_globals_of_a_values_file_count_with_the_scripts()
    {
        var values = string.Concat(Enumerable.Range(1, 39_999).Select(i => $"name V{i}\nmode scalar\n1\n"));

        AssertLimit(1, "CPC2013", count => string.Concat(Enumerable.Range(1, count).Select(i => $"g{i} = 1;")), values);
    }

    [Fact]
    public void A_joined_str_in_a_setting_has_64_KiB() =>
        AssertLimit(64 * KiB, "CPC2012", length =>
            $"DLP_DESCRIPTION = cat(\"{new string('a', length - 1)}\", \"a\"); func run {{ }}"
        );

    [Fact]
    public void A_combined_list_in_a_setting_has_16_MiB() =>
        AssertLimit(0, "CPC2012", extra =>
            $"{Item} DLP_KEYWORDS = listcombine([{Repeat("S, ", 255)}], [cat(S, \"{new string('a', extra)}\")]);"
        );

    [Fact]
    public void All_joined_constants_have_256_MiB() => AssertLimit(16, "CPC2012", lists =>
        {
            var others = Enumerable.Range(1, lists - 1).Select(i => $"M{i} = listcombine(L);");
            return $"{Item} L = [{Repeat("S, ", 256)}]; {string.Concat(others)} DLP_KEYWORDS = listcombine(L);";
        });

    private static void AssertLimit(int limit, string id, Func<int, string> script, string values = "")
    {
        var configured = ValuesFile.Parse(new SourceFile("main.values", values));

        Assert.Empty(IdsFor(script(limit)));
        Assert.Equal([id], IdsFor(script(limit + 1)));

        IEnumerable<string> IdsFor(string text)
        {
            var scope = Stages.Bind(
                Stages.Parse(new SourceFile("main.cpc", text)),
                configured,
                new ScopeSettings("main.cpc")
            );
            return Stages.Link([scope]).Diagnostics.Select(diagnostic => diagnostic.Kind.Id);
        }
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
