namespace CPcode.Content.Ole.Word;

/// <summary>
/// Says where each stretch of the text lies in the stream. After a fast save the pieces are in any order.
/// </summary>
internal sealed class PieceTable
{
    private const int ModifierListMark = 1;
    private const int DescriptorSize = 8;
    private const int NarrowFlag = 0x40000000;

    private readonly WordFile _file;
    private readonly List<ReadOnlyMemory<byte>> _modifierLists = [];
    private readonly List<Piece> _pieces = [];
    private readonly List<int> _ends;

    public PieceTable(WordFile file)
    {
        _file = file;
        var table = file.IsWord6 && !file.IsFastSaved ? default : file[Structure.Pieces];
        if (table.IsEmpty)
        {
            var width = file.IsUnicode ? 2 : 1;
            _pieces.Add(new(0, file.RangeOf(Story.HeaderTextBoxes).End, file.TextStart, width, 0));
        }
        else
        {
            ReadPieces(table);
        }

        _ends = _pieces.ConvertAll(piece => piece.End);

        // Pieces may share their bytes, so a small file can have a long text.
        if (Length > file.Context.Options.BufferSizeLimit)
        {
            throw Buffering.TooLarge(file.Context.Options);
        }

        file.Context.Budget.Charge(Length);
    }

    public int Length => _ends is [.., var last] ? last : 0;

    public Piece At(int position)
    {
        var found = _ends.BinarySearch(position);
        var index = found >= 0 ? found + 1 : ~found;
        return index < _pieces.Count ? _pieces[index] : throw new EndOfStreamException();
    }

    /// <summary>
    /// Adds what a fast save changed in the formatting of a piece: one modifier, or the number of a list.
    /// </summary>
    public void ApplyChanges(Piece piece, Formatting formatting)
    {
        if ((piece.Changes & 1) != 0)
        {
            formatting.Apply(_modifierLists.ElementAtOrDefault(piece.Changes >> 1));
        }
        else if (piece.Changes != 0)
        {
            formatting.Apply(Modifiers.FromWord6((piece.Changes & 0xFF) >> 1), new[] { (byte)(piece.Changes >> 8) });
        }
    }

    /// <summary>The bytes among the text that no piece uses, where a fast save leaves what was removed.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Gaps()
    {
        long position = _file.TextStart;
        foreach (var piece in _pieces.OrderBy(piece => piece.Offset).Append(new(0, 0, _file.TextEnd, 1, 0)))
        {
            var end = Math.Min(piece.Offset, _file.Main.Length);
            if (end > position)
            {
                yield return _file.Main.Range(position, end - position);
            }

            position = Math.Max(position, piece.Offset + ((long)(piece.End - piece.Start) * piece.Width));
        }
    }

    private void ReadPieces(ReadOnlyMemory<byte> table)
    {
        while (table.ByteAt(0) == ModifierListMark)
        {
            _modifierLists.Add(table.Range(3, table.UInt16At(1)));
            table = table.From(3 + table.UInt16At(1));
        }

        var list = table.Range(5, table.Int32At(1));
        var count = (list.Length - sizeof(int)) / (sizeof(int) + DescriptorSize);
        var start = 0;
        for (var i = 0; i < count; i++)
        {
            var end = list.Int32At(sizeof(int) * (i + 1));
            var descriptor = list.From((sizeof(int) * (count + 1)) + (i * DescriptorSize));
            var (offset, width) = descriptor.Int32At(2) switch
            {
                var stored when _file.IsWord6 => (stored, 1),
                var stored when (stored & NarrowFlag) != 0 => ((stored & ~NarrowFlag) / 2, 1),
                var stored => (stored, 2),
            };
            if (end < start)
            {
                throw new InvalidDataException();
            }

            if (end > start)
            {
                _pieces.Add(new(start, end, offset, width, descriptor.UInt16At(6)));
            }

            start = end;
        }
    }

    /// <summary>
    /// The characters from one position to another, each of which takes some bytes from an offset on.
    /// </summary>
    public sealed record Piece(int Start, int End, int Offset, int Width, int Changes);
}
