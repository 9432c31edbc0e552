using System.Text;

namespace CPcode.Content;

/// <summary>Finds legacy code pages by name or by number.</summary>
internal static class CodePages
{
    private const int Western = 1252;

    public static Encoding Default => CodePagesEncodingProvider.Instance.GetEncoding(Western)!;

    /// <summary>Null for an unknown name, and for UTF-8, which is always tried first.</summary>
    public static Encoding? Named(string? charset)
    {
        var name = charset?.Trim().ToLowerInvariant();
        return name switch
        {
            null or "" or "us-ascii" or "ascii" or "utf-8" or "utf8" => null,

            // Browsers and mail programs read it so.
            "iso-8859-1" or "latin1" or "latin-1" => Default,
            "utf-16" or "utf-16le" => Encoding.Unicode,
            "utf-16be" => Encoding.BigEndianUnicode,
#pragma warning disable SYSLIB0001 // Old mail has it, and it is only decoded.
            "utf-7" or "unicode-1-1-utf-7" => Encoding.UTF7,
#pragma warning restore SYSLIB0001
            _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };
    }

    /// <summary>Null for 0 and for a number that is neither a legacy code page nor UTF-8.</summary>
    public static Encoding? Numbered(int codePage) =>
        codePage switch
        {
            <= 0 or > ushort.MaxValue => null,
            65001 => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(codePage),
        };

    /// <summary>The code page of a character set, as Windows numbers them for fonts.</summary>
    public static Encoding? OfFontCharset(int charset) => Numbered(NumberOfCharset(charset));

    private static int NumberOfCharset(int charset) =>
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
}
