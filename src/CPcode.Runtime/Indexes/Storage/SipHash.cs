using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CPcode.Indexes;

/// <summary>
/// SipHash-1-3, a keyed hash for short inputs. Whoever lacks the key cannot tell its results from random numbers, even
/// if they know some of the inputs. The platform's HMAC would take a hundred times as long for a word.
/// </summary>
internal readonly struct SipHash(ulong key0, ulong key1)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Of(ReadOnlySpan<byte> bytes)
    {
        var (a, b) = (key0 ^ 0x736F6D6570736575, key1 ^ 0x646F72616E646F6D);
        var (c, d) = (key0 ^ 0x6C7967656E657261, key1 ^ 0x7465646279746573);
        var position = 0;
        for (; position + sizeof(ulong) <= bytes.Length; position += sizeof(ulong))
        {
            var block = BinaryPrimitives.ReadUInt64LittleEndian(bytes[position..]);
            d ^= block;
            Round(ref a, ref b, ref c, ref d);
            a ^= block;
        }

        var last = ((ulong)bytes.Length << 56) | Tail(bytes, bytes.Length - position);
        d ^= last;
        Round(ref a, ref b, ref c, ref d);
        a ^= last;
        c ^= 0xFF;
        Round(ref a, ref b, ref c, ref d);
        Round(ref a, ref b, ref c, ref d);
        Round(ref a, ref b, ref c, ref d);
        return a ^ b ^ c ^ d;
    }

    /// <summary>The last bytes, fewer than eight, with the first as the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Tail(ReadOnlySpan<byte> bytes, int count)
    {
        if (bytes.Length >= sizeof(ulong))
        {
            // In two steps, since a shift by 64 would shift nothing.
            return BinaryPrimitives.ReadUInt64LittleEndian(bytes[^sizeof(ulong)..]) >> 8 >> (56 - (8 * count));
        }

        var tail = 0UL;
        for (var index = 0; index < bytes.Length; index++)
        {
            tail |= (ulong)bytes[index] << (8 * index);
        }

        return tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Round(ref ulong a, ref ulong b, ref ulong c, ref ulong d)
    {
        a += b;
        c += d;
        b = BitOperations.RotateLeft(b, 13) ^ a;
        d = BitOperations.RotateLeft(d, 16) ^ c;
        a = BitOperations.RotateLeft(a, 32) + d;
        c += b;
        b = BitOperations.RotateLeft(b, 17) ^ c;
        d = BitOperations.RotateLeft(d, 21) ^ a;
        c = BitOperations.RotateLeft(c, 32);
    }
}
