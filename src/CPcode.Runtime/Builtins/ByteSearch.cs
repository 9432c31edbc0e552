using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

/// <summary>
/// Finds bytes in time linear in the text. The base library's search is faster, but at worst takes the product
/// of the two lengths, which would let a script hang its host in one tick. So long needles use a rolling hash.
/// </summary>
internal static class ByteSearch
{
    private const int MaxDirectNeedleLength = 256;
    private const int RollingStepsPerByte = 4;
    private const ulong Prime = (1UL << 61) - 1;

    private static readonly ulong Radix = (ulong)Random.Shared.NextInt64(byte.MaxValue + 1, (long)Prime);

    /// <summary>The work of searching a whole text. A needle of one byte has no false candidates.</summary>
    public static long StepsToSearch(long textLength, int needleLength) =>
        needleLength switch
        {
            > MaxDirectNeedleLength => RollingStepsPerByte * textLength,
            > 1 => textLength,
            _ => textLength / Steps.SkimmedBytesPerStep,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> needle) =>
        needle.Length <= MaxDirectNeedleLength
            ? text.IndexOf(needle)
            : IndexByRollingHash(text, needle, static _ => true);

    /// <summary>The first position of a needle that is not empty, where the text after it passes a test.</summary>
    public static int IndexOf(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<byte> needle,
        Func<ReadOnlySpan<byte>, bool> acceptsRest
    )
    {
        if (needle.Length > MaxDirectNeedleLength)
        {
            return IndexByRollingHash(text, needle, acceptsRest);
        }

        for (var start = 0; text[start..].IndexOf(needle) is >= 0 and var distance; start += distance + 1)
        {
            if (acceptsRest(text[(start + distance + needle.Length)..]))
            {
                return start + distance;
            }
        }

        return -1;
    }

    private static int IndexByRollingHash(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<byte> needle,
        Func<ReadOnlySpan<byte>, bool> acceptsRest
    )
    {
        if (needle.Length > text.Length)
        {
            return -1;
        }

        ulong wanted = 0,
            window = 0,
            leavingWeight = 1;
        for (var i = 0; i < needle.Length; i++)
        {
            wanted = MultiplyAdd(wanted, Radix, needle[i]);
            window = MultiplyAdd(window, Radix, text[i]);
            leavingWeight = MultiplyAdd(leavingWeight, Radix, 0);
        }

        for (int start = 0, end = needle.Length; ; start++, end++)
        {
            if (window == wanted && acceptsRest(text[end..]) && text[start..end].SequenceEqual(needle))
            {
                return start;
            }

            if (end == text.Length)
            {
                return -1;
            }

            window = MultiplyAdd(window, Radix, MultiplyAdd(Prime - leavingWeight, text[start], text[end]));
        }
    }

    // Modulo a Mersenne prime, the bits above it simply add to those below.
    private static ulong MultiplyAdd(ulong left, ulong right, ulong addend)
    {
        var high = Math.BigMul(left, right, out var low);
        var sum = ((high << 3) | (low >> 61)) + (low & Prime) + addend;
        sum = (sum >> 61) + (sum & Prime);
        return sum >= Prime ? sum - Prime : sum;
    }
}
