namespace CPcode.Scanning;

/// <summary>Where the headings of a table stand whose columns are aligned with spaces, in characters from the line's start.</summary>
internal sealed class AlignedColumns
{
    private List<(int Start, int End)> _spans = [];
    private List<(int Start, int End)> _offered = [];

    /// <summary>Splits a line where it has two spaces, or where a ruler under it has one. <see cref="Keep"/> then keeps the places.</summary>
    public void Split(ReadOnlySpan<byte> line, ReadOnlySpan<byte> ruler, NameList cells)
    {
        cells.Clear();
        _offered.Clear();
        var guide = ruler.IsEmpty ? line : ruler;
        var gap = ruler.IsEmpty ? "  "u8 : " "u8;
        var (start, counted, characters) = (0, 0, 0);
        while (cells.Count < Headings.MostColumns && guide[start..].IndexOfAnyExcept((byte)' ') is >= 0 and var spaces)
        {
            start += spaces;
            var length = guide[start..].IndexOf(gap);
            var end = length < 0 ? guide.Length : start + length;
            characters += Utf8Edges.CountUtf16Units(guide[counted..start]);
            _offered.Add((characters, characters + Utf8Edges.CountUtf16Units(guide[start..end])));
            cells.Add(Marks.Trim(line[Math.Min(start, line.Length)..Math.Min(end, line.Length)]));
            (counted, start) = (start, end);
        }
    }

    public void Keep() => (_spans, _offered) = (_offered, _spans);

    /// <summary>The column that overlaps a value the most, or -1.</summary>
    /// <param name="before">The text of the line before the value.</param>
    /// <param name="length">The value's length.</param>
    /// <param name="isFlush">Whether the value starts or ends where the heading does.</param>
    public int ColumnOf(ReadOnlySpan<byte> before, int length, out bool isFlush)
    {
        var start = Utf8Edges.CountUtf16Units(before);
        var (best, mostOverlap) = (-1, 0);
        for (var column = 0; column < _spans.Count && _spans[column].Start < start + length; column++)
        {
            var overlap = Math.Min(_spans[column].End, start + length) - Math.Max(_spans[column].Start, start);
            if (overlap > mostOverlap)
            {
                (best, mostOverlap) = (column, overlap);
            }
        }

        isFlush = best >= 0 && (_spans[best].Start == start || _spans[best].End == start + length);
        return best;
    }
}
