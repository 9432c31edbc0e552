using System.Text;
using System.Text.RegularExpressions;
using CPcode.CompilerServices;
using CsCheck;

namespace CPcode.Runtime.Tests.Scanning;

public class ChunkingTests
{
    private const int MaxHitLength = 24;

    private static readonly string[] Pieces =
    [
        "1",
        "23",
        "４",
        "\u200B",
        "\u00AD",
        "\u00A0",
        "\u2011",
        " ",
        "\r\n",
        "\r",
        "\n",
        "a",
        "é",
        "😀",
        "<",
        ">",
        "Top",
        "secret",
        "top \r\n SECRET",
        "秘密",
        new('7', MaxHitLength - 1),
        new('x', 90),
    ];

    private static readonly Gen<string> Text = Gen.OneOf(Pieces)
        .Array[0, 300]
        .Select(pieces => "." + string.Concat(pieces));

    private static readonly CpRule[] Rules =
    [
        new TestRule("digits", @"\b\d[\d -]*\d\b", @"\d+$"),
        new TestRule("tag", "(?s)<.*>", "(?m)^a", @"[\x80-\xbf]a"),
        new TestRule("words") { Keywords = ["top secret", "top", "秘密", "É"] },
        new TestRule("context", @"[^x]{3}") { Validate = JudgeByAllArguments },
    ];

    [Fact]
    public void Any_chunking_gives_the_findings_of_the_whole()
    {
        var whole = new CpScanner(Rules, new() { MaxHitLength = MaxHitLength });
        var strays = Gen.Select(Gen.Int[0, 9999], Gen.OneOf<byte>(0x80, 0xE2, 0xF0, 0xFF)).Array[0, 8];
        Gen.Select(Text, strays, Gen.Int[4, 70], Gen.Int[1, 50])
            .ForAll(
                sample =>
                {
                    var (text, damage, blockSize, chunkSize) = sample;
                    var bytes = Encoding.UTF8.GetBytes(text);
                    foreach (var (index, value) in damage)
                    {
                        bytes[index % bytes.Length] = value;
                    }

                    var windowed = new CpScanner(Rules, new() { MaxHitLength = MaxHitLength, BlockSize = blockSize });

                    Assert.Equal(
                        Describe(whole.Scan(bytes)),
                        Describe(windowed.Scan(new ChunkedStream(bytes.Chunk(chunkSize))))
                    );
                    Assert.Equal(Describe(whole.Scan(text)), Describe(windowed.Scan(text)));
                },
                cases: 200
            );
    }

    [Fact]
    public void A_string_and_its_bytes_agree_with_the_text_as_it_came()
    {
        var scanner = new CpScanner(Rules, new() { MaxHitLength = MaxHitLength, BlockSize = 64 });
        Text.ForAll(
            text =>
            {
                var bytes = Encoding.UTF8.GetBytes(text);
                var (ofString, ofBytes) = (scanner.Scan(text).Findings, scanner.Scan(bytes).Findings);
                int[] lineStarts = [0, .. Regex.Matches(text, "\r\n|\r|\n").Select(end => end.Index + end.Length)];

                Assert.Equal(ofString.Count, ofBytes.Count);
                foreach (var (inChars, inBytes) in ofString.Zip(ofBytes))
                {
                    // The LF of a CRLF shares the place of what follows it.
                    var offset =
                        (int)inChars.Offset
                        + (text[..(int)inChars.Offset].EndsWith('\r') && inChars.Text[0] == '\n' ? 1 : 0);
                    var line = Array.FindLastIndex(lineStarts, start => start <= offset);
                    var expected = (
                        text.Substring((int)inChars.Offset, (int)inChars.Length),
                        line + 1L,
                        offset - lineStarts[line] + 1L
                    );
                    Assert.Equal(expected, (inChars.Text, inChars.Line, inChars.Column));
                    Assert.Equal(expected, (inBytes.Text, inBytes.Line, inBytes.Column));
                    Assert.Equal(inChars.Offset, Encoding.UTF8.GetCharCount(bytes, 0, (int)inBytes.Offset));
                    Assert.Equal(
                        inChars.Text,
                        Encoding.UTF8.GetString(bytes, (int)inBytes.Offset, (int)inBytes.Length)
                    );
                }
            },
            cases: 100
        );
    }

    [Theory]
    [InlineData(8192)]
    [InlineData(8193)]
    [InlineData(300_000)]
    public async Task A_hit_of_any_length_is_found_across_every_kind_of_edge(int length)
    {
        var scanner = new TestRule("key", "<[^>]*>").ToScanner();
        foreach (var offset in new[] { 8191, 8192, 57_043, 57_044, 57_045, 65_535, 65_536, 125_000 })
        {
            var text = $"{new string(' ', offset)}<{new string('k', length - 2)}>{new string(' ', 70_000)}";

            var result = await scanner.ScanAsync(ChunkedStream.Of(text, 30_000));

            Assert.Equal(
                [(offset, length)],
                result.Findings.Select(finding => ((int)finding.Offset, (int)finding.Length))
            );
        }
    }

    [Theory]
    [InlineData("ordinary words, and the year 2024\r\n")]
    [InlineData("\u200B\u00AD")]
    public void A_long_stream_allocates_a_bounded_amount(string filler)
    {
        var scanner = new CpScanner([
            TestRule.Card,
            new TestRule("year", @"\d{4}") { Validate = (_, _, _, _) => false },
        ]);
        var block = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(filler, 2000)));
        var stream = new ChunkedStream([
            .. Enumerable.Repeat(block, 10_000_000 / block.Length),
            "4111 1111 1111 1111"u8.ToArray(),
        ]);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = scanner.Scan(stream);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
        Assert.Equal(10_000_000 / block.Length * block.Length, Assert.Single(result.Findings).Offset);
    }

    [Fact]
    public void A_small_clean_text_allocates_little()
    {
        var scanner = TestRule.Card.ToScanner();
        scanner.Scan("nothing here");

        var before = GC.GetAllocatedBytesForCurrentThread();
        scanner.Scan("nothing here");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 256);
    }

    [Fact]
    public void Any_amount_of_invisible_padding_stays_within_its_finding()
    {
        var text = $"4111 11{new string('\u200B', 100_000)}11 1111 1111";

        var result = TestRule.Card.ToScanner().Scan(text);

        Assert.Equal(text.Length, Assert.Single(result.Findings).Length);
        Assert.Equal($"4111 11{new string('\u200B', 32)}11 1111 1111", result.Findings[0].Text);
        Assert.Equal("[card]", result.Redact(text, CpRedaction.RuleName));
    }

    private static bool JudgeByAllArguments(Execution execution, CpString hit, CpString before, CpString after)
    {
        var sum = before.ToArray().Concat(hit.ToArray()).Concat(after.ToArray()).Sum(value => value);
        Builtins.SetSpan(execution, sum % 4, sum % 5);
        Builtins.SetConfidence(execution, 1 + (sum % 100));
        return sum % 3 == 0;
    }

    private static string[] Describe(CpScanResult result) =>
        [
            result.ToString(),
            .. result.Findings.Select(finding =>
                $"{finding} {finding.Offset}+{finding.Length} {finding.Confidence} {finding.Text} {finding.MaskedText}"
            ),
        ];
}
