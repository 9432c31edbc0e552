using System.Buffers.Binary;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CPcode.Scanning;

/// <summary>Tests 64 bytes at once, and gives a bit for each. Bytes beyond the text count as NUL.</summary>
internal readonly ref struct ByteMasks
{
    public const int Size = 64;

    private readonly ref byte _first;

    /// <param name="text">The bytes from the first to test on.</param>
    /// <param name="spare">Room for <see cref="Size"/> bytes, should the text be shorter.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteMasks(ReadOnlySpan<byte> text, Span<byte> spare)
    {
        if (text.Length < Size)
        {
            spare[..Size].Clear();
            text.CopyTo(spare);
            text = spare;
        }

        _first = ref MemoryMarshal.GetReference(text);
    }

    /// <summary>The bits for the first bytes, or all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong First(int count) => count >= Size ? ulong.MaxValue : (1UL << count) - 1;

    /// <summary>The bytes that lie in a range once the bits of <paramref name="ignored"/> are set in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong InRange(int first, int last, int ignored = 0)
    {
        var (low, width, set) = ((byte)first, (byte)(last - first), (byte)ignored);
        if (Vector512.IsHardwareAccelerated)
        {
            var offsets = (Vector512.LoadUnsafe(ref _first) | Vector512.Create(set)) - Vector512.Create(low);
            return Vector512.LessThanOrEqual(offsets, Vector512.Create(width)).ExtractMostSignificantBits();
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return InRange256(0, low, width, set) | InRange256(32, low, width, set);
        }

        return InRange128(0, low, width, set)
            | InRange128(16, low, width, set)
            | InRange128(32, low, width, set)
            | InRange128(48, low, width, set);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Letters() => InRange('a', 'z', ignored: 0x20);

    /// <summary>As <see cref="Letters"/>, for only the first 16 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FirstLetters() => (uint)InRange128(0, (byte)'a', 'z' - 'a', 0x20);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Digits() => InRange('0', '9');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Equal(int value)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Vector512
                .Equals(Vector512.LoadUnsafe(ref _first), Vector512.Create((byte)value))
                .ExtractMostSignificantBits();
        }

        return Vector256.IsHardwareAccelerated
            ? Equal256(0, (byte)value) | Equal256(32, (byte)value)
            : InRange(value, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(int index)
    {
        Debug.Assert(index is >= 0 and < Size, "The byte lies in the block.");
        return Unsafe.Add(ref _first, (nuint)(uint)index);
    }

    /// <summary>The eight bytes from an index below 56 on, the first as the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong EightAt(int index)
    {
        Debug.Assert(index is >= 0 and <= Size - sizeof(ulong), "The bytes lie in the block.");
        var bytes = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref _first, (nuint)(uint)index));
        return BitConverter.IsLittleEndian ? bytes : BinaryPrimitives.ReverseEndianness(bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Equal256(int offset, byte value) =>
        (ulong)
            Vector256
                .Equals(Vector256.LoadUnsafe(ref _first, (nuint)offset), Vector256.Create(value))
                .ExtractMostSignificantBits() << offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong InRange256(int offset, byte low, byte width, byte set)
    {
        var offsets = (Vector256.LoadUnsafe(ref _first, (nuint)offset) | Vector256.Create(set)) - Vector256.Create(low);
        return (ulong)Vector256.LessThanOrEqual(offsets, Vector256.Create(width)).ExtractMostSignificantBits()
            << offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong InRange128(int offset, byte low, byte width, byte set)
    {
        var offsets = (Vector128.LoadUnsafe(ref _first, (nuint)offset) | Vector128.Create(set)) - Vector128.Create(low);
        return (ulong)Vector128.LessThanOrEqual(offsets, Vector128.Create(width)).ExtractMostSignificantBits()
            << offset;
    }

    /// <summary>Room for one block. A <c>stackalloc</c> would keep its method out of tiered compilation.</summary>
    [InlineArray(Size)]
    public struct Spare
    {
        private byte _first;
    }
}
