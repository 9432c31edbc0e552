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
        "\0\0\0\fjP  \r\n\u0087\n",
    ];

    private static readonly string[] OtherStarts =
    [
        "8BPS",
        "icns",
        "VCLMTF",
        "\u00D7\u00CD\u00C6\u009A",
        "II\u00BC\u0001",
    ];

    /// <summary>Text may start with the same letters as a signature, so the data must be binary too.</summary>
    public static bool Includes(ReadOnlySpan<byte> head) =>
        FileSignatures.IsPngOrJpeg(head) || (BinaryData.IsIn(head) && (IsReadable(head) || IsOther(head)));

    /// <summary>Whether Tesseract knows the format. It takes any other input for a list of files to open, and must never be given one.</summary>
    public static bool IsReadable(ReadOnlySpan<byte> head)
    {
        var start = StartOf(head);
        var isBitmap = head is [0x42, 0x4D, _, _, _, _, 0, 0, 0, 0, ..];
        var isWebP = start[..4] == "RIFF" && start[8..] == "WEBP";
        return head.Length >= LongestSignature && (isBitmap || isWebP || StartsWithAny(start, ReadableStarts));
    }

    private static bool IsOther(ReadOnlySpan<byte> head)
    {
        var start = StartOf(head);
        var isIcon = head is [0, 0, 1 or 2, 0, > 0, 0, ..];
        var isMetafile = head is [1 or 2, 0, 9, 0, 0, 1 or 3, ..];
        var isPhoto = start[4..8] == "ftyp" && start[8..] is "heic" or "heix" or "mif1" or "avif";
        return isIcon || isMetafile || isPhoto || StartsWithAny(start, OtherStarts);
    }

    private static string StartOf(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head[..Math.Min(head.Length, LongestSignature)]).PadRight(LongestSignature);

    private static bool StartsWithAny(string start, string[] signatures) =>
        Array.Exists(signatures, signature => start.StartsWith(signature, StringComparison.Ordinal));
}
