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
    private static readonly ByteSet InQuotes = ~Chars.Of(" \t\r\n\"'`");
    private static readonly ByteSet InCell = ~Chars.Of(" \t\r\n,;|<\"'`");

    // A position at which no field had one of the rule's labels, so that no cell has before the next label.
    private long _unlabeledFrom;
    private long _nextReview;

    private long Origin => reading.Window.Origin;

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
        if (isLabeled)
        {
            _unlabeledFrom = Unknown;
            _nextReview = position + LeastBetweenReviews + (TextPerReviewedByte * active.ReviewedBytes);
        }
        else
        {
            _unlabeledFrom = position;
            _nextReview = 0;
        }
    }

    private bool IsStart(ReadOnlySpan<byte> text, int start, bool mayBeCell)
    {
        var lead = ValueLead.Before(text, start);
        if (lead.MarkEnd == 0)
        {
            return true;
        }

        if (lead.IsAssignment)
        {
            return HasLabelNear(start, after: Reach);
        }

        if (!mayBeCell)
        {
            return false;
        }

        if (lead.IsQuoted)
        {
            var end = text.Skip(start, Reach, InQuotes);
            return ValueLead.Quotes.Contains((byte)text.At(end));
        }

        return StartsCell(text, lead) && EndsCell(text, start);
    }

    private static bool StartsCell(ReadOnlySpan<byte> text, ValueLead lead)
    {
        var mark = text.At(lead.MarkEnd - 1);
        var isLineMark = mark is '+' or '-' && text.At(lead.MarkEnd - 2) is '\n' or '\r' or ' ' or '\0';
        var followsSeparator = mark is ',' or ';' or '|' or '>' or '\t' or '\n' or '\r' || isLineMark;
        var followsBorder = mark > 0x7F && lead.Spaces > 0;
        return followsSeparator || followsBorder || lead.Spaces > 1;
    }

    /// <summary>Whether a text is not followed by a further word, as in prose.</summary>
    private static bool EndsCell(ReadOnlySpan<byte> text, int start)
    {
        var end = text.Skip(start, Reach, InCell);
        return text.At(end) != ' ' || text.At(end + 1) is ' ' or '|' or '#' or '\r' or '\n' or '\0' or > '\x7F';
    }

    private bool HasLabelNear(int start, int after) =>
        reading.Places.FirstOf(rule, Origin + start - Reach, Origin + start + after + 1) != LabelPlaces.None;
}
