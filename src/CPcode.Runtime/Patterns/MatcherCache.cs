using System.Collections.Concurrent;

namespace CPcode.Patterns;

/// <summary>Keeps the matchers that scripts build at run time, and remembers invalid sources too.</summary>
/// <remarks>
/// A full cache starts afresh. That needs no record of use, so a hit writes nothing and threads do not contend.
/// The bytes include the tables that grow later, during searches.
/// </remarks>
internal sealed class MatcherCache
{
    private static readonly MatcherKeyComparer Comparer = new();

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<MatcherKey, Matcher?> _matchers = new(
        concurrencyLevel: 1,
        capacity: 31,
        Comparer
    );
    private readonly ConcurrentDictionary<MatcherKey, Matcher?>.AlternateLookup<BorrowedRegexKey> _regexes;
    private readonly AutomatonMemory _memory;
    private readonly int _maxEntries;
    private readonly long _maxBytes;
    private long _bytes;

    public MatcherCache(int maxEntries, long maxBytes)
    {
        _regexes = _matchers.GetAlternateLookup<BorrowedRegexKey>();
        _memory = new AutomatonMemory(Grew: CountGrowth);
        _maxEntries = maxEntries;
        _maxBytes = maxBytes;
    }

    public static MatcherCache Shared { get; } = new(maxEntries: 4096, maxBytes: 64 << 20);

    /// <summary>The matcher for an expression, or null where it is invalid. The source is copied.</summary>
    public RegexMatcher? GetRegex(ReadOnlySpan<byte> source, PatternFlags flags, Budget? budget)
    {
        budget?.Skim(source.Length);
        var borrowed = new BorrowedRegexKey(source, flags);
        if (!_regexes.TryGetValue(borrowed, out Matcher? matcher))
        {
            MatcherKey key = Comparer.Create(borrowed);
            matcher = Add(key, RegexMatcher.Create(key.Source, flags, _memory, budget, out _));
        }

        return (RegexMatcher?)matcher;
    }

    /// <summary>
    /// The matcher for a set, or null where an entry is invalid. The entries are kept, and must not change.
    /// </summary>
    public Matcher? GetSet(MatcherKind kind, TextList entries, PatternFlags flags, Budget? budget)
    {
        var key = new MatcherKey(kind, flags, entries.Bytes, entries.Starts);
        if (_matchers.TryGetValue(key, out Matcher? matcher))
        {
            return matcher;
        }

        return Add(
            key,
            kind == MatcherKind.KeywordSet
                ? KeywordSetMatcher.Create(entries, flags, _memory)
                : RegexSetMatcher.Create(entries, flags, _memory, budget)
        );
    }

    private Matcher? Add(MatcherKey key, Matcher? matcher)
    {
        long bytes = matcher?.Footprint ?? (key.Source.Length + ((long)sizeof(int) * key.Starts.Length));
        if (bytes > _maxBytes)
        {
            return matcher;
        }

        lock (_lock)
        {
            if (_matchers.Count >= _maxEntries || Interlocked.Read(ref _bytes) + bytes > _maxBytes)
            {
                Clear();
            }

            Interlocked.Add(ref _bytes, bytes);
            return _matchers.GetOrAdd(key, matcher);
        }
    }

    // A matcher that has left the cache still reports here, which can only make the next clearing come early.
    private void CountGrowth(long bytes)
    {
        if (Interlocked.Add(ref _bytes, bytes) > _maxBytes)
        {
            lock (_lock)
            {
                Clear();
            }
        }
    }

    private void Clear()
    {
        Interlocked.Exchange(ref _bytes, 0);
        _matchers.Clear();
    }
}
