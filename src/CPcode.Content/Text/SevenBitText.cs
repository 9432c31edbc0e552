using System.Text;

namespace CPcode.Content;

/// <summary>Encodings that spell other characters in ASCII bytes, and so would pass for UTF-8.</summary>
internal static class SevenBitText
{
    private const int Utf7 = 65000,
        Hz = 52936,
        FirstIso2022 = 50220,
        LastIso2022 = 50229;

    public static Encoding? EncodingOf(ReadOnlySpan<byte> head, Encoding? declared)
    {
        if (!Ascii.IsValid(head))
        {
            return null;
        }

        if (declared is { CodePage: Utf7 or Hz or (>= FirstIso2022 and <= LastIso2022) })
        {
            return declared;
        }

        var shiftsToKanjiAndBack = head.IndexOf("\e$B"u8) >= 0 && head.IndexOf("\e("u8) >= 0;
        return shiftsToKanjiAndBack ? CodePages.Named("iso-2022-jp") : null;
    }
}
