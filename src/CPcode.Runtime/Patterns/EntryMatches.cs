namespace CPcode.Patterns;

/// <summary>One match of one entry of a set.</summary>
internal readonly record struct EntryMatch(int Entry, int Start, int Length) : IComparable<EntryMatch>
{
    public int CompareTo(EntryMatch other) =>
        Start != other.Start ? Start.CompareTo(other.Start) : Entry.CompareTo(other.Entry);
}

/// <summary>Collects the matches of a set, within the size budget of a call.</summary>
internal sealed class EntryMatches(Budget? budget)
{
    private const int BytesPerMatch = 3 * sizeof(int);

    private readonly List<EntryMatch> _matches = [];
    private bool _isInOrder = true;

    public void Add(int entry, MatchSpan span)
    {
        budget?.Charge(BytesPerMatch);
        var match = new EntryMatch(entry, span.Start, span.Length);
        _isInOrder &= _matches.Count == 0 || _matches[^1].CompareTo(match) < 0;
        _matches.Add(match);
    }

    /// <summary>The matches by start, and then by entry.</summary>
    public List<EntryMatch> InOrder()
    {
        if (!_isInOrder)
        {
            _matches.Sort();
        }

        return _matches;
    }
}
