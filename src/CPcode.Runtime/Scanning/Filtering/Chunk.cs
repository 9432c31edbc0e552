using System.Runtime.Intrinsics;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>A stretch of a window in the form that the filters read. It is made once, for all of them.</summary>
internal sealed class Chunk(VectorWidth width)
{
    /// <summary>Small enough to stay in the nearest cache while each group of buckets reads it.</summary>
    public const int MostPositions = 4096;

    private readonly byte[] _padded = new byte[MostPositions + Landmark.Length];
    private readonly byte[] _indexes = new byte[MostPositions + Landmark.Length];
    private readonly byte[] _lowBits = new byte[width == VectorWidth.Bits512 ? 0 : MostPositions + Landmark.Length];
    private readonly ulong[] _candidates = new ulong[MostPositions / 64];
    private int _words;

    /// <summary>Where it starts in the window, which may be before that.</summary>
    public int Start { get; private set; }

    /// <summary>The bits of the last word of <see cref="Candidates"/> that stand for its positions.</summary>
    public ulong LastWord { get; private set; }

    /// <summary>For each byte, its index in the shuffles' tables.</summary>
    public ReadOnlySpan<byte> Indexes => _indexes;

    /// <summary>For the narrow shuffles, the low four bits of each byte.</summary>
    public ReadOnlySpan<byte> LowBits => _lowBits;

    /// <summary>Room for a bit for each position.</summary>
    public Span<ulong> Candidates => _candidates.AsSpan(0, _words);

    /// <summary>
    /// Takes some positions of a window, and gives their bytes and a landmark's
    /// length more, with NULs outside the window.
    /// </summary>
    public ReadOnlySpan<byte> Load(ReadOnlySpan<byte> window, int start, int positions)
    {
        (Start, _words, LastWord) = (start, (positions + 63) / 64, ulong.MaxValue >> (-positions & 63));
        var length = (64 * _words) + Landmark.Length;
        var bytes = start >= 0 && start + length <= window.Length ? window.Slice(start, length) : Pad(window, length);
        if (width == VectorWidth.Bits512)
        {
            WriteAscii(bytes);
        }
        else if (width != VectorWidth.None)
        {
            ByteKinds.Write(bytes, _indexes, _lowBits);
        }

        return bytes;
    }

    private ReadOnlySpan<byte> Pad(ReadOnlySpan<byte> window, int length)
    {
        var bytes = _padded.AsSpan(0, length);
        bytes.Clear();
        var inWindow = window[Math.Clamp(Start, 0, window.Length)..Math.Min(window.Length, Start + length)];
        inWindow.CopyTo(bytes[Math.Max(0, -Start)..]);
        return bytes;
    }

    /// <summary>The widest shuffle has 128 entries, so all bytes from DEL up share the last.</summary>
    private void WriteAscii(ReadOnlySpan<byte> bytes)
    {
        for (var next = 0; next < bytes.Length; next += Vector512<byte>.Count)
        {
            var index = Math.Min(next, bytes.Length - Vector512<byte>.Count);
            Vector512.Min(Vector512.Create(bytes[index..]), Vector512.Create((byte)127)).CopyTo(_indexes, index);
        }
    }
}
