using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Tests eight buckets at once: a table for each offset gives a byte one bit for each bucket, and a position passes if a bit survives all offsets.</summary>
internal sealed class BucketGroup
{
    public const int Size = 8;

    // The widest shuffle has 128 entries, so all bytes from DEL up share the last.
    private const int AsciiEntries = 128;
    private const int NibbleEntries = 32;

    // Byte n of an entry is for offset n.
    private readonly ulong[] _byByte = new ulong[SetColumns.Rows];
    private readonly byte[] _byAscii = new byte[Landmark.CoreLength * AsciiEntries];
    private readonly byte[] _byNibble = new byte[Landmark.CoreLength * NibbleEntries];

    public BucketGroup(ByteSet[] buckets, int firstBucket)
    {
        var sets = new ByteSet[Size * Landmark.CoreLength];
        for (var index = 0; index < sets.Length; index++)
        {
            sets[index] = buckets[((firstBucket + (index % Size)) * Landmark.CoreLength) + (index / Size)];
        }

        SetColumns.Fill(sets, _byByte, 0);
        for (var offset = 0; offset < Landmark.CoreLength; offset++)
        {
            for (var value = 0; value < SetColumns.Rows; value++)
            {
                var bits = (byte)(_byByte[value] >> (Size * offset));
                _byAscii[(offset * AsciiEntries) + (value < AsciiEntries ? value : AsciiEntries - 1)] |= bits;
                _byNibble[(offset * NibbleEntries) + (value & 15)] |= bits;
                _byNibble[(offset * NibbleEntries) + 16 + (value >> 4)] |= bits;
            }
        }
    }

    /// <summary>Sets a bit for each position that may pass. The text has 64 bytes for each word, and a core's length more.</summary>
    public void Mark(ReadOnlySpan<byte> text, Span<ulong> passed, VectorWidth width)
    {
        // The vector loops rely on this check of the length.
        text = text[..((64 * passed.Length) + Landmark.CoreLength)];
        if (width >= VectorWidth.Bits512 && Avx512Vbmi.IsSupported)
        {
            Mark512(ref MemoryMarshal.GetReference(text), passed);
        }
        else if (width >= VectorWidth.Bits256 && Avx2.IsSupported)
        {
            Mark256(ref MemoryMarshal.GetReference(text), MemoryMarshal.Cast<ulong, uint>(passed));
        }
        else if (width >= VectorWidth.Bits128 && Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian)
        {
            Mark128(ref MemoryMarshal.GetReference(text), MemoryMarshal.Cast<ulong, ushort>(passed));
        }
        else
        {
            MarkPortably(text, passed);
        }
    }

    private void Mark512(ref byte text, Span<ulong> passed)
    {
        ref var tables = ref MemoryMarshal.GetArrayDataReference(_byAscii);
        for (var word = 0; word < passed.Length; word++)
        {
            ref var at = ref Unsafe.Add(ref text, 64 * word);
            var buckets =
                Test(ref at, ref tables, 0)
                & Test(ref at, ref tables, 1)
                & Test(ref at, ref tables, 2)
                & Test(ref at, ref tables, 3)
                & Test(ref at, ref tables, 4)
                & Test(ref at, ref tables, 5)
                & Test(ref at, ref tables, 6)
                & Test(ref at, ref tables, 7);
            passed[word] |= ~Vector512.Equals(buckets, Vector512<byte>.Zero).ExtractMostSignificantBits();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector512<byte> Test(ref byte at, ref byte tables, nuint offset) =>
            Avx512Vbmi.PermuteVar64x8x2(
                Vector512.LoadUnsafe(ref tables, offset * AsciiEntries),
                Vector512.Min(Vector512.LoadUnsafe(ref at, offset), Vector512.Create((byte)(AsciiEntries - 1))),
                Vector512.LoadUnsafe(ref tables, (offset * AsciiEntries) + 64)
            );
    }

    private void Mark256(ref byte text, Span<uint> passed)
    {
        ref var tables = ref MemoryMarshal.GetArrayDataReference(_byNibble);
        for (var word = 0; word < passed.Length; word++)
        {
            var buckets = Vector256<byte>.AllBitsSet;
            for (nuint offset = 0; offset < Landmark.CoreLength; offset++)
            {
                var bytes = Vector256.LoadUnsafe(ref text, (32 * (nuint)word) + offset);
                buckets &=
                    Avx2.Shuffle(
                        Vector256.Create(Vector128.LoadUnsafe(ref tables, offset * NibbleEntries)),
                        bytes & Vector256.Create((byte)15)
                    )
                    & Avx2.Shuffle(
                        Vector256.Create(Vector128.LoadUnsafe(ref tables, (offset * NibbleEntries) + 16)),
                        bytes >>> 4
                    );
            }

            passed[word] |= ~Vector256.Equals(buckets, Vector256<byte>.Zero).ExtractMostSignificantBits();
        }
    }

    private void Mark128(ref byte text, Span<ushort> passed)
    {
        ref var tables = ref MemoryMarshal.GetArrayDataReference(_byNibble);
        for (var word = 0; word < passed.Length; word++)
        {
            var buckets = Vector128<byte>.AllBitsSet;
            for (nuint offset = 0; offset < Landmark.CoreLength; offset++)
            {
                var bytes = Vector128.LoadUnsafe(ref text, (16 * (nuint)word) + offset);
                buckets &=
                    Vector128.ShuffleNative(
                        Vector128.LoadUnsafe(ref tables, offset * NibbleEntries),
                        bytes & Vector128.Create((byte)15)
                    )
                    & Vector128.ShuffleNative(
                        Vector128.LoadUnsafe(ref tables, (offset * NibbleEntries) + 16),
                        bytes >>> 4
                    );
            }

            passed[word] |= (ushort)~Vector128.Equals(buckets, Vector128<byte>.Zero).ExtractMostSignificantBits();
        }
    }

    private void MarkPortably(ReadOnlySpan<byte> text, Span<ulong> passed)
    {
        var byByte = _byByte;
        ulong alive = 0;
        for (var index = 0; index < text.Length - 1; index++)
        {
            alive = ((alive << Size) | byte.MaxValue) & byByte[text[index]];
            if (alive >> (64 - Size) != 0)
            {
                var position = index - (Landmark.CoreLength - 1);
                passed[position >> 6] |= 1UL << position;
            }
        }
    }
}
