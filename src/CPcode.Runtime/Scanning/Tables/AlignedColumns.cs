namespace CPcode.Scanning;

/// <summary>
/// Where the headings of a table stand whose columns are aligned with spaces, in characters from the line's start.
/// </summary>
internal sealed class AlignedColumns
{
    private PlacedList<Stretch> _spans = new();
    private PlacedList<Stretch> _offered = new();

    /// <summary>
    /// Splits a line where it has two spaces, or where a ruler under it has one. <see cref="Keep"/> then keeps the
    /// places.
    /// </summary>
    public void Split(ReadOnlySpan<byte> line, ReadOnlySpan<byte> ruler, NameList cells)
    {
        cells.Clear();
        _offered.Clear();
        var guide = ruler.IsEmpty ? line : ruler;
        var gap = ruler.IsEmpty ? "  "u8 : " "u8;
        var (start, counted, characters) = (0, 0, 0);
        while (cells.Count < Columns.Most && guide[start..].IndexOfAnyExcept((byte)' ') is >= 0 and var spaces)
        {
            start += spaces;
            var length = guide[start..].IndexOf(gap);
            var end = length < 0 ? guide.Length : start + length;
            characters += Utf8Edges.CountUtf16Units(guide[counted..start]);
            _offered.Add(new(characters, characters + Utf8Edges.CountUtf16Units(guide[start..end])));
            cells.Add(Marks.Trim(line[Math.Min(start, line.Length)..Math.Min(end, line.Length)]));
            (counted, start) = (start, end);
        }
    }

    public void Keep() => (_spans, _offered) = (_offered, _spans);

    /// <summary>The first cell of a row, which starts at an index and ends with the text.</summary>
    public AlignedCell First(ReadOnlySpan<byte> text, int start) => Next(text, new(start, start, 0, -1, false));

    /// <summary>The next cell of a row. After the last one, it starts at the text's end.</summary>
    public AlignedCell Next(ReadOnlySpan<byte> text, AlignedCell previous)
    {
        var start = text.Skip(previous.End, text.Length, " "u8);
        var first = previous.LastCharacter + (start - previous.End);
        var (end, last) = (start, first);
        do
        {
            var next = text[Math.Min(text.Length, end + 1)..].IndexOf((byte)' ') is >= 0 and var length
                ? end + 1 + length
                : text.Length;
            last += Utf8Edges.CountUtf16Units(text[end..next]);
            end = next;
        } while (end + 1 < text.Length && text[end + 1] != ' ' && !EndsCell(first, last));

        var (column, mostOverlap) = (-1, 0L);
        for (
            var index = Math.Max(0, _spans.FirstFrom(first) - 1);
            index < _spans.Count && _spans[index].Start < last;
            index++
        )
        {
            var overlap = Math.Min(_spans[index].End, last) - Math.Max(_spans[index].Start, first);
            (column, mostOverlap) = overlap > mostOverlap ? (index, overlap) : (column, mostOverlap);
        }

        var isFlush = column >= 0 && (_spans[column].Start == first || _spans[column].End == last);
        return new(start, end, last, column, isFlush);
    }

    /// <summary>
    /// A full cell has only one space after it. Then the next starts under its heading, or this one ends so.
    /// </summary>
    private bool EndsCell(int first, int last)
    {
        var next = _spans.FirstFrom(last);
        var isFollowed = next < _spans.Count && _spans[next].Start == last + 1;
        return isFollowed || (next > 0 && _spans[next - 1].End == last && _spans[next - 1].Start != first);
    }
}

/// <param name="Start">Its first byte.</param>
/// <param name="End">The byte after its last.</param>
/// <param name="LastCharacter">How many characters of its line come before its end.</param>
/// <param name="Column">The column that it overlaps the most, or -1.</param>
/// <param name="IsFlush">Whether it starts or ends where that heading does.</param>
internal readonly record struct AlignedCell(int Start, int End, int LastCharacter, int Column, bool IsFlush);
