namespace CPcode.Enforcement;

/// <summary>
/// The body of a visit. It takes memory only as bytes come, so a sender that merely announces many takes none.
/// </summary>
/// <param name="visit">Admits the bytes and the memory, or throws <see cref="RefusalException"/>.</param>
internal sealed class HeldBody(Visit visit) : MemoryStream
{
    private long _received;

    /// <summary>Whether a body for which there is no room is still taken to its end, and thrown away.</summary>
    public bool DiscardsWhenBusy { get; set; }

    /// <summary>Why the body is being thrown away, or null.</summary>
    public RefusalException? Rejection { get; private set; }

    /// <summary>The length that the sender has stated.</summary>
    public long? StatedLength { get; set; }

    /// <summary>Called whenever bytes have come.</summary>
    public Action? OnProgress { get; set; }

    // A MemoryStream's heirs have their writes of spans sent here.
    public override void Write(byte[] buffer, int offset, int count)
    {
        _received += count;
        OnProgress?.Invoke();
        if (Rejection is not null)
        {
            if (_received > visit.Settings.Policy.SizeLimit)
            {
                throw Rejection;
            }

            return;
        }

        visit.AdmitLength(_received);
        try
        {
            MakeRoom(_received);
            base.Write(buffer, offset, count);
        }
        catch (RefusalException busy) when (DiscardsWhenBusy)
        {
            Rejection = busy;
            SetLength(0);
            Capacity = 0;
            visit.Dispose();
        }
    }

    public override void WriteByte(byte value) => Write([value]);

    // A MemoryStream would turn the refusal into a task that is merely canceled.
    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    private void MakeRoom(long length)
    {
        if (length <= Capacity)
        {
            return;
        }

        // A body that is only observed may be longer than the limit.
        long sizeLimit = visit.Settings.Policy.SizeLimit;
        var longest = length <= sizeLimit ? sizeLimit : Array.MaxLength;
        var likelyLength = StatedLength >= length ? StatedLength.Value : longest;

        // Each step leaves garbage, and collecting large arrays pauses all requests. So a sender who has made good a
        // part of its stated length gets longer steps.
        var factor = StatedLength >= length && Capacity > MemoryBudget.MediumSize ? 8L : 2L;
        var capacity = Math.Max(length, Math.Min(factor * Capacity, Math.Min(likelyLength, longest)));
        visit.Hold(capacity - Capacity);
        try
        {
            Capacity = checked((int)capacity);
        }
        catch (OutOfMemoryException) when (!visit.Settings.OnlyObserves)
        {
            throw visit.Refuse(Refusal.Busy);
        }
    }
}
