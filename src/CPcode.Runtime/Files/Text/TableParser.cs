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
            throw new FileFailure(FileError.InputOutput, $"{name}: It has zero bytes, so it is damaged or is not text. Save a workbook as CSV first.");
        }

        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var declared = Separators.TakeDeclaration(ref text);
        return ReadRows(name, text, separator ?? declared ?? Separators.Detect(text), firstLine: declared is null ? 1 : 2);
    }

    private static Table ReadRows(string name, ReadOnlySpan<char> text, char separator, int firstLine)
    {
        var cells = new ArrayBufferWriter<byte>();
        List<int> cellStarts = [0], rowStarts = [0];
        for (var rest = text; !rest.IsEmpty;)
        {
            var rowStart = text.Length - rest.Length;
            if (MeasureRow(rest, separator, out var isBlank) is not { } length)
            {
                throw new FileFailure(
                    FileError.InputOutput,
                    $"{name}({firstLine + text[..rowStart].Count('\n')}): A quoted cell in this row is not closed, or text follows its closing quote. " +
                    $"Double each quote inside a cell. The separator was taken to be '{separator}'.");
            }

            // A spreadsheet saves an empty line as a row of empty cells.
            if (!isBlank)
            {
                for (var start = 0; start <= length;)
                {
                    var cell = rest.Slice(start, MeasureCell(rest[start..], separator)!.Value);
                    Encoding.UTF8.GetBytes(Unquote(cell), cells);
                    cellStarts.Add(cells.WrittenCount);
                    start += cell.Length + 1;
                }

                rowStarts.Add(cellStarts.Count - 1);
            }

            rest = rest[Math.Min(length + 1, rest.Length)..];
        }

        return new Table(name, new CpString(cells.WrittenSpan), [.. cellStarts], [.. rowStarts]);
    }

    /// <summary>The length of the first row without its line end, or null where one of its cells is malformed.</summary>
    private static int? MeasureRow(ReadOnlySpan<char> text, char separator, out bool isBlank)
    {
        isBlank = true;
        for (var start = 0; MeasureCell(text[start..], separator) is { } length; start += length + 1)
        {
            isBlank &= Unquote(text.Slice(start, length)).IsWhiteSpace();
            if (start + length == text.Length || text[start + length] == '\n')
            {
                return start + length;
            }
        }

        return null;
    }

    /// <summary>The length of the first cell with its quotes, or null where it is malformed.</summary>
    private static int? MeasureCell(ReadOnlySpan<char> text, char separator)
    {
        if (!text.StartsWith('"'))
        {
            return text.IndexOfAny(separator, '\n') is >= 0 and var found ? found : text.Length;
        }

        // A doubled quote closes the cell and opens it again.
        var end = 0;
        while (text[end..].StartsWith('"') && text[(end + 1)..].IndexOf('"') is >= 0 and var close)
        {
            end += close + 2;
        }

        return end == text.Length || text[end] == separator || text[end] == '\n' ? end : null;
    }

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell is not ['"', .. var inner, '"'] ? cell : inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
}
