using System.Numerics;

namespace CPcode.CompilerServices;

// The base library's ASCII routines give up at a byte above 127, which here must simply stay as it is.
public static partial class Builtins
{
    private const byte CaseBit = 'a' - 'A';
    private const byte LetterCount = 26;

    /// <summary><c>caseprefix(s, start)</c>.</summary>
    public static bool? Caseprefix(CpString? s, CpString? start) =>
        s is { } text && start is { } part
            ? part.Length <= text.Length && CompareInLowerCase(text.Span[..part.Length], part.Span) == 0
            : null;

    /// <summary><c>casesuffix(s, end)</c>.</summary>
    public static bool? Casesuffix(CpString? s, CpString? end) =>
        s is { } text && end is { } part
            ? part.Length <= text.Length && CompareInLowerCase(text.Span[^part.Length..], part.Span) == 0
            : null;

    /// <summary><c>strcasecmp(a, b)</c>.</summary>
    public static int? Strcasecmp(CpString? a, CpString? b) =>
        a is { } left && b is { } right ? Math.Sign(CompareInLowerCase(left.Span, right.Span)) : null;

    /// <summary><c>tolower(s)</c>.</summary>
    public static CpString? Tolower(Execution execution, CpString? s) =>
        s is { } text ? FlipCase(execution, text, (byte)'A') : NoStr;

    /// <summary><c>toupper(s)</c>.</summary>
    public static CpString? Toupper(Execution execution, CpString? s) =>
        s is { } text ? FlipCase(execution, text, (byte)'a') : NoStr;

    private static int CompareInLowerCase(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var shorter = Math.Min(left.Length, right.Length);
        if (RunningCall.RefusesPass(shorter))
        {
            return 1;
        }

        var shared = 0;
        while (shared < shorter && Lower(left[shared]) == Lower(right[shared]))
        {
            shared++;
        }

        RunningCall.TryPass(shared);
        return shared < shorter ? Lower(left[shared]) - Lower(right[shared]) : left.Length - right.Length;
    }

    private static byte Lower(byte value) => FlipCase(value, (byte)'A');

    private static byte FlipCase(byte value, byte firstLetter) =>
        (byte)(value - firstLetter) < LetterCount ? (byte)(value ^ CaseBit) : value;

    private static CpString FlipCase(Execution execution, CpString text, byte firstLetter)
    {
        var source = text.Span;
        execution.Budget.Skim(source.Length);
        if (!source.ContainsAnyInRange(firstLetter, (byte)(firstLetter + LetterCount - 1)))
        {
            return text;
        }

        var flipped = execution.NewString(source.Length, out var result);
        var i = 0;
        for (; i <= source.Length - Vector<byte>.Count; i += Vector<byte>.Count)
        {
            var block = new Vector<byte>(source[i..]);
            var isLetter = Vector.LessThan(block - Vector.Create(firstLetter), Vector.Create(LetterCount));
            (block ^ (isLetter & Vector.Create(CaseBit))).CopyTo(result[i..]);
        }

        for (; i < source.Length; i++)
        {
            result[i] = FlipCase(source[i], firstLetter);
        }

        return flipped;
    }
}
