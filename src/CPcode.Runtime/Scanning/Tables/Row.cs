using System.Numerics;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Cuts a row of a delimited table into cells. A quoted cell may carry the row over several lines.</summary>
/// <remarks>A quote that no proper one closes is text, or it would swallow the rows after it.</remarks>
internal sealed class Row
{
    private static readonly ByteSet Space = Chars.Of(" ");

    private Cell[] _cells = new Cell[16];

    public int Count { get; private set; }

    public ReadOnlySpan<Cell> Cells => _cells.AsSpan(0, Count);

    /// <summary>The index of its line end.</summary>
    public int End { get; private set; }

    /// <summary>Whether the text ended within it.</summary>
    public bool HasMetEnd { get; private set; }

    /// <summary>Whether cells may be in single quotes, which in most tables are only text.</summary>
    public bool HasSingleQuotes { get; set; }

    public void Read(ReadOnlySpan<byte> text, int start, byte separator)
    {
        (Count, HasMetEnd) = (0, false);
        start = ReadPlainCells(text, start, separator);
        for (var next = start; next >= 0; )
        {
            next = ReadCell(text, next, separator, out var cell);
            Add(cell);
        }
    }

    /// <summary>Starts a row whose cells the caller adds.</summary>
    public void Begin(int end) => (Count, End, HasMetEnd) = (0, end, false);

    public void Add(Cell cell)
    {
        if (Count == _cells.Length && Count <= Columns.Most)
        {
            Array.Resize(ref _cells, 2 * Count);
        }

        // A row with more cells than any table has only needs to be known as such.
        _cells[Math.Min(Count, Columns.Most)] = cell;
        Count = Math.Min(Count, Columns.Most) + 1;
    }

    /// <summary>
    /// Reads the first cells by whole vectors, while they have no quotes. Gives the start of the next one, or -1.
    /// </summary>
    private int ReadPlainCells(ReadOnlySpan<byte> text, int start, byte separator)
    {
        for (var block = start; block + ByteMasks.Size < text.Length; block += ByteMasks.Size)
        {
            var bytes = new ByteMasks(text[block..], spare: []);
            var odd = bytes.Equal('"') | bytes.Equal(Separators.BoxDrawing) | (HasSingleQuotes ? bytes.Equal('\'') : 0);
            var ends = bytes.Equal(separator) | bytes.Equal('\n') | bytes.Equal('\r');
            for (ends &= ~odd & (odd - 1); ends != 0; ends &= ends - 1)
            {
                End = block + BitOperations.TrailingZeroCount(ends);
                start = text.Skip(start, Math.Min(End - start, Names.Longest), Space);
                Add(new(start, text.SkipBack(End, End - start, Space), Quoting.None));
                if (text[End] != separator)
                {
                    return -1;
                }

                start = End + 1;
            }

            if (odd != 0)
            {
                break;
            }
        }

        return start;
    }

    /// <summary>Reads the cell at an index, and gives the start of the next one, or -1 after the last.</summary>
    private int ReadCell(ReadOnlySpan<byte> text, int start, byte separator, out Cell cell)
    {
        start = text.Skip(start, Names.Longest, Space);
        var end = TryQuoted(text, start, separator, out cell) ? text.Skip(cell.End + 1, Names.Longest, Space) : start;
        end = Separators.Next(text, end, separator);
        cell = cell.Quoting == Quoting.None ? new(start, text.SkipBack(end, end - start, Space), Quoting.None) : cell;
        HasMetEnd |= end == text.Length;
        End = end;
        var length = end == text.Length ? 0 : Separators.LengthAt(text, end, separator);
        return length == 0 ? -1 : end + length;
    }

    private bool TryQuoted(ReadOnlySpan<byte> text, int start, byte separator, out Cell cell)
    {
        // A spreadsheet keeps ="0123" as text.
        var open = text.At(start) == '=' ? start + 1 : start;
        var quote = text.At(open);
        cell = default;
        return (quote == '"' || (quote == '\'' && HasSingleQuotes))
            && (
                TryClose(text, open, separator, Quoting.Doubling, out cell)
                || TryClose(text, open, separator, Quoting.Backslashes, out cell)
            );
    }

    private bool TryClose(ReadOnlySpan<byte> text, int open, byte separator, Quoting quoting, out Cell cell)
    {
        var closer = Literals.Close(text, open + 1, (char)text[open], quoting, wraps: true);
        HasMetEnd |= closer == text.Length;
        var next = closer < 0 ? 0 : text.Skip(closer + 1, Names.Longest, Space);
        var endsCell =
            closer >= 0
            && closer < text.Length
            && (Bytes.IsLineEnd(text.At(next)) || Separators.LengthAt(text, next, separator) > 0);
        cell = endsCell ? new(open + 1, closer, quoting) : default;
        return endsCell;
    }
}

/// <summary>The span of a cell, without its padding and quotes.</summary>
/// <param name="Start">Its first byte.</param>
/// <param name="End">The byte after its last.</param>
/// <param name="Quoting">How quotes within it are escaped. It is none for a cell without quotes.</param>
internal readonly record struct Cell(int Start, int End, Quoting Quoting)
{
    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> text) => text[Start..End];

    public Spelling SpellingIn(ReadOnlySpan<byte> text, byte separator) =>
        new(FieldSyntax.Table, Quoting, Quoting == Quoting.None ? '\0' : text.At(End), (char)separator);
}
