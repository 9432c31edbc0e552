using System.Text;
using CsCheck;

namespace CPcode.Runtime.Tests.Scanning;

public class RedactionTests
{
    private static readonly CpScanner Scanner = new([
        new TestRule("angle", "<[^>]*>"),
        new TestRule("round", @"\([^)]*\)"),
    ]);

    [Theory]
    [InlineData("a <é😀\r\n４> b", CpRedaction.Mask, "a ***\r\n** b")]
    [InlineData("<1234😀é７>.", CpRedaction.KeepLastFour, "*****😀é７>.")]
    [InlineData("<12345>", CpRedaction.KeepLastFour, "*******")]
    [InlineData("(ab<12345678>cdef)", CpRedaction.KeepLastFour, "**************def)")]
    [InlineData("<123456(7)>", CpRedaction.KeepLastFour, "**********>")]
    [InlineData("é <a(b)c> <d(e>f) <><>", CpRedaction.RuleName, "é [angle] [angle][round] [angle][angle]")]
    [InlineData("nothing", CpRedaction.RuleName, "nothing")]
    public void Strings_bytes_and_streams_are_redacted_alike(string text, CpRedaction style, string expected) =>
        AssertRedacts(text, style, expected);

    [Fact]
    public void Exactly_what_some_finding_must_hide_is_masked()
    {
        Gen.Select(Gen.String[Gen.Char["<>()xxxxyé４\n"], 0, 60], Gen.Bool)
            .ForAll(sample =>
            {
                var (text, keepsEnd) = sample;
                var expected = text.ToCharArray();
                foreach (var finding in Scanner.Scan(text).Findings)
                {
                    for (var i = 0; i < finding.Length - (keepsEnd && finding.Length >= 8 ? 4 : 0); i++)
                    {
                        expected[finding.Offset + i] = finding.Text[i] == '\n' ? '\n' : '*';
                    }
                }

                AssertRedacts(text, keepsEnd ? CpRedaction.KeepLastFour : CpRedaction.Mask, new(expected));
            });
    }

    [Fact]
    public void It_refuses_where_the_output_would_only_look_safe()
    {
        Assert.Contains(
            "ran out of ticks",
            Refusal(
                new TestRule("r") { Run = TestRule.Spin }
                    .ToScanner()
                    .Scan("a")
            )
        );
        Assert.Contains(
            "no position",
            Refusal(
                new TestRule("r") { Run = _ => true }
                    .ToScanner()
                    .Scan("a")
            )
        );
        Assert.Contains("Bytes were scanned", Refusal(Scanner.Scan("a"u8)));
        Assert.Contains("message", Refusal(Scanner.Scan(new CpMessage { Body = "a" })));

        static string Refusal(CpScanResult result) =>
            Assert.Throws<InvalidOperationException>(() => result.Redact("a", CpRedaction.Mask)).Message;
    }

    [Theory]
    [InlineData("<a")]
    [InlineData("<a><b>")]
    public void It_refuses_another_text(string other)
    {
        var ofBytes = Scanner.Scan("<a>"u8);

        Assert.Throws<ArgumentException>(() => Scanner.Scan("<a>").Redact(other, CpRedaction.Mask));
        Assert.Throws<ArgumentException>(() => ofBytes.Redact(Encoding.UTF8.GetBytes(other), CpRedaction.Mask));
    }

    private static void AssertRedacts(string text, CpRedaction style, string expected)
    {
        var (bytes, output) = (Encoding.UTF8.GetBytes(text), new MemoryStream());
        new CpRedactor(Scanner, new() { DefaultRedaction = style }).Redact(ChunkedStream.Of(text), output);

        Assert.Equal(expected, Scanner.Scan(text).Redact(text, style));
        Assert.Equal(expected, Encoding.UTF8.GetString(Scanner.Scan(bytes).Redact(bytes, style)));
        Assert.Equal(expected, Encoding.UTF8.GetString(output.ToArray()));
    }
}
