namespace CPcode.Compiler.Tests;

public sealed class InferenceTests
{
    [Theory]
    [InlineData("$s = \"ab\"; $i = 0; while ($i < strlen($s)) { $s = \"\"; echo(ubyte($s, $i)); }", "NULL")]
    [InlineData(
        "$s = \"ab\"; $n = strlen($s); $s = \"a\"; $i = 0; while ($i < $n) { echo(ubyte($s, $i)); $i = $i + 1; }",
        "97NULL"
    )]
    [InlineData("$s = \"a\"; $i = 0; while ($i <= strlen($s)) { echo(ubyte($s, $i)); $i = $i + 1; }", "97NULL")]
    [InlineData("$s = \"\"; $i = strlen($s) - 1; echo(ubyte($s, $i));", "NULL")]
    [InlineData("$s = \"a\"; $i = 0x7fffffff; $i = $i + 1; if ($i < strlen($s)) echo(ubyte($s, $i));", "NULL")]
    [InlineData("$s = \"ab\"; $i = 1; if (strlen($s) > ($i = strlen(($s = \"\")) + 1)) echo(ubyte($s, $i));", "NULL")]
    [InlineData("$a = atoi(\"x\"); if (!($a < 0)) echo($a + 1);", "NULL")]
    [InlineData("$a = atoi(\"1\"); if ($a > !($a = NULL) - 1) echo($a + 1);", "NULL")]
    public void What_a_test_showed_is_forgotten_when_it_no_longer_holds(string body, string output) =>
        Assert.Equal(output, Scripts.Output($"func run {{ {body} }}"));

    [Fact]
    public void A_global_that_a_function_reads_early_is_null_there() =>
        Assert.Equal(
            "NULL6",
            Scripts.Output("func next { return n + 1; } echo(next()); n = 5; func run { echo(next()); }")
        );

    [Fact]
    public void An_own_global_hides_a_built_in_constant_even_above_its_assignment() =>
        Assert.Equal("x2", Scripts.Output("func run { echo(TRACK_LOG, TRACK_ALERT); } TRACK_LOG = \"x\";"));
}
