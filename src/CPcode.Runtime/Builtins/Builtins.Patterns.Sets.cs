using System.Buffers;
using CPcode.Patterns;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>multi_pattern(set, regex)</c>.</summary>
    public static CpList? MultiPattern(Execution execution, CpValue set, CpString? regex) =>
        MultiPattern(execution, set, regex, set.AsList()?.Count ?? 0);

    /// <summary><c>multi_pattern(set, regex, id)</c>.</summary>
    public static CpList? MultiPattern(Execution execution, CpValue set, CpString? regex, CpValue id)
    {
        if (regex is null || id.IsNull)
        {
            return null;
        }

        return ListOrEmpty(set)?.Append(execution.Budget, [CpList.Build(execution.Budget, [regex, id])]);
    }

    /// <summary><c>multi_compile(set)</c>.</summary>
    public static CpPattern? MultiCompile(Execution execution, CpList? set) =>
        MultiCompile(execution, set, default(CpString));

    /// <summary><c>multi_compile(set, flags)</c>.</summary>
    public static CpPattern? MultiCompile(Execution execution, CpList? set, CpString? flags) =>
        CompileSet(execution, MatcherKind.RegexSet, set, flags);

    /// <summary><c>multi_search(set, s)</c>.</summary>
    public static CpList? MultiSearch(Execution execution, CpPattern? set, CpString? s)
    {
        if (set is null || s is not { } text)
        {
            return null;
        }

        List<EntryMatch> matches = set.Matcher.FindAll(text.Span, execution.Budget);
        var found = new CpValue[matches.Count];
        for (int i = 0; i < found.Length; i++)
        {
            (int entry, int start, int length) = matches[i];
            found[i] = CpList.Build(execution.Budget, [set.IdOf(entry), start, length]);
        }

        return CpList.Build(execution.Budget, found);
    }

    /// <summary><c>multi_escape(text)</c>.</summary>
    public static CpString? MultiEscape(Execution execution, CpString? text)
    {
        execution.Budget.Skim(text?.Length ?? 0);
        if (text is not { } literal || !literal.Span.ContainsAny(PatternBytes.Special))
        {
            return text;
        }

        using var escaped = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        foreach (byte value in literal.Span)
        {
            if (PatternBytes.Special.Contains(value))
            {
                escaped.AppendByte((byte)'\\');
            }

            escaped.AppendByte(value);
        }

        return execution.Append(default, escaped.Span);
    }

    /// <summary><c>kiss_pattern(set, keyword)</c>.</summary>
    public static CpList? KissPattern(Execution execution, CpValue set, CpString? keyword) =>
        MultiPattern(execution, set, keyword);

    /// <summary><c>kiss_pattern(set, keyword, id)</c>.</summary>
    public static CpList? KissPattern(Execution execution, CpValue set, CpString? keyword, CpValue id) =>
        MultiPattern(execution, set, keyword, id);

    /// <summary><c>kiss_compile(set)</c>.</summary>
    public static CpPattern? KissCompile(Execution execution, CpList? set) =>
        KissCompile(execution, set, default(CpString));

    /// <summary><c>kiss_compile(set, flags)</c>.</summary>
    public static CpPattern? KissCompile(Execution execution, CpList? set, CpString? flags) =>
        CompileSet(execution, MatcherKind.KeywordSet, set, flags);

    /// <summary><c>kiss_search(set, s)</c>.</summary>
    public static CpList? KissSearch(Execution execution, CpPattern? set, CpString? s) =>
        MultiSearch(execution, set, s);

    private static CpPattern? CompileSet(Execution execution, MatcherKind kind, CpList? set, CpString? flags)
    {
        if (set is null || ParsePatternFlags(execution, flags) is not { } parsedFlags)
        {
            return null;
        }

        if (SetEntries.Read(execution.Budget, set) is not { } entries)
        {
            return null;
        }

        if (MatcherCache.Shared.GetSet(kind, entries.Texts, parsedFlags, execution.Budget) is not { } matcher)
        {
            return null;
        }

        // Checked on every call, so that the outcome does not depend on what the cache holds.
        var pattern = new CpPattern(matcher, entries.Ids);
        execution.Budget.CheckSize(pattern.Size);
        return pattern;
    }

    // A class of its own, so that no other built-in waits for this to be built.
    private static class PatternBytes
    {
        public static readonly SearchValues<byte> Special = SearchValues.Create(@"\.^$*+?()[]{}|"u8);
    }
}
