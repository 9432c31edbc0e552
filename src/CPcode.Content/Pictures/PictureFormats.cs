using System.Text;
using CPcode.Scanning;

namespace CPcode.Content.Pictures;

/// <summary>Knows pictures by their first bytes.</summary>
internal static class PictureFormats
{
    private const int LongestSignature = 12;

    private static readonly string[] ReadableStarts =
    [
        "\u0089PNG\r\n\u001A\n",
        "\u00FF\u00D8\u00FF",
        "GIF87a",
        "GIF89a",
        "II*\0",
        "MM\0*",
    ];

    private static readonly string[] OtherStarts =
    [
        "\0\0\0\fjP  \r\n\u0087\n",
        "8BPS",
        "icns",
        "VCLMTF",
        "\u00D7\u00CD\u00C6\u009A",
        "II\u00BC\u0001",
    ];

    /// <summary>Text may start with the same letters as a signature, so the data must be binary too.</summary>
    public static bool Includes(ReadOnlySpan<byte> head) =>
        FileSignatures.IsPngOrJpeg(head)
        || (IsReadable(head) && MayBePixels(head))
        || (IsOther(head) && BinaryData.IsIn(head));

    /// <summary>Whether the engine decodes the format.</summary>
    public static bool IsReadable(ReadOnlySpan<byte> head)
    {
        var start = StartOf(head);
        var isBitmap = head is [0x42, 0x4D, _, _, _, _, 0, 0, 0, 0, ..];
        var isWebP = start[..4] == "RIFF" && start[8..] == "WEBP";
        var isIcon = head is [0, 0, 1 or 2, 0, > 0, 0, ..];
        return head.Length >= LongestSignature
            && (isBitmap || isIcon || isWebP || StartsWithAny(start, ReadableStarts));
    }

    /// <summary>White pixels that are not packed look like text, but a header has zeros.</summary>
    private static bool MayBePixels(ReadOnlySpan<byte> head) => head.Contains((byte)0) || BinaryData.IsIn(head);

    private static bool IsOther(ReadOnlySpan<byte> head)
    {
        var start = StartOf(head);
        var isMetafile = head is [1 or 2, 0, 9, 0, 0, 1 or 3, ..];
        var isPhoto = start[4..8] == "ftyp" && start[8..] is "heic" or "heix" or "mif1" or "avif";
        return isMetafile || isPhoto || StartsWithAny(start, OtherStarts);
    }

    private static string StartOf(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head[..Math.Min(head.Length, LongestSignature)]).PadRight(LongestSignature);

    private static bool StartsWithAny(string start, string[] signatures) =>
        Array.Exists(signatures, signature => start.StartsWith(signature, StringComparison.Ordinal));
}
