using CPcode.CompilerServices;
using CPcode.Files;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>An open index, and the number of its rule.</summary>
internal sealed record RuleIndex(int Rule, IndexFile Index);

/// <summary>Opens the indexes of a scanner's rules, so that whatever is wrong with one shows before any scan.</summary>
internal static class RuleIndexes
{
    /// <param name="rules">The rules.</param>
    /// <param name="options">The key, and the granted folder.</param>
    /// <param name="parent">A set whose open indexes serve for the rules that it has too.</param>
    /// <exception cref="ArgumentException">An index is missing or damaged, or its key is missing or wrong.</exception>
    public static List<RuleIndex> Open(CpRule[] rules, CpScannerOptions options, RuleSet? parent)
    {
        List<RuleIndex> indexes = [];
        for (var number = 0; number < rules.Length; number++)
        {
            if (rules[number].Definition is { Index.Length: > 0 } or { OpenIndex: not null })
            {
                indexes.Add(new(number, IndexOf(rules[number], options, parent)));
            }
        }

        return indexes;
    }

    private static IndexFile IndexOf(CpRule rule, CpScannerOptions options, RuleSet? parent)
    {
        try
        {
            return rule.Definition.OpenIndex
                ?? parent?.Indexes.Find(known => parent.All[known.Rule] == rule)?.Index
                ?? OpenFile(rule.Definition, options);
        }
        catch (Exception failure) when (failure is CpIndexException or FileFailure)
        {
            throw new UnusableRuleException($"The rule '{rule.Name}' cannot use its index. {failure.Message}");
        }
    }

    private static IndexFile OpenFile(RuleDefinition rule, CpScannerOptions options)
    {
        if (rule.Data?.Find(rule.Index) is { } compiledIn)
        {
            return new(new(compiledIn.Bytes), rule.Index, options.HashKey);
        }

        var path = rule.Data?.IndexPath ?? FolderGuard.Locate(options.ScriptOptions.Grants, rule.Index, toWrite: false);
        return IndexFile.Open(rule.Index, options.HashKey, realPath: path);
    }
}
