using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CPcode.Indexes;

/// <summary>CRC-32C, which processors compute about as fast as they read memory.</summary>
internal static class Checksum
{
    /// <param name="bytes">A multiple of four bytes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        var hasHalfWord = bytes.Length % sizeof(ulong) != 0;
        return ~(hasHalfWord ? BitOperations.Crc32C(crc, MemoryMarshal.Read<uint>(bytes[^sizeof(uint)..])) : crc);
    }
}
