using System.Text;

namespace CPcode.Content.Ole.Word;

/// <summary>
/// The code page of text that is not Unicode. In Word 6 it depends on the font, or else on the language.
/// </summary>
internal sealed class WordEncodings
{
    private const int Macintosh = 256;
    private const int MacRoman = 10000;
    private const int SymbolCharset = 2;
    private const int CharsetOffset = 4;

    private readonly List<Encoding?> _ofFonts = [];

    public WordEncodings(WordFile file)
    {
        if (!file.IsWord6)
        {
            Default = CodePages.Default;
            return;
        }

        var codePage = file.Header.UInt16At(0x14) == Macintosh ? MacRoman : Locales.CodePageOf(file.Header.UInt16At(6));
        Default = CodePages.Numbered(codePage) ?? file.Context.Options.LegacyEncoding ?? CodePages.Default;
        var fonts = file[Structure.Fonts];
        for (var offset = sizeof(ushort); offset + CharsetOffset < fonts.Length; offset += fonts.ByteAt(offset) + 1)
        {
            // The first sets are the default and symbols, which leave it to the document's language.
            var charset = fonts.ByteAt(offset + CharsetOffset);
            _ofFonts.Add(charset > SymbolCharset ? CodePages.OfFontCharset(charset) : null);
        }
    }

    public Encoding Default { get; }

    public Encoding Of(int? font) => _ofFonts.ElementAtOrDefault(font ?? -1) ?? Default;
}
