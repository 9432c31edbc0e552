using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    private static readonly CpString EveryByte = CpString.Wrap([
        .. Enumerable.Range(0, 256).Select(code => (byte)code),
    ]);

    /// <summary><c>cat(part, ...)</c>.</summary>
    public static CpString? Cat(Execution execution, params ReadOnlySpan<CpValue> parts)
    {
        foreach (var part in parts)
        {
            if (part.IsNull)
            {
                return null;
            }
        }

        // Appending to a leading str, rather than copying it, is what makes a loop of cats linear.
        CpString head = default;
        if (parts is [var first, ..] && first.AsString() is { } leading)
        {
            head = leading;
            parts = parts[1..];
        }

        return parts is [var only] && only.AsString() is { } tail
            ? execution.Append(head, tail.Span)
            : AppendTextForms(execution, head, parts);
    }

    /// <summary><c>str(value)</c>.</summary>
    public static CpString? Str(Execution execution, CpValue value) => Cat(execution, value);

    /// <summary><c>strlen(s)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Strlen(CpString? s) => s?.Length;

    /// <summary><c>strlen(s, ...)</c>.</summary>
    public static int? Strlen(params ReadOnlySpan<CpString?> strs)
    {
        int? sum = 0;
        foreach (var s in strs)
        {
            sum += s?.Length;
        }

        return sum;
    }

    /// <summary><c>substr(s, start)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpString? Substr(CpString? s, int? start) =>
        s is { } text && start is { } from && (uint)from <= (uint)text.Length ? text.Slice(from) : NoStr;

    /// <summary><c>substr(s, start, length)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpString? Substr(CpString? s, int? start, int? length)
    {
        if (s is not { } text || start is not { } from || length is not { } most)
        {
            return null;
        }

        var isInRange = (uint)from <= (uint)text.Length && most >= 0;
        return isInRange ? text.Slice(from, Math.Min(most, text.Length - from)) : NoStr;
    }

    /// <summary><c>index(s, needle)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Index(CpString? s, CpString? needle) =>
        s is { } text && needle is { } sought ? CountedSearch.IndexOf(text.Span, sought.Span) : null;

    /// <summary><c>offsetindex(s, needle, start)</c>.</summary>
    public static int? Offsetindex(CpString? s, CpString? needle, int? start)
    {
        if (s is not { } text || needle is not { } sought || start is not { } from)
        {
            return null;
        }

        var distance = (uint)from <= (uint)text.Length ? CountedSearch.IndexOf(text.Span[from..], sought.Span) : -1;
        return distance < 0 ? -1 : from + distance;
    }

    /// <summary><c>strstr(s, needle)</c>.</summary>
    public static CpString? Strstr(CpString? s, CpString? needle) => Substr(s, Index(s, needle));

    /// <summary><c>prefix(s, start)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool? Prefix(CpString? s, CpString? start) =>
        s is { } text && start is { } part
            ? part.Length <= text.Length && CountedBytes.Equal(text.Span[..part.Length], part.Span)
            : null;

    /// <summary><c>suffix(s, end)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool? Suffix(CpString? s, CpString? end) =>
        s is { } text && end is { } part
            ? part.Length <= text.Length && CountedBytes.Equal(text.Span[^part.Length..], part.Span)
            : null;

    /// <summary><c>chr(code)</c>.</summary>
    public static CpString? Chr(int? code) =>
        code is >= 0 and <= byte.MaxValue ? EveryByte.Slice(code.Value, 1) : NoStr;

    private static CpString AppendTextForms(Execution execution, CpString head, ReadOnlySpan<CpValue> parts)
    {
        using var tail = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        foreach (var part in parts)
        {
            tail.Append(part);
        }

        return execution.Append(head, tail.Span);
    }
}
