using System.Runtime.CompilerServices;
using CPcode.Patterns;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>pattern(regex)</c>.</summary>
    public static CpPattern? Pattern(Execution execution, CpString? regex) =>
        Pattern(execution, regex, default(CpString));

    /// <summary><c>pattern(regex, flags)</c>.</summary>
    public static CpPattern? Pattern(Execution execution, CpString? regex, CpString? flags)
    {
        if (regex is not { } source || ParsePatternFlags(execution, flags) is not { } parsedFlags)
        {
            return null;
        }

        execution.Budget.Charge(source.Length);
        return MatcherCache.Shared.GetRegex(source.Span, parsedFlags, execution.Budget) is { } matcher
            ? new CpPattern(matcher)
            : null;
    }

    /// <summary><c>regcomp(regex)</c>.</summary>
    public static CpPattern? Regcomp(Execution execution, CpString? regex) => Pattern(execution, regex);

    /// <summary><c>regcomp(regex, flags)</c>.</summary>
    public static CpPattern? Regcomp(Execution execution, CpString? regex, CpString? flags) =>
        Pattern(execution, regex, flags);

    /// <summary><c>regexec(regex, s)</c>, or <c>regexec(s, pattern)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool? Regexec(Execution execution, CpValue regex, CpValue s)
    {
        if (s.AsString() is { } text)
        {
            return MatcherOf(execution, regex)?.IsMatch(text.Span, execution.Budget);
        }

        return regex.AsString() is { } first ? s.AsPattern()?.IsMatch(first.Span, execution.Budget) : null;
    }

    /// <summary><c>match(regex, s)</c>, or <c>match(s, pattern)</c>.</summary>
    public static bool? Match(Execution execution, CpValue regex, CpValue s) => Regexec(execution, regex, s);

    /// <summary><c>regcapture(regex, s)</c>.</summary>
    public static CpList? Regcapture(Execution execution, CpValue regex, CpString? s)
    {
        if (
            s is not { } text
            || MatcherOf(execution, regex) is not RegexMatcher matcher
            || !matcher.TryFind(text.Span, 0, execution.Budget, out MatchSpan match)
        )
        {
            return null;
        }

        const int MostOnStack = 64;
        var slots = 2 * (matcher.GroupCount + 1);
        var bounds = slots <= MostOnStack ? stackalloc int[slots] : new int[slots];
        matcher.Capture(text.Span, match, bounds, execution.Budget);
        var groups = new PieceList(execution, text);
        for (int slot = 0; slot < bounds.Length; slot += 2)
        {
            groups.Add(bounds[slot], bounds[slot + 1]);
        }

        return groups.Build();
    }

    /// <summary><c>regfindall(regex, s)</c>.</summary>
    public static CpList? Regfindall(Execution execution, CpValue regex, CpString? s)
    {
        if (s is not { } text || MatcherOf(execution, regex) is not RegexMatcher matcher)
        {
            return null;
        }

        var matches = new PieceList(execution, text);
        for (
            int position = 0;
            matcher.TryFindNonEmpty(text.Span, position, execution.Budget, out MatchSpan match);
            position = match.End
        )
        {
            matches.Add(match.Start, match.End);
        }

        return matches.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Matcher? MatcherOf(Execution execution, CpValue regex) =>
        regex.AsString() is { } source
            ? MatcherCache.Shared.GetRegex(source.Span, PatternFlags.None, execution.Budget)
            : regex.AsPattern()?.Matcher;

    private static PatternFlags? ParsePatternFlags(Execution execution, CpString? flags)
    {
        execution.Budget.Work(flags?.Length ?? 0);
        return flags is { } letters && PatternParser.TryParseFlags(letters.Span, out PatternFlags parsed)
            ? parsed
            : null;
    }
}
