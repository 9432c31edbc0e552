using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace CPcode;

/// <summary>A CPcode <c>str</c>: bytes that never change, usually UTF-8 text. The default is empty.</summary>
[DebuggerDisplay("{DebugText,nq}")]
public readonly partial struct CpString : IEquatable<CpString>
{
    // A slice may keep this many bytes of its buffer alive beyond a multiple of its
    // own, and so a short text is never copied.
    private const int MaxSlack = 64 * 1024;
    private const long MaxBufferRatio = 4;

    // The length above the start. As two ints they would pass through memory on their way into one register.
    private readonly long _extent;

    private string DebugText => DebugView.TextOf(this);

    /// <summary>Makes a str from a copy of <paramref name="bytes"/>.</summary>
    public CpString(ReadOnlySpan<byte> bytes)
        : this(bytes.ToArray(), 0, bytes.Length) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal CpString(byte[]? buffer, int flaggedStart, int length)
    {
        Buffer = buffer;
        _extent = ((long)length << 32) | (uint)flaggedStart;
    }

    /// <summary>The number of bytes.</summary>
    public int Length => (int)(_extent >> 32);

    /// <summary>The bytes, without a copy.</summary>
    public ReadOnlySpan<byte> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Buffer, Start, Length);
    }

    /// <summary>The bytes, without a copy.</summary>
    public ReadOnlyMemory<byte> Memory => new(Buffer, Start, Length);

    internal byte[]? Buffer { get; }

    /// <summary>The start in <see cref="Buffer"/>, with the sign bit set where that buffer is growable.</summary>
    internal int FlaggedStart => (int)_extent;

    internal bool IsSmallSlice => Buffer?.Length > MaxSlack + (MaxBufferRatio * Length);

    private int Start => FlaggedStart & int.MaxValue;

    /// <summary>A short str as a <see cref="ShortText"/>.</summary>
    private Vector128<byte> Padded
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Buffer is { } buffer && Start <= buffer.Length - ShortText.MaxLength
                ? ShortText.Take(
                    Vector128.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(buffer), (uint)Start),
                    Length
                )
                : ShortText.Load(Span);
    }

    /// <summary>The byte at <paramref name="index"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the str.</exception>
    public byte this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)index >= (uint)Length)
            {
                ThrowOutside(nameof(index));
            }

            return Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Buffer!), (nuint)(uint)Start + (uint)index);
        }
    }

    /// <summary>Makes a str of the text's UTF-8 bytes.</summary>
    /// <exception cref="ArgumentNullException">
    /// <paramref name="text"/> is null. Only a <see cref="CpValue"/> can be NULL.
    /// </exception>
    public static implicit operator CpString(string text) =>
        Wrap(Encoding.UTF8.GetBytes(text ?? throw new ArgumentNullException(nameof(text))));

    /// <summary>Whether two strs have the same bytes.</summary>
    public static bool operator ==(CpString left, CpString right) => left.Equals(right);

    /// <summary>Whether two strs differ.</summary>
    public static bool operator !=(CpString left, CpString right) => !left.Equals(right);

    /// <summary>The part from <paramref name="start"/> on, without a copy.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The part is outside the str.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpString Slice(int start) => Slice(start, Length - start);

    /// <summary>The <paramref name="length"/> bytes at <paramref name="start"/>, without a copy.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The part is outside the str.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpString Slice(int start, int length)
    {
        if ((ulong)(uint)start + (uint)length > (uint)Length)
        {
            ThrowOutside((uint)start > (uint)Length ? nameof(start) : nameof(length));
        }

        return new(Buffer, FlaggedStart + start, length);
    }

    /// <summary>A copy of the bytes.</summary>
    public byte[] ToArray() => Span.ToArray();

    /// <summary>The bytes read as UTF-8, with U+FFFD for those that are not.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Span);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(CpString other) =>
        Length == other.Length
        && (Length <= ShortText.MaxLength ? Padded == other.Padded : CountedBytes.Equal(Span, other.Span));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is CpString other && Equals(other);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int GetHashCode() =>
        Length <= ShortText.MaxLength ? SeededHash.Of(Padded, Length) : CountedBytes.Hash(Span);

    /// <summary>Takes over <paramref name="bytes"/>, which nobody may change afterwards.</summary>
    internal static CpString Wrap(byte[] bytes) => new(bytes, 0, bytes.Length);

    internal CpString Copy(Budget budget)
    {
        budget.Charge(Length);
        return new(Span);
    }

    [DoesNotReturn]
    private static void ThrowOutside(string parameterName) =>
        throw new ArgumentOutOfRangeException(parameterName, "The position is outside the str.");
}
