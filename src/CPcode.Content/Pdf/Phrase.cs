using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Content.Pdf;

/// <summary>
/// Glyphs that follow each other on one line, with no gap as wide as that between columns. Distances are in font sizes.
/// </summary>
internal sealed partial class Phrase(Glyph first)
{
    private const double WordGap = 0.14;
    private const double ColumnGap = 0.8;

    // Justified lines stretch their spaces.
    private const double ColumnGapAfterSpace = 1.5;
    private const double Overlap = 0.3;
    private const int LongestGroup = 7;

    public List<Glyph> Glyphs { get; } = [first];

    public Glyph First => Glyphs[0];

    public Glyph Last => Glyphs[^1].IsSpace ? Glyphs[^2] : Glyphs[^1];

    public static bool AreOnOneLine(Glyph one, Glyph other) =>
        one.Angle == other.Angle && Math.Abs(one.Line - other.Line) < Math.Min(one.Size, other.Size) * 0.5;

    public bool IsContinuedBy(Glyph next)
    {
        var last = Last;
        var gap = (next.Start - last.End) / Math.Max(last.Size, next.Size);
        return AreOnOneLine(last, next)
            && gap > -Overlap
            && gap < (Glyphs[^1].IsSpace ? ColumnGapAfterSpace : ColumnGap);
    }

    public override string ToString()
    {
        var (text, wordGap) = (new StringBuilder(Glyphs.Count), WordGap + LetterSpacing());
        for (var i = 0; i < Glyphs.Count; i++)
        {
            var glyph = Glyphs[i];
            if (glyph.IsSpace)
            {
                continue;
            }

            if (i > 0 && IsWordAfterNumber(i))
            {
                text.Append('\t');
            }
            else if (i > 0 && AreApart(Glyphs[i - 1], glyph, wordGap))
            {
                text.Append(IsCellBorder(i) ? '\t' : ' ');
            }

            // Ligatures and the shaped forms of Arabic letters stand for plain letters.
            text.Append(
                glyph.Text is [>= '\uFB00' and <= '\uFDCF' or >= '\uFE70' and <= '\uFEFC']
                    ? glyph.Text.Normalize(NormalizationForm.FormKC)
                    : glyph.Text
            );
        }

        var line = text.ToString();
        return Ascii.IsValid(line) ? line : RightToLeft().Replace(line, words => string.Concat(words.Value.Reverse()));
    }

    [GeneratedRegex(@"[\u0590-\u065F\u066E-\u06EF]+(?: [\u0590-\u065F\u066E-\u06EF]+)*")]
    private static partial Regex RightToLeft();

    private static bool AreApart(Glyph before, Glyph glyph, double wordGap)
    {
        // A raised footnote mark is not a further digit.
        var isRaised = before.Line - glyph.Line > before.Size / 4;
        var hasGap = glyph.Start - before.End > wordGap * glyph.Size;
        return before.IsSpace || hasGap || isRaised;
    }

    /// <summary>
    /// Tight cells look like words. But where no space is drawn, digits too many for a group end their number.
    /// </summary>
    private bool IsCellBorder(int index) =>
        !Glyphs[index - 1].IsSpace
        && Glyphs[index - 1].Operation != Glyphs[index].Operation
        && (DigitsFrom(index - 1, -1), DigitsFrom(index, 1)) is (> LongestGroup, > 0) or (> 0, > LongestGroup);

    /// <summary>A number that fills its cell leaves no gap before the next one. But the two are drawn apart.</summary>
    private bool IsWordAfterNumber(int index)
    {
        var (before, glyph) = (Glyphs[index - 1], Glyphs[index]);
        if (before.Operation == glyph.Operation || !IsDigit(before) || index + 1 == Glyphs.Count)
        {
            return false;
        }

        // One letter may belong to the number, as in a Spanish ID.
        var next = Glyphs[index + 1];
        return IsLetter(glyph) && IsLetter(next) && next.Operation == glyph.Operation && EndsLongNumber(index - 1);
    }

    /// <summary>Whether many digits, grouped or not, end here. Those that end a key or a code do not count.</summary>
    private bool EndsLongNumber(int index)
    {
        var digits = 0;
        for (var i = index; i >= 0 && Glyphs[i].Operation == Glyphs[index].Operation; i--)
        {
            if (IsDigit(Glyphs[i]))
            {
                digits++;
            }
            else if (!Glyphs[i].IsSpace && Glyphs[i].Text != "-")
            {
                return digits > LongestGroup && !IsDigit(Glyphs[i + 1]);
            }
        }

        return digits > LongestGroup;
    }

    private static bool IsDigit(Glyph glyph) => glyph.Text is [>= '0' and <= '9'];

    private static bool IsLetter(Glyph glyph) => glyph.Text is [var first, ..] && char.IsLetter(first);

    private int DigitsFrom(int index, int step)
    {
        var count = 0;
        for (var i = index; i >= 0 && i < Glyphs.Count && count <= LongestGroup; i += step)
        {
            if (!IsDigit(Glyphs[i]) || Glyphs[i].Operation != Glyphs[index].Operation)
            {
                break;
            }

            count++;
        }

        return count;
    }

    /// <summary>The gap that most letters have, as in spaced-out text. It does not part words.</summary>
    private double LetterSpacing()
    {
        const int MostOnStack = 256;
        var gaps = Glyphs.Count <= MostOnStack ? stackalloc double[Glyphs.Count] : new double[Glyphs.Count];
        var (count, touching) = (0, 0);
        for (var i = 1; i < Glyphs.Count; i++)
        {
            var (before, glyph) = (Glyphs[i - 1], Glyphs[i]);
            if (!before.IsSpace && !glyph.IsSpace)
            {
                gaps[count++] = (glyph.Start - before.End) / before.Size;
                touching += glyph.Start <= before.End ? 1 : 0;
            }
        }

        // Most lines have no such gap, and need no sorting to show it.
        if (count < 4 || touching > count / 4)
        {
            return 0;
        }

        gaps[..count].Sort();
        return gaps[count / 4];
    }
}
