using System.Buffers;
using System.Text;

namespace CPcode.Files;

/// <summary>Reads RFC 4180 text whole, or fails and names the line.</summary>
internal static class TableParser
{
    public static Table Parse(string name, string text, char? separator)
    {
        if (text.Contains('\0'))
        {
            throw new FileFailure(
                FileError.InputOutput,
                $"{name}: It has zero bytes, so it is damaged or is not text."
            );
        }

        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var declared = Separators.TakeDeclaration(ref text);
        return ReadRows(
            name,
            text,
            separator ?? declared ?? Separators.Detect(text),
            firstLine: declared is null ? 1 : 2
        );
    }

    public static string BrokenQuotes(char separator) =>
        "A quoted cell in this row is not closed, or text follows its closing quote. "
        + $"Double each quote inside a cell. The separator was taken to be '{separator}'.";

    private static Table ReadRows(string name, string text, char separator, int firstLine)
    {
        var cells = new ArrayBufferWriter<byte>();
        List<int> cellStarts = [0],
            rowStarts = [0];
        var row = new List<Range>();
        for (var start = 0; start < text.Length; start = row[^1].End.Value + 1)
        {
            if (!TryFindCells(text, start, separator, row))
            {
                throw new FileFailure(
                    FileError.InputOutput,
                    $"{name}({firstLine + text.AsSpan(0, start).Count('\n')}): {BrokenQuotes(separator)}"
                );
            }

            // A spreadsheet saves an empty line as a row of empty cells.
            if (row.TrueForAll(cell => Unquote(text.AsSpan(cell)).IsWhiteSpace()))
            {
                continue;
            }

            foreach (var cell in row)
            {
                Encoding.UTF8.GetBytes(Unquote(text.AsSpan(cell)), cells);
                cellStarts.Add(cells.WrittenCount);
            }

            rowStarts.Add(cellStarts.Count - 1);
        }

        return new Table(name, new CpString(cells.WrittenSpan), [.. cellStarts], [.. rowStarts]);
    }

    /// <summary>
    /// Finds the cells of the row at <paramref name="start"/>, with their quotes. False where one is malformed.
    /// </summary>
    public static bool TryFindCells(string text, int start, char separator, List<Range> row)
    {
        row.Clear();
        while (MeasureCell(text.AsSpan(start), separator) is { } length)
        {
            var end = start + length;
            row.Add(start..end);
            if (end == text.Length || text[end] == '\n')
            {
                return true;
            }

            start = end + 1;
        }

        return false;
    }

    /// <summary>The length of the first cell with its quotes, or null where it is malformed.</summary>
    private static int? MeasureCell(ReadOnlySpan<char> text, char separator)
    {
        if (!text.StartsWith('"'))
        {
            var found = text.IndexOfAny(separator, '\n');
            return found < 0 ? text.Length : found;
        }

        // A doubled quote closes the cell and opens it again.
        var end = 0;
        while (text[end..].StartsWith('"'))
        {
            var close = text[(end + 1)..].IndexOf('"');
            if (close < 0)
            {
                return null;
            }

            end += close + 2;
        }

        return end == text.Length || text[end] == separator || text[end] == '\n' ? end : null;
    }

    public static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        if (cell is not ['"', .. var inner, '"'])
        {
            return cell;
        }

        return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
    }
}
