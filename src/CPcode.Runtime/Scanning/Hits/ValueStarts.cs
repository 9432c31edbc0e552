using System.Buffers;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Where a labeled pattern may start under <c>DLP_EDGES = "value"</c>: at what is assigned near a label, or at a cell.
/// Such a pattern matches nearly any word, and looking for each word's label would be slow. Serves one scan at a time.
/// </summary>
internal sealed class ValueStarts(Reading reading, ActiveRules active, int rule)
{
    private const int Reach = 160;
    private const long Unknown = -1;

    // Asking the fields what they hold reads their names, and so must not come up for each cell of a table.
    private const int LeastBetweenReviews = 64;
    private const int TextPerReviewedByte = 4;

    private static readonly SearchValues<byte> BeforeValue = SearchValues.Create(" \t\r\n\"'`=:>,;|+-"u8);
    private static readonly ByteSet Quotes = Chars.Of("\"'`");
    private static readonly ByteSet InQuotes = ~Chars.Of(" \t\r\n\"'`");
    private static readonly ByteSet InCell = ~Chars.Of(" \t\r\n,;|<\"'`");

    // A position at which no field had one of the rule's labels, so that no cell has before the next label.
    private long _unlabeledFrom;
    private long _nextReview;

    private long Origin => reading.Window.Origin;

    /// <summary>Whether a value follows an operator, perhaps after spaces and a quote.</summary>
    public static bool IsAssigned(ReadOnlySpan<byte> text, int start) =>
        text[..text.SkipBack(OpeningOf(text, start), Reach, " "u8)]
            is [.., (byte)'=' or (byte)':']
                or [.., (byte)'=', (byte)'>'];

    /// <summary>Starts on another window.</summary>
    public void Restart() => (_unlabeledFrom, _nextReview) = (Unknown, 0);

    /// <summary>The first start in a range, or its end.</summary>
    public int Next(ReadOnlySpan<byte> text, int from, int to)
    {
        var firstCell = 0;
        if (_unlabeledFrom != Unknown)
        {
            firstCell = (int)Math.Min(reading.Places.FirstOf(rule, _unlabeledFrom) - Origin, to + Reach);
            from = Math.Max(from, firstCell - Reach);
        }

        for (var start = from; start < to; start++)
        {
            var followsMark = start == 0 || BeforeValue.Contains(text[start - 1]);
            if (followsMark && text[start] > ' ' && IsStart(text, start, mayBeCell: start >= firstCell))
            {
                return start;
            }
        }

        return to;
    }

    /// <summary>Learns, at a hit that has just been judged, whether the cells up to the next label can be passed over.</summary>
    public void Review(int start)
    {
        var position = Origin + start;
        if (position < _nextReview || HasLabelNear(start, after: 0))
        {
            return;
        }

        reading.CatchUpSources(start);
        active.BeginReview();
        var isLabeled = reading.ReportLabelsAt(position, rule) || active.WasReported(rule);
        _unlabeledFrom = isLabeled ? Unknown : position;
        _nextReview = isLabeled ? position + LeastBetweenReviews + (TextPerReviewedByte * active.ReviewedBytes) : 0;
    }

    private bool IsStart(ReadOnlySpan<byte> text, int start, bool mayBeCell)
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
            return HasLabelNear(start, after: Reach);
        }

        if (!mayBeCell)
        {
            return false;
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

    private bool HasLabelNear(int start, int after) =>
        reading.Places.FirstOf(rule, Origin + start - Reach, Origin + start + after + 1) != LabelPlaces.None;
}
