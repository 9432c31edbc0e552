using System.Text;
using CPcode.CompilerServices;

namespace CPcode.Runtime.Tests.Scanning;

public class IncompleteTests
{
    private const string Number = "4111 1111 1111 1111";

    private readonly CpScanner _cards = TestRule.Card.ToScanner();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Running_out_of_ticks_is_incomplete_wherever_it_happens(bool throwOnInterruption)
    {
        CpRule[] rules =
        [
            new TestRule("validate", @"\d") { Validate = (execution, _, _, _) => TestRule.Spin(execution) },
            new TestRule("run") { Run = TestRule.Spin },
            new CpRule(
                new RuleDefinition
                {
                    Name = "initializer",
                    Load = execution => execution.Load(CodeFormat.Current, shared => new EndlessInitializer(shared)),
                }
            ),
        ];

        foreach (var rule in rules)
        {
            var scanner = new CpScanner(
                [rule, TestRule.Card],
                new() { ScriptOptions = new() { ThrowOnInterruption = throwOnInterruption } }
            );

            Assert.All([scanner.Scan("1 2"), scanner.Scan("3")], result =>
            {
                Assert.Equal(CpScanStatus.Incomplete, result.Status);
                Assert.Same(rule, Assert.Single(result.Problems).Rule);
                Assert.Contains("ran out of ticks", result.Problems[0].Reason);
            });
        }
    }

    [Fact]
    public void The_finding_limit_is_for_each_rule_and_the_threshold_counts_beyond_it()
    {
        var scanner = new CpScanner(
            [new TestRule("noisy", "x") { Threshold = 4 }, TestRule.Card],
            new() { FindingLimit = 2 }
        );

        var result = scanner.Scan($"xxxx {Number}");

        Assert.Equal(["noisy", "noisy", "card"], result.Findings.Select(finding => finding.Rule.Name));
        Assert.Contains(nameof(CpScannerOptions.FindingLimit), Assert.Single(result.Problems).Reason);
    }

    [Theory]
    [InlineData("utf-16", true, "a")]
    [InlineData("utf-16BE", true, "a")]
    [InlineData("utf-32", true, "a")]
    [InlineData("utf-16", false, "pin")]
    [InlineData("utf-16BE", false, $"日本語 {Number}")]
    [InlineData("utf-16", false, "совершенно секретно")]
    [InlineData("utf-32", false, Number)]
    public void Other_encodings_are_incomplete(string name, bool hasMark, string text)
    {
        var encoding = Encoding.GetEncoding(name);

        AssertNotText([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
    }

    [Theory]
    [InlineData("PK\u0003\u0004")]
    [InlineData("\u001F\u008B")]
    [InlineData("%PDF-1.7")]
    [InlineData("\u00D0\u00CF\u0011\u00E0")]
    public void Other_formats_are_incomplete(string signature) =>
        AssertNotText(Encoding.Latin1.GetBytes($"{signature} and so on"));

    [Fact]
    public void Utf16_after_plain_text_is_incomplete() =>
        AssertNotText([.. Enumerable.Repeat((byte)'a', 5000), .. Encoding.Unicode.GetBytes(Number)]);

    [Fact]
    public void Stray_bytes_are_harmless() =>
        Assert.True(_cards.Scan(Encoding.Latin1.GetBytes("Un été à Genève\0, très cher: 5 £ é")).IsClean);

    [Fact]
    public async Task What_was_read_before_a_failure_is_scanned()
    {
        var message = new CpMessage
        {
            Parts = ThenFail(
                new CpPart("torn", new ChunkedStream(ThenFail<byte[]>(Encoding.UTF8.GetBytes(Number)))),
                CpPart.Unreadable("locked", "It is encrypted."),
                new CpPart("whole", Number)
            ),
        };

        var result = await _cards.ScanAsync(message);

        Assert.Equal(["torn", "whole"], result.Findings.Select(finding => finding.Part));
        Assert.Equal(
            [
                "torn: The content could not be read to its end: Gone.",
                "locked: It is encrypted.",
                "The rest of the message could not be read: Gone.",
            ],
            result.Problems.Select(problem => problem.ToString())
        );
    }

    [Fact]
    public void A_stream_that_was_used_up_is_not_clean()
    {
        var unwound = new MemoryStream();
        unwound.Write(Encoding.UTF8.GetBytes(Number));
        var message = new CpMessage { Parts = [new("once", ChunkedStream.Of(Number))] };

        Assert.Equal(CpScanStatus.Incomplete, _cards.Scan(unwound).Status);
        Assert.Equal(
            (CpScanStatus.Matched, CpScanStatus.Incomplete),
            (_cards.Scan(message).Status, _cards.Scan(message).Status)
        );
        Assert.True(_cards.Scan(new MemoryStream()).IsClean);
    }

    private static IEnumerable<T> ThenFail<T>(params T[] items)
    {
        foreach (var item in items)
        {
            yield return item;
        }

        throw new IOException("Gone.");
    }

    private void AssertNotText(byte[] bytes)
    {
        var inSmallBlocks = TestRule.Card.ToScanner(new() { BlockSize = 5 }).Scan(new ChunkedStream(bytes.Chunk(1)));

        Assert.All([_cards.Scan(bytes), inSmallBlocks], result =>
            Assert.Contains("not UTF-8 text", Assert.Single(result.Problems).Reason)
        );
    }

    private sealed class EndlessInitializer(Execution execution) : RuleScript(execution)
    {
        protected override void Initialize() => TestRule.Spin(Execution);
    }
}
