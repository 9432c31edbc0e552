using System.Text;

namespace CPcode.Content;

/// <summary>Pictures, media, fonts and programs, which are not searched for text.</summary>
internal static class SkippedFormats
{
    private static readonly string[] Signatures =
    [
        "GIF87a",
        "GIF89a",
        "II*\0",
        "MM\0*",
        "8BPS",
        "icns",
        "VCLMTF",
        "\u00D7\u00CD\u00C6\u009A",
        "\0\0\0\fjP  ",
        "II\u00BC\u0001",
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
        "OTTO",
        "ttcf",
        "wOFF",
        "wOF2",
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
    public static bool Includes(ReadOnlySpan<byte> head) =>
        head is [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, ..] or [0xFF, 0xD8, 0xFF, ..]
        || (BinaryData.IsIn(head) && HasSignature(head));

    private static bool HasSignature(ReadOnlySpan<byte> head)
    {
        var start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, 44)]).PadRight(44);
        var isBitmap = head is [0x42, 0x4D, _, _, _, _, 0, 0, 0, 0, ..];
        var isIcon = head is [0, 0, 1 or 2, 0, > 0, 0, ..];
        var isMetafile = head is [1 or 2, 0, 9, 0, 0, 1 or 3, ..];
        var isMpegAudio = head is [0xFF, 0xFB or 0xFA or 0xF3 or 0xF2 or 0xF1 or 0xF9, ..];
        var isTrueType = head is [0, 1, 0, 0, 0, > 0, ..];
        var isPythonBytecode = head is [_, >= 0x0C and <= 0x0F, 0x0D, 0x0A, <= 3, 0, 0, 0, ..];
        var isMediaContainer =
            start[4..8] is "ftyp" or "moov"
            || (start[..4] is "RIFF" or "FORM" && start[8..12] is "WEBP" or "WAVE" or "AVI " or "AIFF");
        return isBitmap
            || isIcon
            || isMetafile
            || isMpegAudio
            || isTrueType
            || isPythonBytecode
            || isMediaContainer
            || Array.Exists(Signatures, signature => start.StartsWith(signature, StringComparison.Ordinal));
    }
}
