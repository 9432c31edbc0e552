using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Where a labeled pattern may start under <c>DLP_EDGES = "value"</c>: at what is assigned near a label, or at a cell.
/// Such a pattern matches nearly any word, and looking for each word's label would be slow. Serves one scan at a time.
/// </summary>
internal sealed class ValueStarts(LabelIndex labels, int rule)
{
    private const int Reach = 160;
    private const int Slice = 4096;

    private static readonly ByteSet Quotes = Chars.Of("\"'`");
    private static readonly ByteSet InQuotes = ~Chars.Of(" \t\r\n\"'`");
    private static readonly ByteSet InCell = ~Chars.Of(" \t\r\n,;|<\"'`");

    private readonly LabelMatches _matches = new();
    private int _searched;
    private int _lastLabel;

    /// <summary>Whether a value follows an operator, perhaps after spaces and a quote.</summary>
    public static bool IsAssigned(ReadOnlySpan<byte> text, int start) =>
        text[..text.SkipBack(OpeningOf(text, start), Reach, " "u8)]
            is [.., (byte)'=' or (byte)':']
                or [.., (byte)'=', (byte)'>'];

    /// <summary>Starts on another window.</summary>
    public void Restart() => (_searched, _lastLabel) = (0, -Reach - 1);

    /// <summary>Within a window, it must be asked in order of position.</summary>
    public bool Has(ReadOnlySpan<byte> text, int start)
    {
        var opening = OpeningOf(text, start);
        var isQuoted = opening < start;
        var gapStart = text.SkipBack(opening, Reach, " "u8);
        if (gapStart == 0)
        {
            return true;
        }

        if (IsAssigned(text, start))
        {
            return HasLabelNear(text, start);
        }

        var mark = text.At(gapStart - 1);
        var isLineMark = mark is '+' or '-' && text.At(gapStart - 2) is '\n' or '\r' or ' ' or '\0';
        var followsSeparator = mark is ',' or ';' or '|' or '>' or '\t' or '\n' or '\r' || isLineMark;
        var followsBorder = mark > 0x7F && gapStart < opening;
        return isQuoted
            ? Quotes.Contains((byte)text.At(text.Skip(start, Reach, InQuotes)))
            : (followsSeparator || followsBorder || opening - gapStart > 1) && EndsCell(text, start);
    }

    private static int OpeningOf(ReadOnlySpan<byte> text, int start) =>
        Quotes.Contains((byte)text.At(start - 1)) ? start - 1 : start;

    /// <summary>Whether a text is not followed by a further word, as in prose.</summary>
    private static bool EndsCell(ReadOnlySpan<byte> text, int start)
    {
        var end = text.Skip(start, Reach, InCell);
        return text.At(end) != ' ' || text.At(end + 1) is ' ' or '|' or '#' or '\r' or '\n' or '\0' or > '\x7F';
    }

    private bool HasLabelNear(ReadOnlySpan<byte> text, int start)
    {
        _searched = Math.Max(_searched, start - Reach);
        while (_lastLabel < start - Reach && _searched < Math.Min(text.Length, start + Reach))
        {
            var end = Math.Min(text.Length, _searched + Slice);
            _matches.Clear();
            labels.Find(text, _searched, Math.Min(text.Length, end + LabelIndex.LongestLabel), _matches);
            _searched = end;
            foreach (var match in _matches.All)
            {
                if (match.Label.RoleFor(rule) == Role.Own)
                {
                    (_lastLabel, _searched) = (match.Start, match.Start + 1);
                    break;
                }
            }
        }

        return Math.Abs(_lastLabel - start) <= Reach;
    }
}
