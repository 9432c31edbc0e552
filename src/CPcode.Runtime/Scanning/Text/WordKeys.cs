using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>
/// Keys for tables of words. A key holds a word's first ASCII letters and digits, the first in its lowest byte.
/// </summary>
internal static class WordKeys
{
    public const int Length = sizeof(ulong);

    // Digits have this bit already.
    private const ulong LowerCase = 0x2020202020202020;

    // 2^64 divided by the golden ratio, which spreads keys evenly over the high bits.
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>The key of the first one to eight of some bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong bytes, int count) => (bytes | LowerCase) & (ulong.MaxValue >> (64 - (8 * count)));

    /// <summary>A hash of so many bits, of any key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(ulong key, int bits) => (int)((key * Multiplier) >> (64 - bits));

    /// <summary>Where a key's search starts in a table whose length is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstSlot(ulong key, int tableLength) => Hash(key, bits: 24) & (tableLength - 1);
}
