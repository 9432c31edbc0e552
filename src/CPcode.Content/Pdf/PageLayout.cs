using System.Text;

namespace CPcode.Content.Pdf;

/// <summary>
/// Puts glyphs in reading order: rows from the top with tabs between their cells,
/// and the lines of a paragraph kept together.
/// </summary>
internal static class PageLayout
{
    private const int WordsOfProse = 5;

    // Where a paragraph's next line starts, in font sizes.
    private const double TightestLines = 0.5;
    private const double WidestLines = 2.2;
    private const double WidestIndent = 4;

    public static string ToText(List<Glyph> glyphs)
    {
        var rows = Rows(Overprint.Remove(InDrawingOrder(glyphs))).Select(JoinNeighbours).Select(Combs.Join).ToList();
        var lines = rows.SelectMany(row => row).ToDictionary(phrase => phrase, phrase => phrase.ToString());
        var nextLines = LinkParagraphs(lines);
        var text = new StringBuilder();
        foreach (var row in rows)
        {
            foreach (var start in row.Where(lines.ContainsKey))
            {
                text.Append(text is [.., not '\n'] ? "\t" : "");
                var previous = "";
                for (
                    var phrase = start;
                    phrase is not null && lines.Remove(phrase, out var line);
                    phrase = nextLines.GetValueOrDefault(phrase)
                )
                {
                    var startsLine = phrase != start && !IsWrappedNumber(previous, line);
                    text.Append(startsLine ? "\n" : "").Append(line);
                    previous = line;
                }
            }

            text.Append(text is [.., not '\n'] ? "\n" : "");
        }

        return text.ToString();
    }

    /// <summary>Whether a line was broken at a hyphen within a number or a code.</summary>
    private static bool IsWrappedNumber(string line, string next)
    {
        if (line is not [.., var last, '-'] || next is not [var first, ..])
        {
            return false;
        }

        var isWithinCode = char.IsAsciiLetterOrDigit(last) && char.IsAsciiLetterOrDigit(first);
        return isWithinCode && (char.IsAsciiDigit(last) || char.IsAsciiDigit(first));
    }

    private static List<Phrase> InDrawingOrder(List<Glyph> glyphs)
    {
        var phrases = new List<Phrase>();
        foreach (var glyph in Overprint.Remove(glyphs))
        {
            if (phrases is [.., var last] && last.IsContinuedBy(glyph))
            {
                if (!glyph.IsSpace || !last.Glyphs[^1].IsSpace)
                {
                    last.Glyphs.Add(glyph);
                }
            }
            else if (!glyph.IsSpace)
            {
                phrases.Add(new(glyph));
            }
        }

        return phrases;
    }

    private static List<List<Phrase>> Rows(IEnumerable<Phrase> phrases)
    {
        var rows = new List<List<Phrase>>();
        foreach (var phrase in phrases.OrderBy(phrase => phrase.First.Angle).ThenBy(phrase => phrase.First.Line))
        {
            if (rows.Count == 0 || !Phrase.AreOnOneLine(rows[^1][0].First, phrase.First))
            {
                rows.Add([]);
            }

            rows[^1].Add(phrase);
        }

        return rows;
    }

    /// <summary>
    /// Joins what was drawn out of order. Phrases that overlap, such as a value on its dotted line, stay apart.
    /// </summary>
    private static List<Phrase> JoinNeighbours(List<Phrase> row)
    {
        var joined = new List<Phrase>();
        foreach (var phrase in row.OrderBy(phrase => phrase.First.Start))
        {
            if (joined is [.., var last] && last.IsContinuedBy(phrase.First))
            {
                last.Glyphs.AddRange(phrase.Glyphs);
            }
            else
            {
                joined.Add(phrase);
            }
        }

        return joined;
    }

    /// <summary>A line of prose goes on in the line that was drawn next, if that lies right below it.</summary>
    private static Dictionary<Phrase, Phrase> LinkParagraphs(Dictionary<Phrase, string> lines)
    {
        var drawn = lines.Keys.OrderBy(phrase => phrase.First.Operation).ToList();
        return drawn
            .Zip(drawn.Skip(1))
            .Where(pair => MayGoOn(lines[pair.First], lines[pair.Second]))
            .Where(pair => IsRightBelow(pair.First.First, pair.Second.First))
            .ToDictionary(pair => pair.First, pair => pair.Second);

        static bool MayGoOn(string line, string next) =>
            line.AsSpan().Count(' ') >= WordsOfProse - 1 || IsWrappedNumber(line, next);

        static bool IsRightBelow(Glyph upper, Glyph lower) =>
            upper.Angle == lower.Angle
            && (lower.Line - upper.Line) / upper.Size is > TightestLines and < WidestLines
            && Math.Abs(lower.Start - upper.Start) < upper.Size * WidestIndent;
    }
}
