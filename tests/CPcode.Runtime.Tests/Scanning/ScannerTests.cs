using System.Text;
using CPcode.CompilerServices;
using CsCheck;

namespace CPcode.Runtime.Tests.Scanning;

public class ScannerTests
{
    [Fact]
    public void A_finding_has_its_place_and_shows_its_secret_only_when_asked()
    {
        var result = TestRule.Card.ToScanner().Scan("é\r\n😀 ４111\u00A01111\u20111111 12\u200B34.");

        var finding = Assert.Single(result.Findings);
        Assert.Equal((CpScanStatus.Matched, true, false), (result.Status, result.IsComplete, result.IsClean));
        Assert.Equal(
            (6, 20, 2, 4, 100),
            (finding.Offset, finding.Length, finding.Line, finding.Column, finding.Confidence)
        );
        Assert.Equal("card at line 2, column 4", finding.ToString());
    }

    [Theory]
    [InlineData("hunter2hunt", "***********")]
    [InlineData("hunter2hu😀er", "********u😀er")]
    public void Masked_text_shows_the_end_of_long_findings_only(string text, string expected) =>
        Assert.Equal(expected, new TestRule("r", ".+").ToScanner().Scan(text).Findings[0].MaskedText);

    [Fact]
    public void A_byte_order_mark_has_an_offset_but_no_column()
    {
        var finding = Assert.Single(new TestRule("r", "^a").ToScanner().Scan("\uFEFFa"u8).Findings);

        Assert.Equal((3, 1), (finding.Offset, finding.Column));
    }

    [Fact]
    public void Rules_must_be_there_and_have_names_of_their_own()
    {
        CpRule card = TestRule.Card;

        Assert.Throws<ArgumentException>(() => new CpScanner([]));
        Assert.Contains(
            "'card'",
            Assert.Throws<ArgumentException>(() => new CpScanner([card, new TestRule("card", "x")])).Message
        );
        Assert.Equal([card], new CpScanner([card, card]).Rules);
    }

    [Fact]
    public void Run_comes_only_at_the_threshold_and_sees_the_folded_hits()
    {
        var seen = new List<CpValue>();
        var scanner = new TestRule("r", @"\d")
        {
            Threshold = 2,
            Reads = ["MATCHES"],
            Run = execution =>
            {
                seen.Add(execution.HostVariable("MATCHES"));
                return seen.Count == 1;
            },
        }.ToScanner();

        Assert.True(scanner.Scan("1").IsClean);
        Assert.Equal(2, scanner.Scan(new CpMessage { Subject = "２", Body = "3" }).Findings.Count);
        Assert.Empty(scanner.Scan("45").Findings);
        Assert.Equal([TestRule.ListOf("2", "3"), TestRule.ListOf("4", "5")], seen);
    }

    [Fact]
    public void The_verdict_comes_from_accepted_hits_and_from_run()
    {
        var rule = new TestRule("r", @"\d")
        {
            Validate = (execution, hit, _, _) =>
                hit == "1" ? Builtins.SetTrack(execution, 1) == 1 : Builtins.Quarantine(execution) == 0,
            Run = execution => Builtins.SetMessageToUser(execution, "No.") == 1,
        };

        Assert.Equal(
            new() { Message = "No.", Track = CpTrack.Log },
            Assert.Single(rule.ToScanner().Scan("1 2").Matches).Verdict
        );
    }

    [Fact]
    public void A_rule_of_run_alone_gives_a_last_finding_without_a_position()
    {
        var result = new CpScanner([new TestRule("whole") { Run = _ => true }, new TestRule("digit", @"\d")]).Scan(
            "a1"
        );

        Assert.Equal(
            [("digit", 1, 1, "*"), ("whole", 0, 0, "")],
            result.Findings.Select(f => (f.Rule.Name, (int)f.Length, (int)f.Line, f.MaskedText))
        );
    }

    [Fact]
    public void Arguments_that_are_kept_outlast_the_window()
    {
        var kept = new List<CpString>();
        var scanner = new TestRule("r", "b")
        {
            KeepsArguments = true,
            Validate = (_, hit, before, after) =>
            {
                kept.AddRange(before, hit, after);
                return true;
            },
        }.ToScanner();

        scanner.Scan($"{new string('a', 400)}b{new string('c', 400)}");
        scanner.Scan(new string('x', 900));

        Assert.Equal([new('a', 300), "b", new string('c', 300)], kept.Select(text => text.ToString()));
    }

    [Fact]
    public void Many_threads_give_the_findings_of_one_although_a_rule_changes_its_globals()
    {
        var everyThird = new CpRule(
            new RuleDefinition
            {
                Name = "every-third",
                Patterns = TestRule.ListOf(@"\d+"),
                Validate = new(),
                Load = execution => execution.Load(CodeFormat.Current, shared => new Counter(shared)),
            }
        );

        Gen.String[Gen.Char["12 a４"], 0, 200]
            .Array[100]
            .ForAll(
                texts =>
                {
                    var expected = texts.Select(text => Offsets(new([everyThird]), text)).ToArray();
                    var shared = new CpScanner([everyThird]);

                    Assert.Equal(
                        expected,
                        texts.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(text => Offsets(shared, text))
                    );
                },
                cases: 5
            );

        static string Offsets(CpScanner scanner, string text) =>
            string.Join(' ', scanner.Scan(Encoding.UTF8.GetBytes(text)).Findings.Select(f => f.Offset));
    }

    [Fact]
    public async Task Cancellation_throws_and_leaves_the_scanner_usable()
    {
        using var source = new CancellationTokenSource();
        var scanner = new TestRule("r", @"\d")
        {
            Validate = (execution, hit, _, _) =>
            {
                source.Cancel();
                return hit == "2" || TestRule.Spin(execution);
            },
        }.ToScanner();

        Assert.ThrowsAny<OperationCanceledException>(() => scanner.Scan("2 1", source.Token));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => scanner.ScanAsync(new CpMessage(), source.Token));
        Assert.Equal(CpScanStatus.Clean, scanner.Scan("none").Status);
    }

    [Fact]
    public void A_scans_token_covers_the_initializers_that_run_for_it()
    {
        using var source = new CancellationTokenSource();
        CpScanner? scanner = null;
        Exception? inner = null;
        var definition = new RuleDefinition
        {
            Name = "r",
            Patterns = ["x"],
            Load = execution =>
            {
                if (scanner is not null)
                {
                    source.Cancel();
                    Assert.True(execution.Context.CancellationToken.IsCancellationRequested);
                }

                return execution.Load(CodeFormat.Current, shared => new Counter(shared));
            },
        };
        scanner = new([new CpRule(definition)]);

        // The outer scan holds the only session, so the inner one needs another.
        scanner.Scan(new CpMessage { Parts = ScanWithin() });

        Assert.IsType<OperationCanceledException>(inner);
        Assert.Equal(CpScanStatus.Matched, scanner.Scan("x").Status);

        IEnumerable<CpPart> ScanWithin()
        {
            inner = Record.Exception(() => scanner.Scan("x", source.Token));
            yield break;
        }
    }

    private sealed class Counter(Execution execution) : RuleScript(execution)
    {
        private int _count;

        public override bool CallValidate(CpString hit, CpString before, CpString after) => ++_count % 3 == 0;

        protected override void Initialize() => _count = 1;

        protected override Action SaveGlobals()
        {
            var count = _count;
            return () => _count = count;
        }
    }
}
