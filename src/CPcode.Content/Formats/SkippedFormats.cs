using System.Text;

namespace CPcode.Content;

/// <summary>Media, fonts and compiled code, which are not searched for text.</summary>
internal static class SkippedFormats
{
    private static readonly string[] Signatures =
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
        "OTTO",
        "ttcf",
        "wOFF",
        "wOF2",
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
    public static bool Includes(ReadOnlySpan<byte> head) => BinaryData.IsIn(head) && HasSignature(head);

    public static IEnumerable<CpPart> Read(Input _, ReadContext context) => [context.Skipped()];

    private static bool HasSignature(ReadOnlySpan<byte> head)
    {
        var start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, 12)]).PadRight(12);
        var isMpegAudio = head is [0xFF, 0xFB or 0xFA or 0xF3 or 0xF2 or 0xF1 or 0xF9, ..];
        var isTrueType = head is [0, 1, 0, 0, 0, > 0, ..];
        var isPythonBytecode = head is [_, >= 0x0C and <= 0x0F, 0x0D, 0x0A, <= 3, 0, 0, 0, ..];
        var isMediaContainer =
            start[4..8] is "ftyp" or "moov"
            || (start[..4] is "RIFF" or "FORM" && start[8..12] is "WAVE" or "AVI " or "AIFF");
        return isMpegAudio
            || isTrueType
            || isPythonBytecode
            || isMediaContainer
            || Array.Exists(Signatures, signature => start.StartsWith(signature, StringComparison.Ordinal));
    }
}
