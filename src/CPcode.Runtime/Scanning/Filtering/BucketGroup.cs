using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Tests eight buckets at once: a table for each offset gives a byte one bit for each bucket, and a position passes if
/// a bit survives all offsets.
/// </summary>
/// <remarks>
/// Only AVX-512 can look up a whole byte. Narrower shuffles have 16 entries, so they look up its
/// <see cref="ByteKinds">kind</see>, and in a landmark's core its low four bits too.
/// </remarks>
internal sealed class BucketGroup
{
    public const int Size = 8;

    private const int AsciiEntries = 128;
    private const int CacheLine = 64;

    // A narrow table has 16 entries. They stand twice, for the two lanes of AVX2.
    private const int NarrowEntries = 32;
    private const int CoreEnd = Landmark.CoreStart + Landmark.CoreLength;

    // Byte n of an entry is for offset n of the core.
    private readonly ulong[] _byByte = new ulong[SetColumns.Rows];
    private readonly byte[] _byAscii = GC.AllocateArray<byte>(
        (Landmark.Length * AsciiEntries) + CacheLine,
        pinned: true
    );
    private readonly int _asciiStart;
    private readonly byte[] _byKind = new byte[Landmark.Length * NarrowEntries];
    private readonly byte[] _byLowBits = new byte[Landmark.Length * NarrowEntries];

    public BucketGroup(ByteSet[] buckets, int firstBucket)
    {
        // A table that straddles two cache lines takes twice as long to load.
        _asciiStart = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_byAscii, 0) & (CacheLine - 1));
        var halves = new ulong[2 * SetColumns.Rows];
        Fill(buckets, firstBucket, Landmark.CoreStart, _byByte, 0);
        Fill(buckets, firstBucket, 0, halves, 0);
        Fill(buckets, firstBucket, Landmark.Length / 2, halves, SetColumns.Rows);
        for (var offset = 0; offset < Landmark.Length; offset++)
        {
            var half = halves.AsSpan(offset / 8 * SetColumns.Rows, SetColumns.Rows);
            for (var value = 0; value < half.Length; value++)
            {
                var bits = (byte)(half[value] >> (Size * (offset % 8)));
                _byAscii[_asciiStart + (offset * AsciiEntries) + Math.Min(value, AsciiEntries - 1)] |= bits;
                _byKind[(offset * NarrowEntries) + ByteKinds.Of(value)] |= bits;
                _byLowBits[(offset * NarrowEntries) + (value & 15)] |= bits;
            }

            Array.Copy(_byKind, offset * NarrowEntries, _byKind, (offset * NarrowEntries) + 16, 16);
            Array.Copy(_byLowBits, offset * NarrowEntries, _byLowBits, (offset * NarrowEntries) + 16, 16);
        }
    }

    /// <summary>
    /// Sets a bit for each position that may pass. The text has 64 bytes for each word, and a landmark's length more.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Mark512(ReadOnlySpan<byte> text, Span<ulong> passed)
    {
        ref var first = ref First(text, passed);
        ref var tables = ref _byAscii[_asciiStart];

        // Loads bound this loop, so the tables for the core stay in registers.
        var (front, back) = (new FourTables(ref tables, 4), new FourTables(ref tables, 8));
        for (var word = 0; word < passed.Length; word++)
        {
            ref var at = ref Unsafe.Add(ref first, 64 * word);
            var buckets = front.Test(ref at, 4) & back.Test(ref at, 8);
            if (buckets != Vector512<byte>.Zero)
            {
                buckets &=
                    new FourTables(ref tables, 0).Test(ref at, 0) & new FourTables(ref tables, 12).Test(ref at, 12);
                passed[word] |= ~Vector512.Equals(buckets, Vector512<byte>.Zero).ExtractMostSignificantBits();
            }
        }
    }

    /// <inheritdoc cref="Mark512"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Mark256(ReadOnlySpan<byte> lowBits, ReadOnlySpan<byte> kinds, Span<ulong> passed)
    {
        ref var firstByte = ref First(lowBits, passed);
        ref var firstKind = ref First(kinds, passed);
        ref var byKind = ref MemoryMarshal.GetArrayDataReference(_byKind);
        ref var byLowBits = ref MemoryMarshal.GetArrayDataReference(_byLowBits);
        for (var word = 0; word < passed.Length; word++)
        {
            ref var kind = ref Unsafe.Add(ref firstKind, 64 * word);
            ref var at = ref Unsafe.Add(ref firstByte, 64 * word);

            // Kinds alone pass so many words that the branch would be mispredicted, so the core is tested exactly.
            var (low, high) = (Vector256<byte>.AllBitsSet, Vector256<byte>.AllBitsSet);
            TestFour(ref kind, ref byKind, 4, ref low, ref high);
            TestFour(ref kind, ref byKind, 8, ref low, ref high);
            TestFour(ref at, ref byLowBits, 4, ref low, ref high);
            TestFour(ref at, ref byLowBits, 8, ref low, ref high);
            if ((low | high) != Vector256<byte>.Zero)
            {
                TestFour(ref kind, ref byKind, 0, ref low, ref high);
                TestFour(ref kind, ref byKind, 12, ref low, ref high);
                passed[word] |= ~(Zeros(low) | (Zeros(high) << 32));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Zeros(Vector256<byte> buckets) => Vector256.IsZero(buckets).ExtractMostSignificantBits();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void TestFour(
            ref byte at,
            ref byte tables,
            nuint offset,
            ref Vector256<byte> low,
            ref Vector256<byte> high
        )
        {
            Test(ref at, ref tables, offset, ref low, ref high);
            Test(ref at, ref tables, offset + 1, ref low, ref high);
            Test(ref at, ref tables, offset + 2, ref low, ref high);
            Test(ref at, ref tables, offset + 3, ref low, ref high);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Test(ref byte at, ref byte tables, nuint offset, ref Vector256<byte> low, ref Vector256<byte> high)
        {
            var table = Vector256.LoadUnsafe(ref tables, offset * NarrowEntries);
            low &= Avx2.Shuffle(table, Vector256.LoadUnsafe(ref at, offset));
            high &= Avx2.Shuffle(table, Vector256.LoadUnsafe(ref at, offset + 32));
        }
    }

    /// <inheritdoc cref="Mark512"/>
    public void Mark128(ReadOnlySpan<byte> lowBits, ReadOnlySpan<byte> kinds, Span<ulong> passed)
    {
        ref var firstByte = ref First(lowBits, passed);
        ref var firstKind = ref First(kinds, passed);
        ref var byKind = ref MemoryMarshal.GetArrayDataReference(_byKind);
        ref var byLowBits = ref MemoryMarshal.GetArrayDataReference(_byLowBits);
        var words = MemoryMarshal.Cast<ulong, ushort>(passed);
        for (nuint word = 0; word < (nuint)words.Length; word++)
        {
            var buckets = Vector128<byte>.AllBitsSet;
            for (nuint offset = 0; offset < Landmark.Length; offset++)
            {
                var kind = Vector128.LoadUnsafe(ref firstKind, (16 * word) + offset);
                buckets &= Vector128.ShuffleNative(Vector128.LoadUnsafe(ref byKind, offset * NarrowEntries), kind);
            }

            for (nuint offset = Landmark.CoreStart; offset < CoreEnd; offset++)
            {
                var low = Vector128.LoadUnsafe(ref firstByte, (16 * word) + offset);
                buckets &= Vector128.ShuffleNative(Vector128.LoadUnsafe(ref byLowBits, offset * NarrowEntries), low);
            }

            words[(int)word] |= (ushort)~Vector128.Equals(buckets, Vector128<byte>.Zero).ExtractMostSignificantBits();
        }
    }

    /// <inheritdoc cref="Mark512"/>
    public void MarkPortably(ReadOnlySpan<byte> text, Span<ulong> passed)
    {
        var byByte = _byByte;
        var cores = text.Slice(Landmark.CoreStart, (64 * passed.Length) + Landmark.CoreLength - 1);
        ulong alive = 0;
        for (var index = 0; index < cores.Length; index++)
        {
            alive = ((alive << Size) | byte.MaxValue) & byByte[cores[index]];
            if (alive >> (64 - Size) != 0)
            {
                var position = index - (Landmark.CoreLength - 1);
                passed[position >> 6] |= 1UL << position;
            }
        }
    }

    /// <summary>The vector loops rely on this check of the length.</summary>
    private static ref byte First(ReadOnlySpan<byte> text, Span<ulong> passed) =>
        ref MemoryMarshal.GetReference(text[..((64 * passed.Length) + Landmark.Length)]);

    /// <summary>Fills a table by byte for eight offsets.</summary>
    private static void Fill(ByteSet[] buckets, int firstBucket, int firstOffset, ulong[] table, int firstEntry)
    {
        var sets = new ByteSet[Size * 8];
        for (var index = 0; index < sets.Length; index++)
        {
            var bucket = firstBucket + (index % Size);
            var offset = firstOffset + (index / Size);
            sets[index] = buckets[(bucket * Landmark.Length) + offset];
        }

        SetColumns.Fill(sets, table, firstEntry);
    }

    /// <summary>The table of one offset for AVX-512.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Table(ref byte tables, nuint offset)
    {
        private readonly Vector512<byte> _low = Vector512.LoadUnsafe(ref tables, offset * AsciiEntries);
        private readonly Vector512<byte> _high = Vector512.LoadUnsafe(ref tables, (offset * AsciiEntries) + CacheLine);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<byte> Test(ref byte at, nuint index) =>
            Avx512Vbmi.PermuteVar64x8x2(_low, Vector512.LoadUnsafe(ref at, index), _high);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct FourTables(ref byte tables, nuint offset)
    {
        private readonly Table _first = new(ref tables, offset);
        private readonly Table _second = new(ref tables, offset + 1);
        private readonly Table _third = new(ref tables, offset + 2);
        private readonly Table _fourth = new(ref tables, offset + 3);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<byte> Test(ref byte at, nuint index) =>
            _first.Test(ref at, index)
            & _second.Test(ref at, index + 1)
            & _third.Test(ref at, index + 2)
            & _fourth.Test(ref at, index + 3);
    }
}
