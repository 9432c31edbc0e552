using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Finds the cells of the lines that a range lies in, if they are rows of a table.</summary>
internal static class CellSegments
{
    public const string Separators = ",;\t|";

    private const int LongestRow = 64 * 1024;

    /// <summary>
    /// The cells, or null. Rows are lines that have as many cells as each other,
    /// or one that has as many as the heading.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="start">The range's start.</param>
    /// <param name="end">The range's end.</param>
    /// <param name="heading">The document's first line, unless the range starts in that.</param>
    public static List<Segment>? Around(ReadOnlySpan<byte> text, int start, int end, ReadOnlySpan<byte> heading)
    {
        var before = text.Before(start, LongestRow);
        var first = start - before.Length + before.LastLineStart();
        var row = new Row();
        foreach (byte separator in Separators)
        {
            List<Segment> cells = [];
            List<int> widths = [];
            for (
                var next = first;
                next < end;
                next = text.Skip(row.End, 2, "\r\n"u8) + (row.End == text.Length ? 1 : 0)
            )
            {
                // A row is one line here. A quoted cell that is wrapped needs no splitting.
                var line = text.After(next, 2 * LongestRow);
                row.Read(
                    text[..(next + (line.IndexOfLineEnd() is >= 0 and var length ? length : line.Length))],
                    next,
                    separator
                );
                widths.Add(row.Count);
                for (var column = 0; column < row.Count; column++)
                {
                    cells.Add(new(row.Cells[column].Start, row.Cells[column].End, SegmentKind.Cell, $"{column}"));
                }
            }

            row.Read(heading, 0, separator);
            var width = widths.Count > 1 ? widths[0] : row.Count;
            if (width > 1 && widths.TrueForAll(other => other == width))
            {
                return cells;
            }
        }

        return null;
    }
}
