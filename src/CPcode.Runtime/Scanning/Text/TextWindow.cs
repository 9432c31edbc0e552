using System.Text;

namespace CPcode.Scanning;

/// <summary>The folded stretch of a part that is in memory. Blocks are written straight into it, and folded where they lie.</summary>
/// <param name="blockSize">The most bytes that are added at a time.</param>
/// <param name="keptSize">The most bytes that the owner asks to keep when it makes room.</param>
internal sealed class TextWindow(int blockSize, int keptSize)
{
    // The character at either end of what is kept may be cut.
    private readonly byte[] _buffer = new byte[keptSize + (2 * Utf8Edges.MaxContinuationBytes) + blockSize];
    private readonly FoldMap _map = new();
    private readonly StringBuilder _excerpt = new();
    private SourceCursor _cursor;

    // Bytes after the text that cannot be folded until the rest of their character comes.
    private int _unfinished;

    /// <summary>The position in the part's folded text at which the window starts.</summary>
    public long Origin { get; private set; }

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Text => _buffer.AsSpan(0, Length);

    public ReadOnlySpan<FoldChange> Changes => _map.Changes;

    /// <summary>Where the next block goes.</summary>
    public Memory<byte> Space => _buffer.AsMemory(Length + _unfinished, blockSize);

    public void Restart(OffsetUnit unit)
    {
        (Origin, Length, _unfinished) = (0, 0, 0);
        _cursor = new(unit);
        _map.Clear();
    }

    /// <summary>Takes in bytes that were written to <see cref="Space"/>.</summary>
    public void Commit(int count)
    {
        var block = _buffer.AsSpan(Length, _unfinished + count);
        _unfinished = Utf8Edges.UnfinishedLength(block);
        Length += Folding.FoldInPlace(block[..^_unfinished], _map, Origin + Length);
        block[^_unfinished..].CopyTo(_buffer.AsSpan(Length));
    }

    /// <summary>Takes in a last character that was never finished.</summary>
    public void Complete() => (Length, _unfinished) = (Length + _unfinished, 0);

    /// <summary>Forgets the characters before an index.</summary>
    public void DiscardBefore(int index)
    {
        var count = Utf8Edges.CharacterAt(Text, index).Start;
        _cursor.MoveToStart(this, count);
        _cursor.RemovePassedChanges(_map);
        _buffer.AsSpan(count..(Length + _unfinished)).CopyTo(_buffer);
        Origin += count;
        Length -= count;
    }

    /// <summary>A str that is valid until the window next changes.</summary>
    public CpString Borrow(int start, int end) => new(_buffer, start, end - start);

    /// <summary>The original of whole characters within a hit. Hits must come in order of their starts.</summary>
    public Excerpt ExcerptOf(int hitStart, int start, int end)
    {
        // The next finding may start before this one, but not before this hit.
        _cursor.MoveToStart(this, Utf8Edges.CharacterAt(Text, hitStart).Start);
        var cursor = _cursor;
        cursor.MoveToStart(this, start);
        var first = cursor.Source;
        if (cursor.IsUnchangedBefore(this, end) && Text[start..end] is var text && Ascii.IsValid(text))
        {
            var shownFrom = first.Offset + Math.Max(0, text.Length - Excerpt.EndCharacters);
            return new(
                first.Offset,
                text.Length,
                first.Line,
                first.Column,
                Encoding.Latin1.GetString(text),
                text.Length,
                shownFrom
            );
        }

        var endStart = end;
        for (var i = 0; i < Excerpt.EndCharacters && endStart > start; i++)
        {
            endStart = Utf8Edges.CharacterAt(Text, endStart - 1).Start;
        }

        cursor.MoveToStart(this, endStart, _excerpt.Clear());
        var endOffset = cursor.Source.Offset;
        cursor.MoveToEnd(this, end, _excerpt);
        var length = cursor.Source.Offset - first.Offset;
        return new(
            first.Offset,
            length,
            first.Line,
            first.Column,
            _excerpt.ToString(),
            Utf8Edges.CountCharacters(Text[start..end]),
            endOffset
        );
    }
}
