using System.Runtime.CompilerServices;
using UglyToad.PdfPig.PdfFonts;

namespace CPcode.Content.Pdf;

/// <summary>Remembers what a font's codes stand for, as PdfPig looks up names and outlines each time that it is asked.</summary>
internal sealed class Letters(IFont font)
{
    private static readonly ConditionalWeakTable<IFont, Letters> ByFont = [];

    private readonly Dictionary<int, Letter> _byCode = [];

    public IFont Font => font;

    public Letter this[int code] =>
        _byCode.TryGetValue(code, out var letter)
            ? letter
            : _byCode[code] = new(TextOf(code), font.GetBoundingBox(code).Width);

    public static Letters Of(IFont font) => ByFont.GetValue(font, static font => new(font));

    private static bool IsMeaningless(char character) =>
        character is '\uFFFD' or (>= '\uE000' and <= '\uF8FF')
        || (char.IsControl(character) && !char.IsWhiteSpace(character));

    private string TextOf(int code) =>
        font.TryGetUnicode(code, out var text) && text is not null && !text.Any(IsMeaningless) ? text : Glyph.Unknown;

    /// <param name="Text">As in <see cref="Glyph.Text"/>.</param>
    /// <param name="Width">As a share of the font's size.</param>
    internal sealed record Letter(string Text, double Width);
}
