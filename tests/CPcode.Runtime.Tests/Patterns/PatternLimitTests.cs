using CPcode.CompilerServices;
using CPcode.Patterns;
using static CPcode.Runtime.Tests.Patterns.PatternTesting;

namespace CPcode.Runtime.Tests.Patterns;

/// <summary>Each limit of a pattern, just inside and just beyond it.</summary>
public sealed class PatternLimitTests
{
    [Theory]
    [InlineData("count", 1000)]
    [InlineData("nesting", 100)]
    [InlineData("groups", 5000)]
    [InlineData("parts", 200_000)]
    public void A_pattern_matches_at_a_limit_and_gives_null_beyond_it(string what, int most)
    {
        var execution = Execution.Of(new CpContext());

        Assert.Equal(true, Builtins.Regexec(execution, Write(what, most), new string('a', most)));
        Assert.Null(Builtins.Regexec(execution, Write(what, most + 1), new string('a', most + 1)));
    }

    [Theory]
    [InlineData(8, true)]
    [InlineData(9, false)]
    public void A_cache_starts_afresh_only_once_it_is_full(int entries, bool isKept)
    {
        var cache = new MatcherCache(maxEntries: 8, maxBytes: 1 << 20);
        var first = cache.GetRegex("first"u8, PatternFlags.None, null);
        for (var entry = 1; entry < entries; entry++)
        {
            cache.GetRegex(Bytes($"{entry}"), PatternFlags.None, null);
        }

        var again = cache.GetRegex("first"u8, PatternFlags.None, null)!;

        Assert.Equal(isKept, ReferenceEquals(first, again));
        Assert.True(again.IsMatch("the first"u8, null));
    }

    [Theory]
    [InlineData(60 << 20, false)]
    [InlineData(65 << 20, true)]
    public void No_table_may_take_more_than_64_MiB(int tableBytes, bool isCapped)
    {
        var capacity = new AutomatonMemory(tableBytes).TableCapacity(NfaBuilder.Forward([Compile("a").Tree]));

        Assert.InRange(capacity, 60 << 20, 64 << 20);
        Assert.Equal(isCapped, capacity == 64 << 20);
    }

    private static string Write(string what, int size) =>
        what switch
        {
            "count" => $"^a{{{size}}}",
            "nesting" => $"{new string('(', size)}a{new string(')', size)}",
            "groups" => "^" + string.Concat(Enumerable.Repeat("(a)", size)),
            "parts" => "^" + new string('a', size - 1),
            _ => throw new ArgumentOutOfRangeException(nameof(what)),
        };
}
