namespace CPcode.Scanning;

/// <summary>
/// Counts how many values of one column pass one rule's check. One order number in ten passes a card's check by
/// chance, but if nearly all do they are cards, whatever the heading says.
/// </summary>
internal sealed class ColumnTally(long column, int rule, int leastValues)
{
    /// <summary>Five values in a row pass a check digit by chance in one column of 100,000.</summary>
    public const int UsualLeastValues = 5;

    private const int MostEarlyMisses = 20;

    private readonly HashSet<int> _distinct = [];
    private int _passes;
    private int _lastOrdinal;
    private bool _hasFailed;

    public long Column => column;

    public int Rule => rule;

    /// <summary>Whether its values are findings. That is never taken back.</summary>
    public bool IsProven { get; private set; }

    public bool IsOpen => !IsProven && !_hasFailed;

    /// <summary>Whether the rule has yet to show that it checks its values.</summary>
    public bool NeedsProbe => IsOpen && _distinct.Count < leastValues;

    /// <summary>The findings that wait for the column to be proven, each with its whole hit.</summary>
    public List<(CpFinding Finding, CpString Hit)> Waiting { get; } = [];

    /// <param name="isRejected">Whether the rule rejected a value of the column that had one digit changed.</param>
    public void AddProbe(bool isRejected) => _hasFailed |= !isRejected;

    /// <summary>Counts a value that has passed.</summary>
    /// <param name="ordinal">See <see cref="Field.Ordinal"/>.</param>
    /// <param name="value">The value.</param>
    public void Count(int ordinal, ReadOnlySpan<byte> value)
    {
        if (!IsOpen || ordinal <= _lastOrdinal)
        {
            return;
        }

        // An order's number stands in each of its lines, and proves no more than it does once.
        if (NeedsProbe)
        {
            var hash = default(HashCode);
            hash.AddBytes(value);
            _distinct.Add(hash.ToHashCode());
        }

        (_passes, _lastOrdinal) = (_passes + 1, ordinal);
        IsProven = _distinct.Count >= leastValues && 10L * _passes >= 9L * ordinal;
        _hasFailed = !IsProven && ordinal - _passes > Math.Max(MostEarlyMisses, _passes);
    }
}

/// <summary>The tallies of the columns of one part.</summary>
internal sealed class ColumnTallies
{
    private readonly Dictionary<long, ColumnTally> _tallies = [];

    /// <summary>How many different values prove a column.</summary>
    public int LeastValues { get; set; } = ColumnTally.UsualLeastValues;

    public Dictionary<long, ColumnTally>.ValueCollection All => _tallies.Values;

    public ColumnTally For(long column, int rule)
    {
        const int RuleBits = 20;
        var key = (column << RuleBits) + rule;
        if (!_tallies.TryGetValue(key, out var tally))
        {
            _tallies[key] = tally = new(column, rule, LeastValues);
        }

        return tally;
    }

    public void Clear() => _tallies.Clear();
}
