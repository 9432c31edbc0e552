using System.Runtime.CompilerServices;

namespace CPcode.Indexes;

/// <summary>
/// The place and the sizes of one 256th of an index: the hashes that have one first byte. It holds four arrays:
/// <code>filter: ulong[FilterWords] | hashes: ulong[Hashes] | firsts: int[Hashes + 1] | values: uint[Values]</code>
/// The hashes are sorted. The values of hash <c>i</c> are <c>values[firsts[i]..firsts[i + 1]]</c>, sorted too.
/// </summary>
/// <remarks>
/// The filter is a Bloom filter with 16 bits for each hash. It turns away 99.5% of all other hashes with one read.
/// </remarks>
internal readonly record struct Section(long Start, int Hashes, int Values, uint FilterChecksum, uint TableChecksum)
{
    public const int Count = 256;

    public int FilterWords => (Hashes >> 2) + 1;

    public int FilterLength => FilterWords * sizeof(ulong);

    /// <summary>The bytes of the other three arrays, padded so that the next section is aligned.</summary>
    public int TableLength => checked((Hashes + ((Hashes + Values + 2) / 2)) * sizeof(ulong));

    public static int Of(ulong hash) => (int)(hash >> 56);

    /// <summary>The four bits that a hash sets in its word of the filter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FilterBitsOf(ulong hash) =>
        (1UL << (int)hash) | (1UL << (int)(hash >> 6)) | (1UL << (int)(hash >> 12)) | (1UL << (int)(hash >> 18));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FilterWordOf(ulong hash) => (int)(((uint)(hash >> 24) * (ulong)FilterWords) >> 32);
}
