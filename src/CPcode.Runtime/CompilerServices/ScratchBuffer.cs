using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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
    public CpString Copy(ReadOnlySpan<byte> bytes)
    {
        const int Block = ShortText.MaxLength;
        if (bytes.Length > 2 * Block || _bytes is not { } buffer || _used > buffer.Length - (2 * Block))
        {
            return CopyAny(bytes);
        }

        // Whole vectors need no call. A later read that spanned two smaller writes would also have to wait for them.
        ref var free = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(buffer), (uint)_used);
        if (bytes.Length <= Block)
        {
            ShortText.Load(bytes).StoreUnsafe(ref free);
        }
        else
        {
            Vector128.Create(bytes).StoreUnsafe(ref free);
            Vector128.Create(bytes[^Block..]).StoreUnsafe(ref free, (uint)(bytes.Length - Block));
        }

        return Take(bytes.Length);
    }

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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private CpString CopyAny(ReadOnlySpan<byte> bytes)
    {
        var text = Reserve(bytes.Length);
        bytes.CopyTo(text.Buffer.AsSpan(text.FlaggedStart));
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
