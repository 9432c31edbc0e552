namespace CPcode.Redaction;

/// <summary>Finds the cells of the lines that a range lies in, if they are rows of a table.</summary>
internal static class CellSegments
{
    public const string Separators = ",;\t|";

    private const int LongestRow = 64 * 1024;

    /// <summary>The cells, or null. Rows are lines that have as many cells as each other, or one that has as many as the heading.</summary>
    /// <param name="text">The text.</param>
    /// <param name="start">The range's start.</param>
    /// <param name="end">The range's end.</param>
    /// <param name="heading">The document's first line, unless the range starts in that.</param>
    public static List<Segment>? Around(string text, int start, int end, string heading)
    {
        var lines = LinesAround(text, start, end);
        foreach (var separator in Separators)
        {
            var rows = lines.ConvertAll(line => Split(text, line.Start, line.End, separator));
            var width = lines.Count > 1 ? rows[0]?.Count : Split(heading, 0, heading.Length, separator)?.Count;
            if (width > 1 && rows.TrueForAll(row => row?.Count == width))
            {
                return [.. rows.SelectMany(row => row!)];
            }
        }

        return null;
    }

    private static List<(int Start, int End)> LinesAround(string text, int start, int end)
    {
        var before = text.AsSpan(Math.Max(0, start - LongestRow)..start);
        List<(int Start, int End)> lines = [];
        for (var first = start - before.Length + before.LastIndexOf('\n') + 1; first < end; )
        {
            var rest = text.AsSpan(first, Math.Min(2 * LongestRow, text.Length - first));
            var line = rest[..rest.EndOfLine(0)];
            lines.Add((first, first + line.TrimEnd('\r').Length));
            first += line.Length + 1;
        }

        return lines;
    }

    /// <summary>The cells of a line, without their quotes. Null where a quote is left open.</summary>
    private static List<Segment>? Split(string text, int start, int end, char separator)
    {
        List<Segment> cells = [];
        var isQuoted = false;
        for (var index = start; index <= end; index++)
        {
            if (index == end || (text[index] == separator && !isQuoted))
            {
                var quote = text.AsSpan(start..index) is ['"', .., '"'] ? 1 : 0;
                cells.Add(new(start + quote, index - quote, SegmentKind.Cell, $"{cells.Count}"));
                start = index + 1;
            }
            else if (text[index] == '"' && text[start] == '"')
            {
                isQuoted = !isQuoted;
            }
        }

        return isQuoted ? null : cells;
    }
}
