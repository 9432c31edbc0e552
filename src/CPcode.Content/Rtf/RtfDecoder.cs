using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CPcode.Content.Rtf;

/// <summary>Collects the bytes of a run, and decodes them in the code page of their font.</summary>
internal sealed class RtfDecoder(Encoding? legacy)
{
    private readonly Dictionary<int, Encoding?> _fonts = [];
    private readonly ArrayBufferWriter<byte> _run = new();
    private Encoding _document = legacy ?? CodePages.Default;
    private int _defaultFont;
    private bool _hasEscapes;

    /// <summary>Takes note of a control word that names a code page.</summary>
    public void Declare(string word, int number, int? font)
    {
        switch (word)
        {
            case "deff":
                _defaultFont = number;
                break;
            case "fcharset" when font is not null:
                _fonts[font.Value] = CodePages.OfFontCharset(number);
                break;
            case "cpg" when font is not null:
                _fonts[font.Value] = CodePages.Numbered(number);
                break;
            case "ansicpg":
                _document = CodePages.Numbered(number) ?? _document;
                break;
            case "mac" or "pc" or "pca":
                _document = CodePages.Named(CharsetOf(word)) ?? _document;
                break;
        }
    }

    public void Add(ReadOnlySpan<byte> bytes, bool isEscape)
    {
        _run.Write(bytes);
        _hasEscapes |= isEscape;
    }

    public string TakeRun(int? font)
    {
        var text = _run.WrittenCount == 0 ? "" : Decode(_run.WrittenSpan, font ?? _defaultFont);
        _run.ResetWrittenCount();
        _hasEscapes = false;
        return text;
    }

    private static string CharsetOf(string word) =>
        word switch
        {
            "mac" => "macintosh",
            "pc" => "ibm437",
            _ => "ibm850",
        };

    private string Decode(ReadOnlySpan<byte> bytes, int font)
    {
        // Programs that fill in templates write UTF-8 as it is, whatever the font.
        var encoding = _fonts.GetValueOrDefault(font) ?? _document;
        var mayBeUtf8 = !_hasEscapes && encoding.IsSingleByte;
        if (mayBeUtf8 ? Utf8.IsValid(bytes) : Ascii.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        return TextBytes.Strictly(encoding, bytes) ?? TextBytes.Decode(bytes);
    }
}
