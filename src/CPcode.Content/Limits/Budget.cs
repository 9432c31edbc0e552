namespace CPcode.Content;

/// <summary>What one message has used of its limits, over all levels.</summary>
/// <param name="options">The limits.</param>
/// <param name="file">The file that the message is in.</param>
/// <param name="messageSize">The size of a mail, or 0 where the message is the whole file.</param>
internal sealed class Budget(CpContentOptions options, FileExpansion file, long messageSize)
{
    // Small files of repeated rows reach any ratio, and do no harm.
    private const long SizeAtAnyRatio = 256 << 20;

    private long _expanded;
    private int _entries;

    /// <summary>Whether a limit was passed, so that going on would only repeat the problem for each entry.</summary>
    public bool IsSpent { get; private set; }

    public (long Bytes, int Entries) Used => (_expanded, _entries);

    public long FileSize => file.Size;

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
        file.Expanded += bytes;
    }

    public void CountEntry(int count = 1)
    {
        _entries = (int)Math.Min((long)_entries + count, int.MaxValue);
        if (_entries > options.EntryLimit)
        {
            IsSpent = true;
            throw new LimitException(
                $"The file holds more than {options.EntryLimit} entries",
                nameof(options.EntryLimit)
            );
        }
    }

    private LimitException? Refusal(long bytes)
    {
        if (bytes < 0 || bytes > options.ExpandedSizeLimit - _expanded)
        {
            return new(
                $"The file expands to more than {options.ExpandedSizeLimit} bytes",
                nameof(options.ExpandedSizeLimit)
            );
        }

        // The ratio is the whole file's, or an mbox could repeat a bomb at will. But a bomb does not cost the ordinary
        // mails after it their turn.
        var total = file.Expanded + bytes;
        var isLarge = total > SizeAtAnyRatio;
        var outgrowsFile = total / options.ExpansionRatioLimit > file.Size;
        var outgrowsMessage = (_expanded + bytes) / options.ExpansionRatioLimit >= messageSize;
        return isLarge && outgrowsFile && outgrowsMessage
            ? new(
                $"The file expands to more than {options.ExpansionRatioLimit} times its size",
                nameof(options.ExpansionRatioLimit)
            )
            : null;
    }
}
