using System.Text;
using System.Text.Unicode;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>Knows UTF-16 and UTF-32, by a byte-order mark or by where the NULs of their ASCII characters lie.</summary>
internal static class WideText
{
    /// <summary>The encoding, whose preamble is the file's mark, or null.</summary>
    public static Encoding? EncodingOf(ReadOnlySpan<byte> head)
    {
        if (FileSignatures.HasUtf32Mark(head))
        {
            return new UTF32Encoding(bigEndian: head[0] != 0xFF, byteOrderMark: true);
        }

        if (FileSignatures.HasUtf16Mark(head))
        {
            return new UnicodeEncoding(bigEndian: head[0] != 0xFF, byteOrderMark: true);
        }

        if (!head.Contains((byte)0))
        {
            return null;
        }

        return UnmarkedUtf32(head) ?? UnmarkedUtf16(head);
    }

    private static Encoding? UnmarkedUtf32(ReadOnlySpan<byte> head)
    {
        var (little, big) = (AsciiUnits(head, 4, 0).Count, AsciiUnits(head, 4, 3).Count);
        if (little == 0 && big == 0)
        {
            return null;
        }

        Encoding encoding = new UTF32Encoding(bigEndian: big > little, byteOrderMark: false);
        return IsClean(encoding.GetString(head)) ? encoding : null;
    }

    private static UnicodeEncoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var (little, big) = (AsciiUnits(head, 2, 0), AsciiUnits(head, 2, 1));
        var isBig = big.Count > little.Count;
        var (count, longestRun) = isBig ? big : little;

        // Text in other scripts has few ASCII characters, but neither does it pass for UTF-8.
        var isMostlyAscii = count >= 2 && count * 3 >= head.Length;
        var isOtherScript = longestRun >= 4 && (!Utf8.IsValid(head) || BinaryData.IsIn(head));
        var encoding = new UnicodeEncoding(isBig, byteOrderMark: false);
        return isMostlyAscii || (isOtherScript && IsClean(encoding.GetString(head))) ? encoding : null;
    }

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
