using CPcode.Patterns;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>split(s)</c>.</summary>
    public static CpList? Split(Execution execution, CpString? s) =>
        s is { } text ? WordSplitter.Split(execution.Budget, text) : null;

    /// <summary><c>split(s, separator)</c>.</summary>
    public static CpList? Split(Execution execution, CpString? s, CpValue separator)
    {
        if (s is not { } text)
        {
            return null;
        }

        if (separator.AsString() is { Length: > 0 } literal)
        {
            return SplitAtLiteral(execution, text, literal.Span);
        }

        return separator.AsPattern()?.Matcher is RegexMatcher matcher ? SplitAtMatches(execution, text, matcher) : null;
    }

    /// <summary><c>sed(s, regex, replacement)</c>.</summary>
    public static CpString? Sed(Execution execution, CpString? s, CpValue regex, CpString? replacement) =>
        Sed(execution, s, regex, replacement, int.MaxValue);

    /// <summary><c>sed(s, regex, replacement, most)</c>.</summary>
    public static CpString? Sed(Execution execution, CpString? s, CpValue regex, CpString? replacement, int? most)
    {
        if (s is not { } text || replacement is not { } template || most is not >= 0)
        {
            return null;
        }

        return MatcherOf(execution, regex) is RegexMatcher matcher
            ? ReplaceMatches(execution, text, matcher, template.Span, most.Value)
            : NoStr;
    }

    private static CpList SplitAtLiteral(Execution execution, CpString text, ReadOnlySpan<byte> separator)
    {
        execution.Budget.Work(ByteSearch.StepsToSearch(text.Length, separator.Length));
        var pieces = new PieceList(execution, text);
        int start = 0;
        while (ByteSearch.IndexOf(text.Span[start..], separator) is >= 0 and var length)
        {
            pieces.Add(start, start + length);
            start += length + separator.Length;
        }

        pieces.Add(start, text.Length);
        return pieces.Build();
    }

    private static CpList SplitAtMatches(Execution execution, CpString text, RegexMatcher separator)
    {
        var pieces = new PieceList(execution, text);
        int start = 0;
        while (separator.TryFindNonEmpty(text.Span, start, execution.Budget, out MatchSpan match))
        {
            pieces.Add(start, match.Start);
            start = match.End;
        }

        pieces.Add(start, text.Length);
        return pieces.Build();
    }

    private static CpString ReplaceMatches(
        Execution execution,
        CpString text,
        RegexMatcher matcher,
        ReadOnlySpan<byte> replacement,
        int most
    )
    {
        execution.Budget.Work(replacement.Length);
        Span<int> bounds =
            stackalloc int[2 * (Math.Min(Replacement.HighestGroup(replacement), matcher.GroupCount) + 1)];
        var result = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        try
        {
            int copied = 0;
            while (most > 0 && matcher.TryFindNonEmpty(text.Span, copied, execution.Budget, out MatchSpan match))
            {
                // A replacement of empty groups takes time, and yet builds nothing.
                execution.Budget.Work(replacement.Length);
                matcher.Capture(text.Span, match, bounds, execution.Budget);
                result.AppendBytes(text.Span[copied..match.Start]);
                Replacement.Expand(replacement, text.Span, bounds, ref result);
                copied = match.End;
                most--;
            }

            if (copied == 0)
            {
                return text;
            }

            result.AppendBytes(text.Span[copied..]);
            return execution.Append(default, result.Span);
        }
        finally
        {
            result.Dispose();
        }
    }
}
