using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Runtime.Tests;

public sealed partial class CSharpRuleTests
{
    private static readonly CpScanner Scanner = new([
        CpRule.Create(
            "ticket",
            (text, found) =>
            {
                foreach (var match in Ticket().EnumerateMatches(text))
                {
                    found.Add(new(match.Index, match.Length, Confidence: 70));
                }
            },
            CpSeverity.High,
            tags: ["support"]
        ),
    ]);

    [Theory]
    [InlineData("😀 für TÜ-12345.", "TÜ-12345")]
    [InlineData("?q=T%C3%9C-12345&page=2", "T%C3%9C-12345")]
    [InlineData("x c2VlIFTDnC0xMjM0NSBub3c= y", "c2VlIFTDnC0xMjM0NSBub3c=")]
    public void A_span_becomes_a_finding_in_the_text_as_it_came(string text, string value)
    {
        var finding = Assert.Single(Scanner.Scan(text).Findings);

        Assert.Equal(("ticket", CpSeverity.High, 70), (finding.Rule.Name, finding.Severity, finding.Confidence));
        Assert.Equal(value, text.Substring((int)finding.Offset, (int)finding.Length));
        Assert.Equal(text.Replace(value, "[ticket]", StringComparison.Ordinal), new CpRedactor(Scanner).Redact(text));
    }

    [Fact]
    public void Each_value_of_a_long_stream_is_found_once_wherever_its_blocks_end()
    {
        var values = Enumerable.Range(10_000, 40_000).Select(number => $"TÜ-{number}").ToList();

        var result = Scanner.Scan(new MemoryStream(Encoding.UTF8.GetBytes(string.Join(" é ", values))));

        Assert.Equal(values, result.Findings.Select(finding => finding.Text));
    }

    [Theory]
    [InlineData(-1, 2, 100)]
    [InlineData(0, 0, 100)]
    [InlineData(3, 50, 100)]
    [InlineData(0, 2, 101)]
    public void A_span_that_cannot_be_makes_the_scan_incomplete(int start, int length, int confidence) =>
        AssertIncomplete((_, found) => found.Add(new(start, length, confidence)));

    [Fact]
    public void So_does_a_function_that_throws() => AssertIncomplete((_, _) => throw new FormatException());

    [Fact]
    public void A_rule_needs_a_name() => Assert.Throws<ArgumentException>(() => CpRule.Create(" ", (_, _) => { }));

    private static void AssertIncomplete(CpFinder find)
    {
        var result = new CpScanner([CpRule.Create("broken", find)]).Scan("some text");

        Assert.Equal(CpScanStatus.Incomplete, result.Status);
        Assert.Equal("broken", Assert.Single(result.Problems).Rule?.Name);
    }

    [GeneratedRegex(@"TÜ-\d{5}")]
    private static partial Regex Ticket();
}
