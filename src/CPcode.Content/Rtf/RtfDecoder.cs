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
                _fonts[font.Value] = CodePages.Numbered(CodePageOfCharset(number));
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

    private static int CodePageOfCharset(int charset) =>
        charset switch
        {
            0 or 2 => 1252,
            77 => 10000,
            78 => 10001,
            79 => 10003,
            80 => 10008,
            81 => 10002,
            83 => 10005,
            84 => 10004,
            85 => 10006,
            86 => 10081,
            87 => 10021,
            88 => 10029,
            89 => 10007,
            128 => 932,
            129 => 949,
            130 => 1361,
            134 => 936,
            136 => 950,
            161 => 1253,
            162 => 1254,
            163 => 1258,
            177 => 1255,
            178 => 1256,
            186 => 1257,
            204 => 1251,
            222 => 874,
            238 => 1250,
            254 => 437,
            255 => 850,
            _ => 0,
        };

    private string Decode(ReadOnlySpan<byte> bytes, int font)
    {
        // Programs that fill in templates write UTF-8 as it is, whatever the font.
        var encoding = _fonts.GetValueOrDefault(font) ?? _document;
        if (Ascii.IsValid(bytes) || (!_hasEscapes && encoding.IsSingleByte && Utf8.IsValid(bytes)))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        return LegacyDecoder.Strictly(encoding, bytes) ?? new LegacyDecoder(null).Decode(bytes);
    }
}
