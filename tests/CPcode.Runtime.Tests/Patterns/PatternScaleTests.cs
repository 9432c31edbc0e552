using System.Text.RegularExpressions;
using CPcode.Patterns;
using CsCheck;
using static CPcode.Runtime.Tests.Patterns.PatternTesting;

namespace CPcode.Runtime.Tests.Patterns;

public class PatternScaleTests
{
    // A full automaton for this has about a million states.
    private const string Explosive = "a[ab]{20}c";

    private static readonly Gen<string> Word = Gen.String[Gen.Char['a', 'z'], 6, 14];

    [Fact]
    public void Large_counts_work()
    {
        Assert.Equal([1000, 2000], Groups(Compile(@"\d{1000}"), new string('1', 999) + "-" + new string('1', 1001)));
        Assert.Equal([0, 200], Groups(Compile(@"(?:\w{1,64}\.){1,50}"), string.Concat(Enumerable.Repeat("www.", 60))));
        Assert.Equal([0, 199_000, 198_000, 199_000], Groups(Compile("^(a{1000}){199}"), new string('a', 199_001)));
    }

    [Fact]
    public void Each_of_2000_alternatives_has_its_own_group()
    {
        string[] words = [.. Word.Samples(2000)];
        RegexMatcher matcher = Compile($@"\b(?:{string.Join('|', words.Select(word => $"({word})"))})\b");

        Assert.Equal(words.Length, matcher.FindAll(Bytes(string.Join(' ', words)), null).Count);

        int[] expected = [.. Enumerable.Repeat(-1, 2 * 2001)];
        expected[0] = expected[2 * 1500] = 1;
        expected[1] = expected[(2 * 1500) + 1] = 1 + words[1499].Length;
        Assert.Equal(expected, Groups(matcher, $" {words[1499]} "));
    }

    [Fact]
    public void The_deepest_nesting_fits_a_small_stack()
    {
        string expression =
            string.Concat(Enumerable.Repeat("(x|a", PatternLimits.MaxNesting))
            + string.Concat(Enumerable.Repeat(")+", PatternLimits.MaxNesting));
        int[] bounds = Threads.OnSmallStack(() => Groups(Compile(expression), "aax"), kibibytes: 256);
        Assert.Equal([0, 3, 0, 3, 1, 3, 2, 3, -1, -1], bounds[..10]);
    }

    [Fact]
    public void A_set_holds_100000_keywords()
    {
        string[] words = [.. Word.Samples(100_000).Select(word => $"<{word}>").Distinct()];
        KeywordSetMatcher set = KeywordSetMatcher.Create(Join(words), PatternFlags.IgnoreCase, Roomy)!;

        List<EntryMatch> matches = set.FindAll(Bytes(string.Concat(words).ToUpperInvariant()), null);

        Assert.Equal(Enumerable.Range(0, words.Length), matches.Select(match => match.Entry));
        Assert.InRange(set.Footprint, 1, 32 << 20);
    }

    [Theory]
    [InlineData("needle", '-')]
    [InlineData("needle", 'n')]
    [InlineData("eeeeet", 'e')]
    public void A_match_may_cross_the_place_where_a_long_search_counts_its_work(string word, char filler)
    {
        int edge = Steps.EndOfSlice(0, int.MaxValue);
        Matcher[] matchers = [Compile(word), KeywordSetMatcher.Create(Join([word]), PatternFlags.None, Roomy)!];
        for (int start = edge - word.Length; start <= edge; start++)
        {
            byte[] text = Bytes(new string(filler, start) + word + filler);
            Assert.All(matchers, matcher =>
                Assert.Equal([new EntryMatch(0, start, word.Length)], matcher.FindAll(text, null))
            );
        }
    }

    [Fact]
    public void A_table_stays_within_its_capacity()
    {
        long bytes = 0;
        RegexMatcher matcher = Compile(
            Explosive,
            memory: new AutomatonMemory(TableBytes: 100_000, grown => bytes += grown)
        );

        Assert.False(matcher.IsMatch(Bytes(Gen.String[Gen.Char["ab"], 50_000, 50_000].Samples(1).Single()), null));
        Assert.InRange(bytes, 50_000, 110_000);
    }

    [Theory]
    [InlineData(2_000)]
    [InlineData(4_000_000)]
    public async Task Many_threads_on_one_pattern_find_what_Regex_does(int tableBytes)
    {
        const string Expression = @"\b(a[ab]{3,9})(c+)";
        string[] texts = [.. Gen.String[Gen.Char["aaaabbbc "], 0, 200].Samples(500)];
        var oracle = new Regex(Expression);
        int[][] expected =
        [
            .. texts.Select(text =>
                oracle
                    .Match(text)
                    .Groups.Values.Where(group => group.Success)
                    .SelectMany(group => new[] { group.Index, group.Index + group.Length })
                    .ToArray()
            ),
        ];
        RegexMatcher matcher = Compile(Expression, memory: new AutomatonMemory(tableBytes));
        using var start = new Barrier(8);

        int[][] Search()
        {
            start.SignalAndWait();
            return [.. texts.Select(text => Groups(matcher, text))];
        }

        int[][][] results = await Task.WhenAll(
            Enumerable
                .Range(0, start.ParticipantCount)
                .Select(_ =>
                    Task.Factory.StartNew(
                        Search,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );

        Assert.All(results, result => Assert.Equal(expected, result));
    }

    [Fact]
    public void A_warm_test_for_a_match_allocates_nothing()
    {
        Matcher[] matchers =
        [
            Compile(@"\b\d{3}-\d+\b"),
            RegexSetMatcher.Create(Join([@"\d-\d", "z+"]), PatternFlags.None, Roomy, null)!,
            KeywordSetMatcher.Create(Join(["3-4", "z"]), PatternFlags.None, Roomy)!,
        ];
        foreach (Matcher matcher in matchers)
        {
            matcher.IsMatch("call 12 or 123-45"u8, null);
            long before = GC.GetAllocatedBytesForCurrentThread();
            bool isMatch = matcher.IsMatch("call 12 or 123-45"u8, null);
            Assert.Equal((true, before), (isMatch, GC.GetAllocatedBytesForCurrentThread()));
        }
    }
}
