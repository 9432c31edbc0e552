using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// The stretch of a text that is in memory. Blocks are written straight into it, and folded where they lie.
/// </summary>
/// <param name="capacity">The bytes that it usually has to hold.</param>
/// <param name="folds">False for text that is folded already.</param>
/// <param name="isOriginal">Whether it holds the text as it came, and so must know its places.</param>
internal sealed class TextWindow(int capacity, bool folds, bool isOriginal)
{
    private byte[] _buffer = new byte[capacity + ByteMasks.Size];
    private readonly FoldMap _map = new();
    private readonly StringBuilder _excerpt = new();

    // One is at the window's start, and one at the place that was last asked for, since the next is mostly later.
    private SourceCursor _first;
    private SourceCursor _cursor;
    private int _cursorIndex;

    // Bytes after the text that cannot be folded until the rest of their character comes.
    private int _unfinished;
    private int _padding;

    /// <summary>The position in the part's folded text at which the window starts.</summary>
    public long Origin { get; private set; }

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Text => _buffer.AsSpan(0, Length);

    public ReadOnlySpan<FoldChange> Changes => _map.Changes;

    /// <summary>The position at which the window ends.</summary>
    public long End => Origin + Length;

    /// <summary>
    /// The text, and after it enough bytes of no meaning for a vector to be read from anywhere in it.
    /// </summary>
    public ReadOnlySpan<byte> PaddedText => _buffer;

    /// <summary>
    /// The text, and once it has ended a vector of NULs, which spares each search a copy of its last bytes.
    /// </summary>
    public ReadOnlySpan<byte> TextToSearch => _buffer.AsSpan(0, Length + _padding);

    /// <summary>Where the next block goes.</summary>
    public Memory<byte> GetSpace(int size)
    {
        _padding = 0;
        var needed = Length + _unfinished + size + ByteMasks.Size;
        if (needed > _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Max(needed, 2 * _buffer.Length));
        }

        return _buffer.AsMemory(Length + _unfinished, size);
    }

    public void Restart(OffsetUnit unit)
    {
        (Origin, Length, _unfinished, _padding) = (0, 0, 0, 0);
        (_first, _cursor, _cursorIndex) = (new(unit), new(unit), 0);
        _map.Clear();
    }

    /// <summary>Takes in bytes that were written to the space.</summary>
    public void Commit(int count)
    {
        var block = _buffer.AsSpan(Length, _unfinished + count);
        if (!folds || Ascii.IsValid(block))
        {
            Length += count;
            return;
        }

        _unfinished = Utf8Edges.UnfinishedLength(block);
        Length += Folding.FoldInPlace(block[..^_unfinished], isOriginal ? _map : null, Origin + Length);
        block[^_unfinished..].CopyTo(_buffer.AsSpan(Length));
    }

    /// <summary>Takes in a last character that was never finished.</summary>
    public void Complete()
    {
        (Length, _unfinished, _padding) = (Length + _unfinished, 0, ByteMasks.Size);
        _buffer.AsSpan(Length, ByteMasks.Size).Clear();
    }

    /// <summary>Forgets the characters before an index.</summary>
    public void DiscardBefore(int index)
    {
        _padding = 0;
        var count = Utf8Edges.CharacterAt(Text, index).Start;
        if (isOriginal)
        {
            PositionOf(count);
            _cursor.RemovePassedChanges(_map);
            (_first, _cursorIndex) = (_cursor, 0);
        }

        _buffer.AsSpan(count..(Length + _unfinished)).CopyTo(_buffer);
        Origin += count;
        Length -= count;
    }

    /// <summary>A str that is valid until the window next changes.</summary>
    public CpString Borrow(int start, int end) => new(_buffer, start, end - start);

    /// <summary>Where an index lies in the text as it came.</summary>
    public SourcePosition PositionOf(int index)
    {
        _cursor = index < _cursorIndex ? _first : _cursor;
        _cursor.MoveToStart(this, index);
        _cursorIndex = index;
        return _cursor.Source;
    }

    /// <summary>The offset in the text as it came at which the character before an index ends.</summary>
    public long OffsetOfEnd(int index)
    {
        var cursor = index <= _cursorIndex ? _first : _cursor;
        cursor.MoveToEnd(this, index, passed: null);
        return cursor.Source.Offset;
    }

    /// <summary>The original of some whole characters.</summary>
    public Excerpt ExcerptOf(int start, int end)
    {
        var first = PositionOf(start);
        var cursor = _cursor;
        var text = Text[start..end];
        if (cursor.IsUnchangedBefore(this, end) && Ascii.IsValid(text))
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
            Utf8Edges.CountCharacters(text),
            endOffset
        );
    }
}
