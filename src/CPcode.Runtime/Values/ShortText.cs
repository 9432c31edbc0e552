using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CPcode;

/// <summary>Holds up to 16 bytes in one vector, with zeros after them. Most keys and hits are that short.</summary>
/// <remarks>
/// Comparing or hashing such a vector takes no branch on the length, which the processor would often mispredict.
/// </remarks>
internal static class ShortText
{
    public const int MaxLength = 16;

    /// <summary>The first <paramref name="length"/> bytes of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Take(Vector128<byte> block, int length) =>
        block & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length)).AsByte();

    /// <summary>For a text after which nothing may be read. Two reads that overlap cover it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Load(ReadOnlySpan<byte> bytes)
    {
        ref var first = ref MemoryMarshal.GetReference(bytes);
        var (low, high, length) = (0UL, 0UL, bytes.Length);
        if (length > sizeof(ulong))
        {
            low = ReadLong(ref first);
            high = ReadLong(ref Unsafe.Add(ref first, length - sizeof(ulong))) >> (8 * (MaxLength - length));
        }
        else if (length >= sizeof(uint))
        {
            ulong last = ReadInt(ref Unsafe.Add(ref first, length - sizeof(uint)));
            low = ReadInt(ref first) | (last << (8 * (length - sizeof(uint))));
        }
        else if (length > 0)
        {
            var middle = length / 2;
            low = (uint)(bytes[0] | (bytes[middle] << (8 * middle)) | (bytes[^1] << (8 * (length - 1))));
        }

        return Vector128.Create(InMemoryOrder(low), InMemoryOrder(high)).AsByte();
    }

    private static ulong ReadLong(ref byte first) =>
        BinaryPrimitives.ReadUInt64LittleEndian(MemoryMarshal.CreateReadOnlySpan(ref first, sizeof(ulong)));

    private static uint ReadInt(ref byte first) =>
        BinaryPrimitives.ReadUInt32LittleEndian(MemoryMarshal.CreateReadOnlySpan(ref first, sizeof(uint)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong InMemoryOrder(ulong bytes) =>
        BitConverter.IsLittleEndian ? bytes : BinaryPrimitives.ReverseEndianness(bytes);
}
