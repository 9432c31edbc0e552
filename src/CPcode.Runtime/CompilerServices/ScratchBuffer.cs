using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.CompilerServices;

/// <summary>Holds the borrowed arguments of one call, and is reused by the next.</summary>
internal struct ScratchBuffer
{
    private const int MinCapacity = 256;

    // One huge argument must not stay in memory for as long as the context lives.
    private const int MaxCapacity = 1024 * 1024;

    private byte[]? _bytes;
    private int _used;

    private readonly Span<byte> Free => _bytes.AsSpan(_used);

    public void Reset() => _used = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpString Copy(ReadOnlySpan<byte> bytes) => bytes.TryCopyTo(Free) ? Take(bytes.Length) : GrowAndCopy(bytes);

    public CpString Encode(string text)
    {
        if (Encoding.UTF8.TryGetBytes(text, Free, out var length))
        {
            return Take(length);
        }

        return TryGrow(Encoding.UTF8.GetByteCount(text)) ? Take(Encoding.UTF8.GetBytes(text, Free)) : text;
    }

    public CpString Reserve(int length) =>
        length <= Free.Length || TryGrow(length) ? Take(length) : CpString.Wrap(new byte[length]);

    private CpString GrowAndCopy(ReadOnlySpan<byte> bytes) => TryGrow(bytes.Length) ? Copy(bytes) : new CpString(bytes);

    private CpString Take(int length)
    {
        var taken = new CpString(_bytes, _used, length);
        _used += length;
        return taken;
    }

    // Earlier arguments keep the old buffer. The new one has room for them too, for the next call's sake.
    private bool TryGrow(int length)
    {
        if (length > MaxCapacity - _used)
        {
            return false;
        }

        _bytes = new byte[Math.Clamp(2 * (_used + length), MinCapacity, MaxCapacity)];
        return true;
    }
}
