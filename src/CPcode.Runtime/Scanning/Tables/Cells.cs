using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Reads a value whose label is in the cell to its left, as in a sheet of two columns.</summary>
internal static class Cells
{
    private const int LongestLead = 48;

    private static readonly ByteSet AfterName = Chars.Of(" :*");
    private static readonly ByteSet BeforeName = Chars.Letter | Chars.Of(" *");

    public static bool TryRightOf(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var mark = text.Skip(name.After, LongestLead, AfterName);
        var separator = (byte)text.At(mark);
        if (separator is not ((byte)'\t' or (byte)',' or (byte)';' or Separators.Bar))
        {
            return false;
        }

        // Commas are everywhere in code and prose, so there the label must be its
        // row's first cell, with no space after.
        var cellStart = text.SkipBack(name.Before, LongestLead, BeforeName);
        var isFirst = Bytes.IsLineEnd(text.At(text.SkipBack(cellStart, LongestLead, [separator]) - 1));
        var isFirm = separator is (byte)'\t' or Separators.Bar;
        var isCell = isFirm
            ? isFirst || text.At(cellStart - 1) == separator
            : isFirst && text.At(mark + 1) != ' ' && text[cellStart] != ' ';
        if (!isCell)
        {
            return false;
        }

        var row = lexing.Row;
        row.Read(text, mark + 1, separator);
        if (row.HasMetEnd)
        {
            lexing.MeetEnd();
        }

        // A word to the right is more often the next heading.
        var cell = row.Cells[0];
        var value = cell.In(text);
        var isLast = !text[Math.Min(row.End, cell.End + 1)..row.End].ContainsAnyExcept(separator, (byte)' ');
        var isValue = !CodeLexer.IsWords(value) || (isLast && value.HasDigit() && !value.Contains((byte)' '));
        return isValue && lexing.Add(new(cell.Start, cell.End, name, cell.SpellingIn(text, separator)));
    }
}
