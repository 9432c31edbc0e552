namespace CPcode.Compiler.Tests;

public sealed class ForeignSyntaxTests
{
    [Theory]
    [InlineData("$1.Length", "strlen($s)")]
    [InlineData("NAMES.Count > 0", "listlen($l)")]
    [InlineData("NAMES.Contains($1)", "$x inside $l")]
    [InlineData("$1.Trim()", "sed(")]
    [InlineData("$1.Frobnicate()", "no members")]
    [InlineData("regexec(@\"\\d\\\", $1)", "Remove the '@'")]
    [InlineData("$\"no. {n}\"", "cat()")]
    [InlineData("contains($1, \"a\")", "index($s, $part) >= 0")]
    [InlineData("trim($1)", "sed(")]
    [InlineData("starts_with($1, \"a\")", "prefix($s, $start)")]
    public void One_error_names_the_CPcode_way(string expression, string advice) =>
        Assert.Contains(
            advice,
            Assert.Single(Scripts.Compile($"NAMES = []; func f {{ return {expression}; }}").Diagnostics).Message,
            StringComparison.Ordinal
        );
}
