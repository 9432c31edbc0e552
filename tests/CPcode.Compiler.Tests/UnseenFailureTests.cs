namespace CPcode.Compiler.Tests;

public sealed class UnseenFailureTests
{
    [Theory]
    [InlineData("NAMES = io_readlines(io_open(\"a.txt\")); func validate { return $1 inside NAMES; }", false)]
    [InlineData("func validate { return csv_getval(csv_open(\"a.csv\"), 0, 0) == $1; }", false)]
    [InlineData("func validate { return $1 inside url_readlines(url_open(\"https://a.example/\")); }", false)]
    [InlineData(
        "A = io_open(\"a.txt\"); B = io_open(\"b.txt\"); func validate { return A && io_read(B) == $1; }",
        false
    )]
    [InlineData(
        "func validate { $file = io_open(\"a.txt\"); if ($file == NULL) return 0; return io_read($file) == $1; }",
        true
    )]
    [InlineData(
        "func load { return io_readlines(io_open($1)); } func validate { return load(\"a.txt\") ? 1 : 0; }",
        true
    )]
    [InlineData("func validate { $file = io_open(\"a.txt\"); return errno() == 0; }", true)]
    [InlineData("func validate { io_write(io_open(\"log.txt\", \"a\"), $1); return 0; }", true)]
    public void A_scan_is_complete_only_if_the_rule_looked_at_what_it_could_not_read(string script, bool isComplete)
    {
        var rules = Scripts.Host("return MyApp.CPcodeRules.All;", ("main.cpc", "DLP_KEYWORDS = [\"oak\"]; " + script));
        var scanner = new CpScanner((IReadOnlyList<CpRule>)rules!);

        var expected = isComplete ? CpScanStatus.Clean : CpScanStatus.Incomplete;
        Assert.Equal([expected, expected], [scanner.Scan("an oak").Status, scanner.Scan("an oak").Status]);
    }
}
