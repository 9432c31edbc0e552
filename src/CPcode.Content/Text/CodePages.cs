using System.Text;

namespace CPcode.Content;

/// <summary>Finds legacy code pages by name, or guesses them from text.</summary>
internal static class CodePages
{
    private const int Western = 1252,
        Cyrillic = 1251,
        ShiftJis = 932,
        Gbk = 936,
        Korean = 949,
        Big5 = 950,
        EucJp = 51932;

    // The share of non-ASCII bytes that must be common characters of a code page, in words, for it to be chosen.
    private const double MinShare = 0.7;
    private const int CharactersPerFlaw = 50;
    private const int FewestCyrillicLetters = 4;

    public static Encoding Default => Get(Western);

    /// <summary>Null for an unknown name, and for those that are given so often by mistake that a guess does better.</summary>
    public static Encoding? Named(string? charset)
    {
        var name = charset?.Trim().ToLowerInvariant();
        return name switch
        {
            null or "" or "us-ascii" or "ascii" or "iso-8859-1" or "latin1" or "utf-8" or "utf8" => null,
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

    /// <summary>The likeliest code page, or null for Windows-1252 and for UTF-8 with stray bytes.</summary>
    public static Encoding? Guess(ReadOnlySpan<byte> text)
    {
        // EUC-JP and Korean lie within the range of GBK, so they come first and win a tie.
        ReadOnlySpan<int> candidates = [ShiftJis, EucJp, Korean, Gbk, Big5];
        var (best, bestShare) = (0, MinShare);
        foreach (var codePage in candidates)
        {
            var share = DoubleByteShare(text, codePage);
            if (share > bestShare)
            {
                (best, bestShare) = (codePage, share);
            }
        }

        if (best != 0)
        {
            return Get(best);
        }

        return IsCyrillic(text) ? Get(Cyrillic) : null;
    }

    private static Encoding Get(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;

    private static double DoubleByteShare(ReadOnlySpan<byte> text, int codePage)
    {
        var (all, common, broken, hasKana, previousEnd) = (0, 0, 0, false, -1);
        for (var i = 0; i < text.Length; i++)
        {
            var lead = text[i];
            if (lead < 0x80 || (codePage == ShiftJis && lead is >= 0xA1 and <= 0xDF))
            {
                // Half-width katakana take one byte, and prove nothing.
                continue;
            }

            all++;
            if (i + 1 == text.Length || text[i + 1] < 0x40)
            {
                broken++;
                continue;
            }

            // An accented letter and its neighbour can pass for one character, but hardly for two in a row.
            var isInWord = previousEnd == i || (i + 2 < text.Length && text[i + 2] >= 0x80);
            var isWideSpace = codePage == ShiftJis && lead == 0x81;
            if ((isInWord || isWideSpace) && IsCommon(codePage, lead, text[i + 1]))
            {
                common++;
            }

            hasKana |= lead is 0xA4 or 0xA5;
            i++;
            previousEnd = i + 1;
        }

        var isFlawed = broken * CharactersPerFlaw > all;
        var lacksKana = codePage == EucJp && !hasKana;
        return all == 0 || isFlawed || lacksKana ? 0 : (double)common / all;
    }

    private static bool IsCommon(int codePage, byte lead, byte trail) =>
        codePage switch
        {
            ShiftJis => lead is (>= 0x81 and <= 0x83) or (>= 0x88 and <= 0x98),
            EucJp => trail >= 0xA1 && lead is (>= 0xA1 and <= 0xA5) or (>= 0xB0 and <= 0xCF),
            Korean => trail >= 0xA1 && lead is 0xA1 or 0xA3 or (>= 0xB0 and <= 0xC8),
            Gbk => trail >= 0xA1 && lead is 0xA1 or 0xA3 or (>= 0xB0 and <= 0xD7),
            _ => lead is 0xA1 or 0xA2 or (>= 0xA4 and <= 0xC6),
        };

    /// <summary>Cyrillic words are all non-ASCII, where Western ones have an accent here and there.</summary>
    private static bool IsCyrillic(ReadOnlySpan<byte> text)
    {
        var (letters, inWords) = (0, 0);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] >= 0xC0)
            {
                letters++;
                var followsLetter = i > 0 && text[i - 1] >= 0xC0;
                var precedesLetter = i + 1 < text.Length && text[i + 1] >= 0xC0;
                inWords += followsLetter || precedesLetter ? 1 : 0;
            }
        }

        return letters >= FewestCyrillicLetters && inWords > MinShare * letters;
    }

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
