using System.Text;

namespace CPcode.Content.Ole.Word;

/// <summary>The code page of text that is not Unicode. In Word 6 it depends on the font, or else on the language.</summary>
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

        var codePage = file.Header.UInt16At(0x14) == Macintosh ? MacRoman : OfLanguage(file.Header.UInt16At(6));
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

    private static int OfLanguage(int language) =>
        (language & 0x3FF) switch
        {
            0x01 or 0x20 or 0x29 => 1256,
            0x02 or 0x19 or 0x22 or 0x23 or 0x2F => 1251,
            0x04 => language is 0x0804 or 0x1004 ? 936 : 950,
            0x05 or 0x0E or 0x15 or 0x18 or 0x1A or 0x1B or 0x1C or 0x24 => 1250,
            0x08 => 1253,
            0x0D => 1255,
            0x11 => 932,
            0x12 => 949,
            0x1E => 874,
            0x1F => 1254,
            0x25 or 0x26 or 0x27 => 1257,
            0x2A => 1258,
            _ => 0,
        };
}
