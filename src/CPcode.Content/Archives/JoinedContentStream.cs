namespace CPcode.Content.Archives;

/// <summary>
/// Unpacks data that is a run of pieces, each with a header of its own. Nothing but zeros may follow the last.
/// </summary>
internal abstract class JoinedContentStream(string format, Stream packed, ReadContext context) : ForwardStream
{
    private Stream? _piece;

    protected PeekStream Packed { get; } = new(packed);

    protected ReadContext Context => context;

    /// <summary>The content of the next piece, or null if none starts here.</summary>
    protected abstract Stream? OpenPiece();

    protected sealed override int ReadSome(Span<byte> buffer)
    {
        try
        {
            return ReadPieces(buffer);
        }
        catch (Exception exception) when (Unpacking.IsDamage(exception))
        {
            throw new UnreadableException($"The {format} data is damaged or cut short.");
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _piece?.Dispose();
        }

        base.Dispose(disposing);
    }

    private int ReadPieces(Span<byte> buffer)
    {
        while (true)
        {
            var count = _piece?.Read(buffer) ?? 0;
            if (count > 0)
            {
                return count;
            }

            _piece?.Dispose();
            _piece = OpenPiece();
            if (_piece is null)
            {
                return Unpacking.HasOnlyZeros(Packed)
                    ? 0
                    : throw new UnreadableException($"The {format} data is followed by other data.");
            }

            context.Budget.CountEntry();
        }
    }
}
