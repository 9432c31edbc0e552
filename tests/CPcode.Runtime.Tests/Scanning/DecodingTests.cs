using System.Buffers.Text;
using System.Text;
using CsCheck;

namespace CPcode.Runtime.Tests.Scanning;

public sealed class DecodingTests
{
    private const string Card = "4111 1111 1111 1111";

    private static readonly CpScanner Scanner = TestRule.Card.ToScanner();

    [Theory]
    [InlineData("%20", "a%20b", "%20")]
    [InlineData(@"\\u00\w\w", @"a\u002Bb", @"\u002B")]
    [InlineData(@"eyJ\w+", "t=eyJhbGciOiJIUzI1NiJ9", "eyJhbGciOiJIUzI1NiJ9")]
    [InlineData(@"\d{4}", "a%20b 2048 c&amp;d", "2048")]
    public void A_pattern_still_matches_the_raw_text_and_only_once(string pattern, string text, string found) =>
        Assert.Equal([found], new TestRule("raw", pattern).Find(text));

    [Fact]
    public void Keywords_are_found_in_decoded_text() =>
        Assert.Equal(["top%20secret"], new TestRule("words") { Keywords = ["top secret"] }.Find("?q=top%20secret&"));

    [Fact]
    public void Validate_sees_the_reading_in_which_the_hit_was_found()
    {
        var rule = TestRule.Card with
        {
            Validate = (_, hit, before, after) => $"{before}|{hit}|{after}" == $"a \"|{Card}|\" b",
        };

        Assert.Single(rule.Find(Uri.EscapeDataString($"a \"{Card}\" b")));
    }

    [Fact]
    public void Redaction_leaves_nothing_of_a_run_of_base64()
    {
        var text = $"a\n{Base64($"{new string('x', 100)} {Card} or {Card} {new string('y', 100)}", wraps: true)}\n\nb";

        Assert.Equal("a\n[card]\n\nb", Scanner.Scan(text).Redact(text, CpRedaction.RuleName));
    }

    [Theory]
    [InlineData(8, CpScanStatus.Matched)]
    [InlineData(9, CpScanStatus.Incomplete)]
    public void Text_that_is_nested_too_deeply_is_never_clean(int depth, CpScanStatus status)
    {
        Assert.Equal(status, Scanner.Scan(Nest(Uri.EscapeDataString)).Status);
        Assert.Equal(status, Scanner.Scan(Nest(text => Base64(text))).Status);

        string Nest(Func<string, string> encode) =>
            Enumerable.Range(0, depth).Aggregate(Card, (text, _) => encode(text));
    }

    [Theory]
    [InlineData("utf-8", "Card")]
    [InlineData("utf-16LE", "Card")]
    [InlineData("utf-16BE", "Card")]
    [InlineData("latin1", "Prénom")]
    public void Base64_of_text_is_read_in_its_usual_encodings(string name, string heading)
    {
        var encoding = Encoding.GetEncoding(name);
        var bytes = encoding.GetBytes($"{heading}: {Card}\r\n");
        byte[][] files = [bytes, [.. encoding.Preamble, .. bytes]];

        foreach (var file in files)
        {
            string[] runs = [Convert.ToBase64String(file), Base64Url.EncodeToString(file)];
            Assert.All(runs, run => Assert.Equal([run], TestRule.Card.Find($"{{\"file\":\"{run}\"}}")));
        }
    }

    [Fact]
    public void Base64_of_unknown_binary_data_is_clean() =>
        Gen.Byte.Array[12, 3000].ForAll(bytes => Assert.True(Scanner.Scan(Convert.ToBase64String(bytes)).IsClean));

    [Fact]
    public void Base64_of_a_file_that_nobody_reads_is_incomplete() =>
        Assert.Equal(CpScanStatus.Incomplete, Scanner.Scan(Base64($"%PDF-1.7\n{new string('\0', 99)}")).Status);

    [Fact]
    public void Any_chunking_of_encoded_text_gives_the_findings_of_the_whole()
    {
        string[] pieces =
        [
            $" {Card} ",
            $"%20{Uri.EscapeDataString(Card)}%2C",
            $"\\n{Card.Replace(" ", "\\u0020")}\\t",
            $" {Base64($"pay with {Card}, please")} ",
            $"\n{Base64(new string('.', 9000) + Card, wraps: true)}\n\n",
            "&amp;",
            "\e[0m",
            " % \\ & ",
            new('.', 700),
            new(' ', 9000),
        ];
        Gen.Select(Gen.OneOf(pieces).Array[1, 40], Gen.Int[16, 20_000])
            .ForAll(
                sample =>
                {
                    var (chosen, blockSize) = sample;
                    var text = string.Concat(chosen);

                    var whole = Scanner.Scan(text);
                    var cut = TestRule
                        .Card.ToScanner(new() { BlockSize = blockSize })
                        .Scan(ChunkedStream.Of(text, 777));

                    Assert.Equal(chosen.Count(piece => Array.IndexOf(pieces, piece) < 5), whole.Findings.Count);
                    Assert.Equal(Places(whole), Places(cut));
                },
                cases: 150
            );

        static IEnumerable<(long, long, long, string)> Places(CpScanResult result) =>
            result.Findings.Select(finding => (finding.Offset, finding.Length, finding.Line, finding.Text));
    }

    private static string Base64(string text, bool wraps = false) =>
        Convert.ToBase64String(
            Encoding.UTF8.GetBytes(text),
            wraps ? Base64FormattingOptions.InsertLineBreaks : Base64FormattingOptions.None
        );
}
