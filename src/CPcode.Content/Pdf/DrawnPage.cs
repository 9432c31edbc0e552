using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>What a page draws.</summary>
internal sealed class DrawnPage(DictionaryToken dictionary)
{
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

    /// <summary>They are kept only where they are to be read.</summary>
    public List<IPdfImage> Pictures { get; } = [];

    public int Curves { get; set; }

    /// <summary>Why the page may show words that its glyphs do not give.</summary>
    public string? FindProblem(bool arePicturesRead)
    {
        var (known, unknown) = (0, 0);
        foreach (var glyph in Glyphs)
        {
            unknown += glyph.IsUnknown ? 1 : 0;
            known += glyph.IsUnknown || glyph.IsSpace ? 0 : 1;
        }

        if (unknown > known || (unknown > 0 && HasUnknownWord(Glyphs)) || Appearances.Exists(HasUnknownWord))
        {
            return "The page has text in a font with no Unicode mapping.";
        }

        // The text on top of a scan may be only a stamp, however long it is.
        var isPicture = PictureShare > (known == 0 ? 0 : 0.5);
        if (isPicture && !arePicturesRead)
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
            if (glyphs[i].IsUnknown)
            {
                length = isOnSameLine ? length + 1 : 1;
            }
            else
            {
                length = 0;
            }
        }

        return length >= UnknownGlyphsOfAWord;
    }
}
