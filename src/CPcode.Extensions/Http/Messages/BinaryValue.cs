using System.Text;
using System.Text.Unicode;
using CPcode.Scanning;

namespace CPcode.Enforcement;

/// <summary>
/// Reads bytes that a message holds without a type. Most are IDs, hashes or numbers, and no damaged file.
/// </summary>
internal static class BinaryValue
{
    private const int HeadSize = 192;
    private const int ShortestFile = 20;

    public static bool IsFile(ReadOnlySpan<byte> bytes)
    {
        var head = bytes[..Math.Min(bytes.Length, HeadSize)];
        return head.Length >= ShortestFile
            && BinaryHeads.FileOrDataIn(head) is Base64Content.File or Base64Content.Icon;
    }

    public static bool IsText(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
        && !bytes.ContainsAnyInRange((byte)0, (byte)8)
        && !bytes.ContainsAnyInRange((byte)0x0E, (byte)0x1A);

    /// <summary>
    /// Its runs of ASCII, also in UTF-16, each on a line. Short ones are noise, and could read as <c>pw=x7</c>.
    /// </summary>
    public static string StringsIn(ReadOnlySpan<byte> bytes)
    {
        const int Shortest = 8;
        var (text, start) = (new StringBuilder(), 0);
        for (var index = 0; index <= bytes.Length; index++)
        {
            if (IsPrintable(bytes.At(index)) && !IsMessagePackLength(bytes, index))
            {
                text.Append((char)bytes[index]);
                continue;
            }

            var isWide =
                bytes.At(index) == 0
                && bytes.At(index + 2) == 0
                && IsPrintable(bytes.At(index + 1))
                && index + 2 < bytes.Length;
            if (!isWide)
            {
                text.Length = text.Length - start < Shortest ? start : text.Append('\n').Length;
                start = text.Length;
            }
        }

        return text.ToString();
    }

    private static bool IsPrintable(char value) => value is >= ' ' and <= '~';

    /// <summary>
    /// SignalR and Blazor send that format. A length such as 49 would read as a digit before its string.
    /// </summary>
    private static bool IsMessagePackLength(ReadOnlySpan<byte> bytes, int index) =>
        bytes.At(index - 1) == 0xD9 || bytes.At(index - 2) == 0xDA;
}
