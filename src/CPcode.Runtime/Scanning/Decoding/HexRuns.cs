using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>
/// Finds text and files that are written in hexadecimal, as databases dump their binary columns:
/// <c>\x6361726420...</c>.
/// </summary>
internal static class HexRuns
{
    /// <summary>The fewest bytes of a run, which are those of a Social Security number with its hyphens.</summary>
    private const int ShortestText = 11;

    private const int HeadBytes = 24;
    private const int FileHeadBytes = 144;

    /// <summary>A bit for each byte of a block at which a run of twelve or more digits starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Starts(ByteMasks bytes)
    {
        var digits = bytes.Digits() | bytes.InRange('a', 'f', ignored: 0x20);
        return Base64Runs.StartsOfTwelve(digits) & ~(digits << 1);
    }

    public static Base64Content ContentAt(ReadOnlySpan<byte> text, int start)
    {
        var previous = text.At(start - 1);
        var isOneDigit = !text.After(start, 2 * ShortestText).ContainsAnyExcept(text[start]);
        if (isOneDigit || (char.IsAsciiLetterOrDigit(previous) && previous is not ('x' or 'X')))
        {
            return Base64Content.Unknown;
        }

        var data = DataAt(text, start);
        return data == Base64Content.Unknown && HoldsText(text, start) ? Base64Content.Hex : data;
    }

    [SkipLocalsInit]
    private static Base64Content DataAt(ReadOnlySpan<byte> text, int start)
    {
        // Most runs are hashes.
        const int Sha1 = 40;
        const int Sha256 = 64;
        var length = char.IsAsciiHexDigit(text.At(start + Sha1)) ? text.Skip(start, Sha256 + 1, Chars.Hex) - start : 0;
        if (length is <= Sha1 or Sha256)
        {
            return Base64Content.Unknown;
        }

        Span<byte> head = stackalloc byte[FileHeadBytes];
        head = head[..new Base64Reader(Base64Content.HexFile).Read(text, ref start, text.Length, head)];
        return BinaryHeads.FileOrDataIn(head) switch
        {
            Base64Content.File or Base64Content.Icon => Base64Content.HexFile,
            Base64Content.Binary => Base64Content.Hex,
            _ => Base64Content.Unknown,
        };
    }

    private static bool HoldsText(ReadOnlySpan<byte> text, int start)
    {
        // UTF-16 has a NUL beside each character. A number that is padded with zeros has them side by side.
        var (characters, odd, last) = (0, 0, 1);
        for (var index = start; characters + odd < HeadBytes && ByteAt(text, index) is >= 0 and var value; index += 2)
        {
            characters += value is < 0x80 && Base64Runs.IsTextByte(value) ? 1 : 0;
            odd += value >= 0x80 ? 1 : 0;
            if (!Base64Runs.IsTextByte(value) && (value != 0 || last == 0))
            {
                break;
            }

            last = value;
        }

        return characters >= ShortestText && 4 * odd <= characters;
    }

    /// <summary>The byte that the two digits at an index stand for, or -1.</summary>
    public static int ByteAt(ReadOnlySpan<byte> text, int index)
    {
        var (high, low) = (text.At(index), text.At(index + 1));
        return char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low) ? (ValueOf(high) << 4) | ValueOf(low) : -1;
    }

    private static int ValueOf(char digit) => digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}
