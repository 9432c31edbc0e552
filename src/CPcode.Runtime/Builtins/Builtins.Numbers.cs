using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>atoi(s)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Atoi(CpString? s)
    {
        var whole = s.GetValueOrDefault().Span;
        if (RunningCall.RefusesPass(whole.Length))
        {
            return null;
        }

        var text = ByteClass.SkipWhiteSpace(whole);
        var isNegative = text is [(byte)'-', ..];
        if (text is [(byte)'-' or (byte)'+', ..])
        {
            text = text[1..];
        }

        var most = isNegative ? -(long)int.MinValue : int.MaxValue;
        long number = 0;
        var length = 0;
        for (; length < text.Length && ByteClass.IsDigit(text[length]) && number <= most; length++)
        {
            number = (number * 10) + (text[length] - '0');
        }

        RunningCall.TryPass(whole.Length - text.Length + length);
        if (length == 0 || number > most)
        {
            return null;
        }

        return (int)(isNegative ? -number : number);
    }

    /// <summary><c>hatoi(s)</c>.</summary>
    public static int? Hatoi(CpString? s)
    {
        var whole = s.GetValueOrDefault().Span;
        if (RunningCall.RefusesPass(whole.Length))
        {
            return null;
        }

        var text = ByteClass.SkipWhiteSpace(whole);
        if (text is [(byte)'0', (byte)'x' or (byte)'X', var first, ..] && ByteClass.IsHexDigit(first))
        {
            text = text[2..];
        }

        long number = 0;
        var length = 0;
        for (; length < text.Length && ByteClass.IsHexDigit(text[length]) && number <= uint.MaxValue; length++)
        {
            number = (number * 16) + ByteClass.HexValue(text[length]);
        }

        RunningCall.TryPass(whole.Length - text.Length + length);
        return length == 0 || number > uint.MaxValue ? null : (int)number;
    }

    /// <summary><c>align(n)</c>.</summary>
    public static int? Align(int? n) => Align(n, 4);

    /// <summary><c>align(n, to)</c>.</summary>
    public static int? Align(int? n, int? to)
    {
        if (n is not >= 0 || to is not >= 1)
        {
            return null;
        }

        var aligned = ((long)n.Value + to.Value - 1) / to.Value * to.Value;
        return aligned <= int.MaxValue ? (int)aligned : null;
    }
}
