namespace CPcode.Patterns;

/// <summary>
/// Guesses how often ordinary text shows a row of byte sets. A wrong guess costs time, and never a match.
/// </summary>
internal static class TextModel
{
    // Each is one word of a ByteSet: digits and most punctuation lie in the first, letters in the second.
    private const ulong Digits = 0x03FFUL << '0';
    private const ulong Space = 1UL << ' ';
    private const ulong CommonMarks =
        (1UL << '\n') | (1UL << '.') | (1UL << '-') | (1UL << ',') | (1UL << '/') | (1UL << ':');
    private const ulong OtherMarks = (0xFFFFFFFFUL << ' ') & ~(Digits | Space | CommonMarks);
    private const ulong Capitals = 0x07FFFFFE;
    private const ulong SmallLetters = Capitals << 32;
    private const ulong CommonLetters =
        (1UL << ('e' - 64))
        | (1UL << ('t' - 64))
        | (1UL << ('a' - 64))
        | (1UL << ('o' - 64))
        | (1UL << ('i' - 64))
        | (1UL << ('n' - 64))
        | (1UL << ('s' - 64))
        | (1UL << ('r' - 64));

    /// <summary>The share of positions at which some sets in a row all hold.</summary>
    public static double Frequency(ByteSet[] sets, int first, int length = Landmark.Length)
    {
        double product = 1;
        bool followsDigit = false;
        bool followsCapital = false;
        for (int i = first; i < first + length; i++)
        {
            // Digits come in runs, and so do capitals.
            ulong low = sets[i].Bits0;
            ulong high = sets[i].Bits1;
            double share =
                0.0002
                + (Count(low & Digits) * (followsDigit ? 0.06 : 0.006))
                + (Count(high & Capitals) * (followsCapital ? 0.015 : 0.002))
                + ((low & Space) != 0 ? 0.13 : 0)
                + (Count(low & CommonMarks) * 0.015)
                + (Count(low & OtherMarks) * 0.002)
                + (Count(high & CommonLetters) * 0.046)
                + (Count(high & SmallLetters & ~CommonLetters) * 0.013)
                + (Count(high & ~(Capitals | SmallLetters)) * 0.002)
                + ((sets[i].Bits2 | sets[i].Bits3) != 0 ? 0.01 : 0);
            product *= share < 1 ? share : 1;
            followsDigit = (low & Digits) != 0 && (high & SmallLetters) == 0 && (low & OtherMarks) != OtherMarks;
            followsCapital = (high & Capitals) != 0 && (high & SmallLetters) == 0;
        }

        return product;
    }

    /// <summary>The same for a text of numbers and hex, with a few marks between them.</summary>
    public static double FrequencyInData(ByteSet[] sets)
    {
        const ulong HexLetters = 0x7EUL << 32;
        double product = 1;
        foreach (ByteSet set in sets)
        {
            double share =
                0.001
                + (Count(set.Bits0 & Digits) * 0.07)
                + (Count(set.Bits1 & HexLetters) * 0.03)
                + (Count(set.Bits0 & (Space | CommonMarks)) * 0.015);
            product *= share;
        }

        return product;
    }

    private static int Count(ulong bits)
    {
#if NET
        return System.Numerics.BitOperations.PopCount(bits);
#else
        bits -= (bits >> 1) & 0x5555555555555555;
        bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
        return (int)(unchecked(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
#endif
    }
}
