namespace CPcode.Runtime.Tests.Scanning;

/// <summary>Each limit of a scan, just inside and just beyond it.</summary>
public sealed class ScanLimitTests
{
    private const int LongestHit = 8192;
    private const int ContextLength = 300;

    [Theory]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void Findings_beyond_the_limit_make_a_scan_incomplete_and_are_not_in_the_matches(int hits, bool isComplete)
    {
        int? seen = null;
        var rule = new TestRule("r", "x")
        {
            Reads = ["MATCHES"],
            Run = execution =>
            {
                seen = execution.HostVariable("MATCHES").AsList()?.Count;
                return true;
            },
        };

        var result = rule.ToScanner(new() { FindingLimit = 3 }).Scan(new string('x', hits));

        Assert.Equal((isComplete, 3, 3), (result.IsComplete, result.Findings.Count, seen));
    }

    [Theory]
    [InlineData("345", CpScanStatus.Matched)]
    [InlineData("3456", CpScanStatus.Incomplete)]
    public void All_file_texts_share_the_size_limit(string secondText, CpScanStatus expected)
    {
        var rule = new TestRule("r") { Reads = ["FILETEXTS"], Run = _ => true };
        var message = new CpMessage
        {
            Body = "A long body does not count.",
            Parts = [new("a", "12") { FileName = "a" }, new("b", secondText) { FileName = "b" }],
        };

        Assert.Equal(expected, rule.ToScanner(new() { TextSizeLimit = 5 }).Scan(message).Status);
    }

    [Fact]
    public void The_text_size_limit_is_at_most_512_MiB()
    {
        const int Most = 512 << 20;

        Assert.True(TestRule.Card.ToScanner(new() { TextSizeLimit = Most }).Scan("text").IsClean);
        Assert.Throws<ArgumentOutOfRangeException>(() => TestRule.Card.ToScanner(new() { TextSizeLimit = Most + 1 }));
    }

    [Theory]
    [InlineData(LongestHit)]
    [InlineData(LongestHit + 1)]
    [InlineData(1_000_000)]
    public void A_match_that_is_still_growing_is_followed_to_its_end(int length)
    {
        Assert.Equal([length], new TestRule("r", "x+").Find(new string('x', length)).Select(hit => hit.Length));
        Assert.Equal(
            [length],
            new TestRule("r", "<x+>").Find($"<{new string('x', length - 2)}>").Select(hit => hit.Length)
        );
    }

    [Fact]
    public void A_match_that_has_ended_does_not_reach_for_a_far_one() =>
        Assert.Equal(["<a>", "<b>"], new TestRule("r", "<.*>").Find($"<a>{new string(' ', LongestHit)}<b>"));

    [Fact]
    public void A_long_run_that_is_rejected_is_given_whole_only_once()
    {
        var lengths = new List<int>();
        var rule = new TestRule("r", "x+")
        {
            Validate = (_, hit, _, _) =>
            {
                lengths.Add(hit.Length);
                return false;
            },
        };

        rule.Find(new string('x', 20_000));

        Assert.Equal([20_000], lengths.Where(length => length > LongestHit));
    }

    [Theory]
    [InlineData("", "x", "")]
    [InlineData("{\"pin\":\"", "7", "\"}")]
    public void A_value_that_outgrows_the_window_makes_the_scan_incomplete(string head, string filler, string tail)
    {
        var scanner = (new TestRule("r", "x+") with { Fields = ["pin"] }).ToScanner(new() { MaxValueLength = 200_000 });

        Assert.True(scanner.Scan(head + new string(filler[0], 150_000) + tail).IsComplete);
        Assert.Contains(
            "its end was not found",
            scanner.Scan(head + new string(filler[0], 900_000) + tail).Problems[0].Reason
        );
    }

    [Theory]
    [InlineData(ContextLength, true)]
    [InlineData(ContextLength + 1, false)]
    public void Validate_sees_300_bytes_on_each_side(int distance, bool isSeen)
    {
        var gap = new string('.', distance - 1);
        var seen = new List<bool>();
        var rule = new TestRule("r", "x")
        {
            Validate = (_, _, before, after) =>
            {
                seen.AddRange(before.Span.Contains((byte)'<'), after.Span.Contains((byte)'>'));
                return true;
            },
        };

        rule.Find($"<{gap}x{gap}>");

        Assert.Equal([isSeen, isSeen], seen);
    }

    [Theory]
    [InlineData("%20", ContextLength)]
    [InlineData(@"\n", 2048)]
    public void A_hit_may_start_as_far_before_an_escape_as_that_is_undone(string escape, int reach)
    {
        var rule = new TestRule("r", @"<,+\s>");
        var distance = Math.Min(reach, LongestHit - 2);

        Assert.Single(rule.Find($"and so on <{new string(',', distance - 1)}{escape}> and so on"));
    }

    [Fact]
    public void A_hit_beyond_the_reach_of_an_escape_is_found_as_it_is_written()
    {
        const string Card = "4111 1111 1111 1111";

        Assert.All(Enumerable.Range(ContextLength - Card.Length, 2 * ContextLength), distance =>
        {
            var gap = new string(',', distance);
            Assert.Equal([Card, Card], TestRule.Card.Find($"{Card}{gap}%20{gap}{Card}"));
        });
    }
}
