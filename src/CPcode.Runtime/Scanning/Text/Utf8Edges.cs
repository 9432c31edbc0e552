using System.Buffers;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Finds the edges of characters in bytes that need not be valid UTF-8, where a decoder would see them.
/// </summary>
internal static class Utf8Edges
{
    public const int MaxContinuationBytes = 3;

    public static bool IsContinuation(byte value) => (value & 0xC0) == 0x80;

    /// <summary>The character that holds the byte at an index.</summary>
    public static (int Start, int End) CharacterAt(ReadOnlySpan<byte> text, int index)
    {
        if (Ascii.IsValid(text[index]))
        {
            return (index, index + 1);
        }

        var start = index;
        while (IsContinuation(text[start]) && start > Math.Max(0, index - MaxContinuationBytes))
        {
            start--;
        }

        Rune.DecodeFromUtf8(text[start..], out _, out var size);
        return start + size > index ? (start, start + size) : (index, index + 1);
    }

    /// <summary>How many bytes at the end start a character that more bytes could finish.</summary>
    public static int UnfinishedLength(ReadOnlySpan<byte> text)
    {
        var last = text.IsEmpty ? text : text[CharacterAt(text, text.Length - 1).Start..];
        return Rune.DecodeFromUtf8(last, out _, out _) == OperationStatus.NeedMoreData ? last.Length : 0;
    }

    public static int CountCharacters(ReadOnlySpan<byte> text)
    {
        var count = 0;
        for (; !text.IsEmpty; count++)
        {
            Rune.DecodeFromUtf8(text, out _, out var size);
            text = text[size..];
        }

        return count;
    }

    /// <summary>
    /// As <see cref="Encoding.GetCharCount(ReadOnlySpan{byte})"/>, which allocates for each byte that is not UTF-8.
    /// </summary>
    public static int CountUtf16Units(ReadOnlySpan<byte> text)
    {
        if (System.Text.Unicode.Utf8.IsValid(text))
        {
            return Encoding.UTF8.GetCharCount(text);
        }

        var count = 0;
        while (true)
        {
            var ascii = text.IndexOfAnyInRange((byte)0x80, byte.MaxValue);
            if (ascii < 0)
            {
                return count + text.Length;
            }

            Rune.DecodeFromUtf8(text[ascii..], out var character, out var size);
            count += ascii + character.Utf16SequenceLength;
            text = text[(ascii + size)..];
        }
    }
}
