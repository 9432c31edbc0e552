using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>Finds text that is written in hexadecimal, as databases dump their binary columns: <c>\x6361726420...</c>.</summary>
internal static class HexRuns
{
    /// <summary>The fewest bytes of a run, which are those of a Social Security number with its hyphens.</summary>
    private const int ShortestText = 11;

    private const int HeadBytes = 24;

    /// <summary>A bit for each byte of a block at which six pairs of digits start, whose first digits fit ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Starts(ByteMasks bytes)
    {
        var digits = bytes.Digits() | bytes.InRange('a', 'f', ignored: 0x20);
        var pairs = (bytes.InRange('2', '7') | bytes.Equal('0')) & (digits >> 1);
        pairs &= pairs >> 2;
        return pairs & (pairs >> 4) & (pairs >> 8) & ~(digits << 1);
    }

    public static bool HoldsText(ReadOnlySpan<byte> text, int start)
    {
        var previous = text.At(start - 1);
        var isOneDigit = !text.After(start, 2 * ShortestText).ContainsAnyExcept(text[start]);
        if (isOneDigit || (char.IsAsciiLetterOrDigit(previous) && previous is not ('x' or 'X')))
        {
            return false;
        }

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
