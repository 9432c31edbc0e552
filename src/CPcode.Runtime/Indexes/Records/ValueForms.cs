namespace CPcode.Indexes;

/// <summary>
/// What building and scanning must agree on about a value's form, which is its words' forms with nothing between them.
/// </summary>
internal static class ValueForms
{
    public const int Longest = 128;

    /// <summary>How many times as long as its form a value may be in a text, with its gaps and accents.</summary>
    public const int MostGrowth = 3;

    /// <summary>The most bytes between two words of a value, as where a quoted mail wraps it.</summary>
    public const int LongestGap = 16;

    /// <summary>
    /// A spreadsheet drops a number's leading zeros, so they do not count where this much is left without them.
    /// </summary>
    public const int ShortestWithoutZeros = 5;

    public static ReadOnlySpan<byte> WithoutZeros(ReadOnlySpan<byte> form) =>
        form[0] == '0' && form.TrimStart((byte)'0') is { Length: >= ShortestWithoutZeros } rest ? rest : form;

    /// <summary>Whether some words are four numbers below 256, with a dot after each but the last.</summary>
    public static bool IsIpAddress(ReadOnlySpan<byte> text, ReadOnlySpan<Word> words)
    {
        if (words.Length != 4)
        {
            return false;
        }

        for (var index = 0; index < words.Length; index++)
        {
            var number = text[words[index].Start..words[index].End];
            var isByte =
                char.IsAsciiDigit((char)number[0])
                && (number.Length < 3 || (number.Length == 3 && number.SequenceCompareTo("255"u8) <= 0));
            if (!isByte || (index < 3 && text[words[index].End] != '.'))
            {
                return false;
            }
        }

        return true;
    }
}
