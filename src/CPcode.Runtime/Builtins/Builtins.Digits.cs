using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

// Arithmetic on numbers as people write them, with separators and sometimes letters.
public static partial class Builtins
{
    private const int NoValue = -1;

    /// <summary><c>digits(s)</c>.</summary>
    public static CpString? Digits(Execution execution, CpString? s) =>
        s is { } text ? KeepValuesBelow(10, execution, text) : NoStr;

    /// <summary><c>alphanumerics(s)</c>.</summary>
    public static CpString? Alphanumerics(Execution execution, CpString? s) =>
        s is { } text ? KeepValuesBelow(36, execution, text) : NoStr;

    /// <summary><c>luhn(s)</c>.</summary>
    public static bool? Luhn(Execution execution, CpString? s)
    {
        if (s is not { } text)
        {
            return null;
        }

        execution.Budget.Work(text.Length);

        // Which digits are doubled is only known at the end, so both sums are kept and change places.
        long sum = 0;
        long shifted = 0;
        foreach (var character in text.Span)
        {
            var value = ValueOf(character);
            if (value >= 10)
            {
                (sum, shifted) = (shifted + (value / 10), sum + Doubled(value / 10));
                value %= 10;
            }

            if (value != NoValue)
            {
                (sum, shifted) = (shifted + value, sum + Doubled(value));
            }
        }

        return sum > 0 && sum % 10 == 0;

        static int Doubled(int digit) => ((ReadOnlySpan<byte>)[0, 2, 4, 6, 8, 1, 3, 5, 7, 9])[digit];
    }

    /// <summary><c>remainder(s, divisor)</c>.</summary>
    public static int? Remainder(Execution execution, CpString? s, int? divisor)
    {
        if (s is not { } text || divisor is not (> 0 and var by))
        {
            return null;
        }

        execution.Budget.Work(text.Length);
        long rest = 0;
        foreach (var character in text.Span)
        {
            var value = ValueOf(character);
            if (value != NoValue)
            {
                rest = (rest * (value >= 10 ? 100 : 10)) + value;

                // Dividing is slow, so it waits until the next step could overflow.
                rest = rest < long.MaxValue / 200 ? rest : rest % by;
            }
        }

        return (int)(rest % by);
    }

    /// <summary><c>weighted_sum(s, weights)</c>.</summary>
    public static int? WeightedSum(Execution execution, CpString? s, CpList? weights)
    {
        if (s is not { } text || weights is null)
        {
            return null;
        }

        execution.Budget.Work(text.Length);
        var (sum, used) = (0, 0);
        foreach (var character in text.Span)
        {
            if (used < weights.Count && char.IsAsciiDigit((char)character))
            {
                if (weights[used++].AsInt() is not { } weight)
                {
                    return null;
                }

                sum = unchecked(sum + ((character - '0') * weight));
            }
        }

        return sum;
    }

    /// <summary>A digit's own value, and 10 to 35 for a letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ValueOf(byte character)
    {
        if (char.IsAsciiDigit((char)character))
        {
            return character - '0';
        }

        return char.IsAsciiLetter((char)character) ? (character | CaseBit) - 'a' + 10 : NoValue;
    }

    private static CpString KeepValuesBelow(uint limit, Execution execution, CpString text)
    {
        execution.Budget.Work(text.Length);
        var count = 0;
        foreach (var character in text.Span)
        {
            count += (uint)ValueOf(character) < limit ? 1 : 0;
        }

        if (count == text.Length)
        {
            return text;
        }

        var result = execution.NewString(count, out var bytes);
        count = 0;
        foreach (var character in text.Span)
        {
            if ((uint)ValueOf(character) < limit)
            {
                bytes[count++] = character;
            }
        }

        return result;
    }
}
