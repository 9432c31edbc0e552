using CPcode.Patterns;
using CsCheck;
using static CPcode.Runtime.Tests.Patterns.PatternTesting;

namespace CPcode.Runtime.Tests.Patterns;

public class MatcherCacheTests
{
    private readonly MatcherCache _cache = new(maxEntries: 8, maxBytes: 100_000);

    [Fact]
    public void An_expression_is_copied_and_built_once_for_each_set_of_flags()
    {
        byte[] scratch = Bytes("a+");
        RegexMatcher first = _cache.GetRegex(scratch, PatternFlags.None, null)!;
        scratch[0] = (byte)'b';

        Assert.Equal(Bytes("a+"), first.Source);
        Assert.Same(first, Get("a+"));
        Assert.NotSame(first, _cache.GetRegex(scratch, PatternFlags.None, null));
        Assert.NotSame(first, _cache.GetRegex("a+"u8, PatternFlags.IgnoreCase, null));
    }

    [Fact]
    public void Sets_with_one_text_form_are_kept_apart()
    {
        Matcher? GetSet(MatcherKind kind, params string[] entries) =>
            _cache.GetSet(kind, Join(entries), PatternFlags.None, null);

        Matcher?[] matchers =
        [
            Get("a|b|c"),
            GetSet(MatcherKind.RegexSet, "a|b", "c"),
            GetSet(MatcherKind.RegexSet, "a", "b|c"),
            GetSet(MatcherKind.KeywordSet, "a", "b|c"),
        ];

        Assert.Distinct(matchers);
        Assert.Same(matchers[2], GetSet(MatcherKind.RegexSet, "a", "b|c"));
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(2, 1000)]
    public void Too_many_entries_or_bytes_push_an_old_one_out(int entries, int count)
    {
        RegexMatcher first = Get("first");
        for (int i = 0; i < entries; i++)
        {
            Get($"{i}{{{count}}}");
        }

        Assert.NotSame(first, Get("first"));
    }

    [Fact]
    public void Tables_that_grow_during_a_search_count_too()
    {
        RegexMatcher matcher = Get("a[ab]{20}c");
        Assert.Same(matcher, Get("a[ab]{20}c"));

        matcher.IsMatch(Bytes(Gen.String[Gen.Char["ab"], 5000, 5000].Samples(1).Single()), null);

        Assert.NotSame(matcher, Get("a[ab]{20}c"));
    }

    private RegexMatcher Get(string expression) => _cache.GetRegex(Bytes(expression), PatternFlags.None, null)!;
}
