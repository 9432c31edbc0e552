using System.Text;
using System.Text.Unicode;

namespace CPcode.Content;

/// <summary>Knows UTF-16 and UTF-32, by a byte-order mark or by where the NULs of their ASCII characters lie.</summary>
internal static class WideText
{
    /// <summary>The encoding, whose preamble is the file's mark, or null.</summary>
    public static Encoding? EncodingOf(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: true),
            [0xFE, 0xFF, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: true),
            _ => head.Contains((byte)0) ? Unmarked(head) : null,
        };

    private static Encoding? Unmarked(ReadOnlySpan<byte> head)
    {
        if (
            AsciiUnits(head, 4, 0).Count is var little32
            && AsciiUnits(head, 4, 3).Count is var big32
            && Math.Max(little32, big32) > 0
            && IsUtf32(head, big32 > little32)
        )
        {
            return new UTF32Encoding(big32 > little32, byteOrderMark: false);
        }

        var (little, big) = (AsciiUnits(head, 2, 0), AsciiUnits(head, 2, 1));
        var isBig = big.Count > little.Count;
        var (count, longestRun) = isBig ? big : little;

        // Text in other scripts has few ASCII characters, but neither does it pass for UTF-8.
        var isMostlyAscii = count >= 2 && count * 3 >= head.Length;
        var isOtherScript = longestRun >= 4 && (!Utf8.IsValid(head) || BinaryData.IsIn(head));
        var encoding = new UnicodeEncoding(isBig, byteOrderMark: false);
        return isMostlyAscii || (isOtherScript && IsClean(encoding.GetString(head))) ? encoding : null;
    }

    private static bool IsUtf32(ReadOnlySpan<byte> head, bool isBig) =>
        IsClean(new UTF32Encoding(isBig, byteOrderMark: false).GetString(head));

    /// <summary>The last character is left out, since the head may end within it.</summary>
    private static bool IsClean(string text) =>
        text.Length > 1
        && !text.SkipLast(1).Any(c => c is '\uFFFD' or '\uFFFF' || (char.IsControl(c) && !char.IsWhiteSpace(c)));

    private static (int Count, int LongestRun) AsciiUnits(ReadOnlySpan<byte> head, int size, int lowByte)
    {
        var (count, run, longest) = (0, 0, 0);
        for (; head.Length >= size; head = head[size..])
        {
            var isAscii =
                head[lowByte] is (>= 0x20 and < 0x7F) or (>= 9 and <= 13) && head[..size].Count((byte)0) == size - 1;
            (count, run) = isAscii ? (count + 1, run + 1) : (count, 0);
            longest = Math.Max(longest, run);
        }

        return (count, longest);
    }
}
