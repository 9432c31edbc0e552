using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Tests eight buckets at once: a table for each offset gives a byte one bit for each bucket, and a position passes if a bit survives all offsets.</summary>
/// <remarks>
/// Only AVX-512 can look up a whole byte. Narrower shuffles have 16 entries, so they look up its <see cref="ByteKinds">kind</see>,
/// and in a landmark's core its low four bits too.
/// </remarks>
internal sealed class BucketGroup
{
    public const int Size = 8;

    private const int AsciiEntries = 128;
    private const int CacheLine = 64;
    private const int NarrowEntries = 16;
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
        }
    }

    /// <summary>Sets a bit for each position that may pass. The text has 64 bytes for each word, and a landmark's length more.</summary>
    public void Mark512(ReadOnlySpan<byte> text, Span<ulong> passed)
    {
        ref var first = ref First(text, passed);
        ref var tables = ref _byAscii[_asciiStart];
        for (var word = 0; word < passed.Length; word++)
        {
            ref var at = ref Unsafe.Add(ref first, 64 * word);
            var buckets = TestFour(ref at, ref tables, 4) & TestFour(ref at, ref tables, 8);
            if (buckets != Vector512<byte>.Zero)
            {
                buckets &= TestFour(ref at, ref tables, 0) & TestFour(ref at, ref tables, 12);
                passed[word] |= ~Vector512.Equals(buckets, Vector512<byte>.Zero).ExtractMostSignificantBits();
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector512<byte> TestFour(ref byte at, ref byte tables, nuint offset) =>
            Test(ref at, ref tables, offset)
            & Test(ref at, ref tables, offset + 1)
            & Test(ref at, ref tables, offset + 2)
            & Test(ref at, ref tables, offset + 3);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector512<byte> Test(ref byte at, ref byte tables, nuint offset) =>
            Avx512Vbmi.PermuteVar64x8x2(
                Vector512.LoadUnsafe(ref tables, offset * AsciiEntries),
                Vector512.LoadUnsafe(ref at, offset),
                Vector512.LoadUnsafe(ref tables, (offset * AsciiEntries) + 64)
            );
    }

    /// <inheritdoc cref="Mark512"/>
    public void Mark256(ReadOnlySpan<byte> text, ReadOnlySpan<byte> kinds, Span<ulong> passed)
    {
        ref var firstByte = ref First(text, passed);
        ref var firstKind = ref First(kinds, passed);
        ref var byKind = ref MemoryMarshal.GetArrayDataReference(_byKind);
        ref var byLowBits = ref MemoryMarshal.GetArrayDataReference(_byLowBits);
        var words = MemoryMarshal.Cast<ulong, uint>(passed);
        for (var word = 0; word < words.Length; word++)
        {
            ref var kind = ref Unsafe.Add(ref firstKind, 32 * word);
            ref var at = ref Unsafe.Add(ref firstByte, 32 * word);
            var buckets =
                TestFour(ref kind, ref byKind, 4, byte.MaxValue) & TestFour(ref kind, ref byKind, 8, byte.MaxValue);
            if (buckets != Vector256<byte>.Zero)
            {
                buckets &=
                    TestFour(ref kind, ref byKind, 0, byte.MaxValue)
                    & TestFour(ref kind, ref byKind, 12, byte.MaxValue);
                buckets &= TestFour(ref at, ref byLowBits, 4, 15) & TestFour(ref at, ref byLowBits, 8, 15);
                words[word] |= ~Vector256.Equals(buckets, Vector256<byte>.Zero).ExtractMostSignificantBits();
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<byte> TestFour(ref byte at, ref byte tables, nuint offset, byte bits) =>
            Test(ref at, ref tables, offset, bits)
            & Test(ref at, ref tables, offset + 1, bits)
            & Test(ref at, ref tables, offset + 2, bits)
            & Test(ref at, ref tables, offset + 3, bits);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<byte> Test(ref byte at, ref byte tables, nuint offset, byte bits) =>
            Avx2.Shuffle(
                Vector256.Create(Vector128.LoadUnsafe(ref tables, offset * NarrowEntries)),
                Vector256.LoadUnsafe(ref at, offset) & Vector256.Create(bits)
            );
    }

    /// <inheritdoc cref="Mark512"/>
    public void Mark128(ReadOnlySpan<byte> text, ReadOnlySpan<byte> kinds, Span<ulong> passed)
    {
        ref var firstByte = ref First(text, passed);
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
                var lowBits = Vector128.LoadUnsafe(ref firstByte, (16 * word) + offset) & Vector128.Create((byte)15);
                buckets &= Vector128.ShuffleNative(
                    Vector128.LoadUnsafe(ref byLowBits, offset * NarrowEntries),
                    lowBits
                );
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
}
