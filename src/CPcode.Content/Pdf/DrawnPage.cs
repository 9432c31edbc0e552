using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>What a page draws.</summary>
internal sealed class DrawnPage(DictionaryToken dictionary)
{
    // A scan often has a little real text on top, such as a page number or the scanner's stamp.
    private const int GlyphsOfAStamp = 100;

    // Letters drawn as outlines take a few curves each.
    private const int CurvesOfAWord = 50;

    // A bullet or a formula's bracket often has no mapping, and hides nothing.
    private const int UnknownGlyphsOfAWord = 3;

    public DictionaryToken Dictionary => dictionary;

    public List<Glyph> Glyphs { get; } = [];

    /// <summary>What the annotations and form fields draw, each by itself.</summary>
    public List<List<Glyph>> Appearances { get; } = [];

    /// <summary>The area of all pictures, as a share of the page.</summary>
    public double PictureShare { get; set; }

    public int Curves { get; set; }

    /// <summary>Why the page may show words that its glyphs do not give.</summary>
    public string? FindProblem()
    {
        var known = Glyphs.Count(glyph => !glyph.IsSpace && glyph.Text != Glyph.Unknown);
        if (
            Appearances.Prepend(Glyphs).Any(HasUnknownWord)
            || Glyphs.Count(glyph => glyph.Text == Glyph.Unknown) > known
        )
        {
            return "The page has text in a font with no Unicode mapping.";
        }

        if (known == 0 ? PictureShare > 0 : known < GlyphsOfAStamp && PictureShare > 0.5)
        {
            return "The page is a picture, such as a scan, and text in pictures is not read.";
        }

        return known == 0 && Curves >= CurvesOfAWord
            ? "The page has only drawings, and text drawn as outlines is not read."
            : null;
    }

    private static bool HasUnknownWord(List<Glyph> glyphs)
    {
        var length = 0;
        for (var i = 0; i < glyphs.Count && length < UnknownGlyphsOfAWord; i++)
        {
            var isOnSameLine = i > 0 && Math.Abs(glyphs[i].Line - glyphs[i - 1].Line) < glyphs[i].Size / 2;
            length =
                glyphs[i].Text != Glyph.Unknown ? 0
                : isOnSameLine ? length + 1
                : 1;
        }

        return length >= UnknownGlyphsOfAWord;
    }
}
