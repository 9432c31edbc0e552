using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// What a field may put around its value: quotes, a diff's sign, a spreadsheet's
/// guard, emphasis, or the <c>.0</c> of a float.
/// </summary>
internal static class Marks
{
    private const int Longest = 256;

    private static readonly ByteSet Opening = Chars.Quote | Chars.Of(" =+-*");
    private static readonly ByteSet Closing = Chars.Quote | Chars.Of(" *");

    /// <summary>Where the marks before a value start.</summary>
    public static int StartBefore(ReadOnlySpan<byte> text, int start) => text.SkipBack(start, Longest, Opening);

    /// <summary>Where the marks after a value end.</summary>
    public static int EndAfter(ReadOnlySpan<byte> text, int end) =>
        text.Skip(end + FloatSuffixLength(text, end), Longest, Closing);

    public static int FloatSuffixLength(ReadOnlySpan<byte> text, int end)
    {
        var zerosEnd = text.Skip(end + 1, 2, "0"u8);
        var goesOn =
            char.IsAsciiLetterOrDigit(text.At(zerosEnd))
            || (text.At(zerosEnd) == '.' && char.IsAsciiDigit(text.At(zerosEnd + 1)));
        return text.At(end) == '.' && zerosEnd > end + 1 && !goesOn ? zerosEnd - end : 0;
    }

    /// <summary>Whether it is a quote, or the backslash that escapes one.</summary>
    public static bool IsQuote(char character) => Chars.Quote.Contains(character);

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) => text.Trim(" \t\r\n\"'`*"u8);
}
