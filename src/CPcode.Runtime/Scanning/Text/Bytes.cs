using System.Runtime.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Reads bytes as ASCII characters, for code that looks around a position.</summary>
internal static class Bytes
{
    /// <summary>The byte at an index, or NUL outside the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static char At(this ReadOnlySpan<byte> text, int index) =>
        (uint)index < (uint)text.Length ? (char)text[index] : '\0';

    /// <summary>1 if the byte at an index is a member of a set, or else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bit(this ReadOnlySpan<byte> text, int index, in ByteSet members) =>
        Bit(members, (byte)text.At(index));

    /// <summary>The index after the members of a set from a start on, of which at most some are read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip(this ReadOnlySpan<byte> text, int start, int most, in ByteSet members)
    {
        var limit = (int)Math.Min(text.Length, (long)start + most);
        while (start < limit && Bit(members, text[start]) != 0)
        {
            start++;
        }

        return start;
    }

    /// <inheritdoc cref="Skip(ReadOnlySpan{byte}, int, int, in ByteSet)"/>
    public static int Skip(this ReadOnlySpan<byte> text, int start, int most, ReadOnlySpan<byte> members)
    {
        var limit = (int)Math.Min(text.Length, (long)start + most);
        while (start < limit && members.Contains(text[start]))
        {
            start++;
        }

        return start;
    }

    /// <summary>The index of the first of the members of a set before an end, of which at most some are read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBack(this ReadOnlySpan<byte> text, int end, int most, in ByteSet members)
    {
        var limit = Math.Max(0, end - most);
        while (end > limit && Bit(members, text[end - 1]) != 0)
        {
            end--;
        }

        return end;
    }

    /// <inheritdoc cref="SkipBack(ReadOnlySpan{byte}, int, int, in ByteSet)"/>
    public static int SkipBack(this ReadOnlySpan<byte> text, int end, int most, ReadOnlySpan<byte> members)
    {
        var limit = Math.Max(0, end - most);
        while (end > limit && members.Contains(text[end - 1]))
        {
            end--;
        }

        return end;
    }

    public static ReadOnlySpan<byte> Before(this ReadOnlySpan<byte> text, int end, int most) =>
        text[Math.Max(0, end - most)..end];

    public static ReadOnlySpan<byte> After(this ReadOnlySpan<byte> text, int start, int most) =>
        text.Slice(start, Math.Min(most, text.Length - start));

    public static bool IsBlank(char character) => character is ' ' or '\t';

    public static bool IsSpace(char character) => character is ' ' or '\t' or '\r' or '\n';

    /// <summary>Whether it ends a line. The NUL outside the text does.</summary>
    public static bool IsLineEnd(char character) => character is '\n' or '\r' or '\0';

    public static bool HasDigit(this ReadOnlySpan<byte> text) => text.ContainsAnyInRange((byte)'0', (byte)'9');

    public static bool HasLowerCase(this ReadOnlySpan<byte> text) => text.ContainsAnyInRange((byte)'a', (byte)'z');

    public static bool HasUpperCase(this ReadOnlySpan<byte> text) => text.ContainsAnyInRange((byte)'A', (byte)'Z');

    public static bool HasBothCases(this ReadOnlySpan<byte> text) => text.HasLowerCase() && text.HasUpperCase();

    public static bool IsAllLetters(this ReadOnlySpan<byte> text) =>
        text.Skip(0, text.Length, Chars.Letter) == text.Length;

    public static bool IsAllDigits(this ReadOnlySpan<byte> text) =>
        !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    public static int IndexOfLineEnd(this ReadOnlySpan<byte> text) => text.IndexOfAny((byte)'\n', (byte)'\r');

    /// <summary>The index after the last line end, or 0.</summary>
    public static int LastLineStart(this ReadOnlySpan<byte> text) => text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    /// <summary>
    /// As <see cref="ByteSet.Contains"/>, but without the branches that would be mispredicted within a word.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bit(in ByteSet set, byte value) =>
        (Unsafe.Add(ref Unsafe.As<ByteSet, ulong>(ref Unsafe.AsRef(in set)), value >> 6) >> value) & 1;
}
