using System.Text;

namespace CPcode.Content;

/// <summary>
/// Knows the binary formats that have no reader of their own, and in which text stands as plain strings.
/// </summary>
internal static class BinaryFormats
{
    private const int LongestSignature = 12;
    private const int EotMarkOffset = 34;

    private static readonly string[] Media =
    [
        "ID3",
        "OggS",
        "fLaC",
        "MThd",
        "FLV\u0001",
        "#!AMR",
        "\u001AE\u00DF\u00A3",
        "0&\u00B2u",
        "\0\0\u0001\u00BA",
        "\0\0\u0001\u00B3",
    ];

    private static readonly string[] Fonts = ["OTTO", "ttcf", "wOFF"];

    private static readonly string[] Programs =
    [
        "MZ",
        "\u007FELF",
        "\0asm",
        "dex\n",
        "BSJB",
        "\u00CA\u00FE\u00BA\u00BE",
        "\u00CF\u00FA\u00ED\u00FE",
        "\u00CE\u00FA\u00ED\u00FE",
        // The Finder's icon positions and resource forks, which macOS puts into every zip.
        "\0\0\0\u0001Bud1",
        "\0\u0005\u0016\u0007",
    ];

    /// <summary>Text may start with the same letters as a signature, so the data must be binary too.</summary>
    public static bool IsMedia(ReadOnlySpan<byte> head)
    {
        if (!BinaryData.IsIn(head))
        {
            return false;
        }

        var start = StartOf(head);
        var isMpegAudio = head is [0xFF, 0xFB or 0xFA or 0xF3 or 0xF2 or 0xF1 or 0xF9, ..];
        var isChunked = start[..4] is "RIFF" or "FORM" && start[8..12] is "WAVE" or "AVI " or "AIFF";
        return isMpegAudio || isChunked || start[4..8] is "ftyp" or "moov" || StartsWithAny(start, Media);
    }

    public static bool IsFont(ReadOnlySpan<byte> head)
    {
        var isTrueType = head is [0, 1, 0, 0, 0, > 0, ..];
        var isEot =
            head.Length > EotMarkOffset && head[EotMarkOffset..].StartsWith("LP"u8) && head[10..12] is [1 or 2, 0];
        return BinaryData.IsIn(head) && (isTrueType || isEot || StartsWithAny(StartOf(head), Fonts));
    }

    public static bool IsProgram(ReadOnlySpan<byte> head)
    {
        var isPythonBytecode = head is [_, >= 0x0C and <= 0x0F, 0x0D, 0x0A, <= 3, 0, 0, 0, ..];
        return BinaryData.IsIn(head) && (isPythonBytecode || StartsWithAny(StartOf(head), Programs));
    }

    private static string StartOf(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head[..Math.Min(head.Length, LongestSignature)]).PadRight(LongestSignature);

    private static bool StartsWithAny(string start, string[] signatures) =>
        Array.Exists(signatures, signature => start.StartsWith(signature, StringComparison.Ordinal));
}
