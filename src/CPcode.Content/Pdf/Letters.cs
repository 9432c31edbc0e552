using System.Runtime.CompilerServices;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.PdfFonts;

namespace CPcode.Content.Pdf;

/// <summary>
/// Remembers what a font's codes stand for, as PdfPig looks up names and outlines each time that it is asked.
/// </summary>
internal sealed class Letters(IFont font)
{
    private static readonly ConditionalWeakTable<IFont, Letters> ByFont = [];

    private readonly Dictionary<int, Letter> _byCode = [];
    private readonly Letter?[] _byByte = new Letter?[256];
    private readonly Dictionary<int, Letter> _byPair = [];

    public IFont Font => font;

    public Letter this[int code] =>
        _byCode.TryGetValue(code, out var letter)
            ? letter
            : _byCode[code] = new(code, TextOf(code), font.GetBoundingBox(code).Width);

    public static Letters Of(IFont font) => ByFont.GetValue(font, static font => new(font));

    /// <summary>The first letter of a string.</summary>
    /// <param name="codes">The string, which is not empty.</param>
    /// <param name="length">The bytes that the letter takes.</param>
    public Letter Read(ReadOnlySpan<byte> codes, out int length)
    {
        length = 1;
        if (_byByte[codes[0]] is { } letter)
        {
            return letter;
        }

        length = 2;
        return codes.Length > 1 && _byPair.TryGetValue(PairOf(codes), out letter) ? letter : Learn(codes, out length);
    }

    private static int PairOf(ReadOnlySpan<byte> codes) => (codes[0] << 8) | codes[1];

    private static bool IsMeaningless(char character) =>
        character is '\uFFFD' or (>= '\uE000' and <= '\uF8FF')
        || (char.IsControl(character) && !char.IsWhiteSpace(character));

    private Letter Learn(ReadOnlySpan<byte> codes, out int length)
    {
        const int LongestCode = 4;
        var input = new MemoryInputBytes(codes[..Math.Min(codes.Length, LongestCode)].ToArray());
        input.MoveNext();
        var letter = this[font.ReadCharacterCode(input, out _)];
        length = Math.Max(1, (int)input.CurrentOffset);

        // Bytes that stand for nothing here may start a longer code elsewhere.
        var isKnown = letter.Text != Glyph.Unknown;
        if (isKnown && length == 1)
        {
            _byByte[codes[0]] = letter;
        }
        else if (isKnown && length == 2)
        {
            _byPair[PairOf(codes)] = letter;
        }

        return letter;
    }

    private string TextOf(int code) =>
        font.TryGetUnicode(code, out var text) && text is not null && !text.Any(IsMeaningless) ? text : Glyph.Unknown;

    /// <param name="Code">Its number in the font.</param>
    /// <param name="Text">As in <see cref="Glyph.Text"/>.</param>
    /// <param name="Width">As a share of the font's size.</param>
    internal sealed record Letter(int Code, string Text, double Width);
}
