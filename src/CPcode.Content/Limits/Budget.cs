namespace CPcode.Content;

/// <summary>What one message has used of its limits, over all levels.</summary>
internal sealed class Budget(CpContentOptions options, Func<long> fileSize)
{
    // Small files of repeated rows reach any ratio, and do no harm.
    private const long SizeAtAnyRatio = 256 << 20;

    private long _expanded;
    private int _entries;

    /// <summary>Whether a limit was passed, so that going on would only repeat the problem for each entry.</summary>
    public bool IsSpent { get; private set; }

    public void Require(long bytes)
    {
        if (Refusal(bytes) is { } refusal)
        {
            throw refusal;
        }
    }

    public void Charge(long bytes)
    {
        if (Refusal(bytes) is { } refusal)
        {
            IsSpent = true;
            throw refusal;
        }

        _expanded += bytes;
    }

    public void CountEntry()
    {
        if (++_entries > options.EntryLimit)
        {
            IsSpent = true;
            throw new LimitException($"The file holds more than {options.EntryLimit} entries", nameof(options.EntryLimit));
        }
    }

    private LimitException? Refusal(long bytes)
    {
        if (bytes < 0 || bytes > options.ExpandedSizeLimit - _expanded)
        {
            return new($"The file expands to more than {options.ExpandedSizeLimit} bytes", nameof(options.ExpandedSizeLimit));
        }

        var total = _expanded + bytes;
        return total > SizeAtAnyRatio && total / options.ExpansionRatioLimit > fileSize()
            ? new($"The file expands to more than {options.ExpansionRatioLimit} times its size", nameof(options.ExpansionRatioLimit))
            : null;
    }
}
