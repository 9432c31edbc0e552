namespace CPcode;

/// <summary>Chooses among rules.</summary>
public static class CpRuleSelection
{
    /// <summary>
    /// The rules that have one of these names or tags, in their order. Case is ignored, and a rule's name beats a tag.
    /// </summary>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">No rule has one of the names or tags.</exception>
    public static IReadOnlyList<CpRule> Only(this IEnumerable<CpRule> rules, params IEnumerable<string> namesOrTags)
    {
        ArgumentNullException.ThrowIfNull(rules);
        ArgumentNullException.ThrowIfNull(namesOrTags);
        var all = rules.ToList();
        HashSet<CpRule> chosen = [];
        foreach (var word in namesOrTags)
        {
            var meant = Meant(all, word);
            if (meant.Count == 0)
            {
                throw new ArgumentException($"None of the rules has the name or tag '{word}'.", nameof(namesOrTags));
            }

            chosen.UnionWith(meant);
        }

        // A rule that is left out may still be one that another uses.
        all.ForEach(rule => rule.MayUse(all));
        return all.FindAll(chosen.Contains);
    }

    internal static List<CpRule> Meant(List<CpRule> rules, string nameOrTag)
    {
        var named = rules.FindAll(rule => rule.Name.Equals(nameOrTag, StringComparison.OrdinalIgnoreCase));
        return named.Count > 0
            ? named
            : rules.FindAll(rule => rule.Tags.Contains(nameOrTag, StringComparer.OrdinalIgnoreCase));
    }
}
