using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CPcode;

/// <summary>
/// A fast hash that folds 128-bit products. Keys often come from scanned text, so the seeds differ
/// in each process: a message cannot be written to make its words collide.
/// </summary>
internal static class SeededHash
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private static readonly ulong FirstSeed = (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue);
    private static readonly ulong SecondSeed = (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(long number) => Finish(Mix((ulong)number, 0));

    /// <summary>The hash of a <see cref="ShortText"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(Vector128<byte> padded, int length) =>
        Finish(Mix(padded.AsUInt64()[0], padded.AsUInt64()[1]) + (uint)length);

    public static int Of(ReadOnlySpan<byte> bytes)
    {
        var state = (ulong)bytes.Length * GoldenRatio;
        while (bytes.Length > 16)
        {
            state = Mix(
                BinaryPrimitives.ReadUInt64LittleEndian(bytes),
                BinaryPrimitives.ReadUInt64LittleEndian(bytes[8..]) ^ state
            );
            bytes = bytes[16..];
        }

        // Two reads that may overlap cover what is left.
        ulong first = 0,
            last = 0;
        if (bytes.Length >= 8)
        {
            first = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
            last = BinaryPrimitives.ReadUInt64LittleEndian(bytes[^8..]);
        }
        else if (bytes.Length >= 4)
        {
            first = BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            last = BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]);
        }
        else if (bytes.Length > 0)
        {
            first = (uint)((bytes[0] << 16) | (bytes[bytes.Length >> 1] << 8) | bytes[^1]);
        }

        return Finish(Mix(first, last ^ state));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong first, ulong second)
    {
        var high = Math.BigMul(first ^ FirstSeed, second ^ SecondSeed, out var low);
        return high ^ low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Finish(ulong state) => (int)((state * GoldenRatio) >> 32);
}
