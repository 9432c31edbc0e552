using System.Runtime.CompilerServices;

namespace CPcode.Indexes;

/// <summary>
/// A keyed hash of two numbers, in one multiplication. It is too weak to hide them, so what it gives is stored only if
/// it goes through <see cref="SipHash"/>, or both numbers have.
/// </summary>
internal readonly struct Mixer(ulong key0, ulong key1)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Mix(ulong first, ulong second)
    {
        var high = Math.BigMul(first ^ key0, second ^ key1, out var low);
        return high ^ low;
    }
}
