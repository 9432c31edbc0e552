namespace CPcode.Scanning;

/// <summary>
/// Finds the rules that a scanner's rules name in <c>DLP_USES</c>, and the order in which all are decided.
/// </summary>
/// <remarks>
/// A name means one of the scanner's rules, or else one of the user's own library, or else a ready rule.
/// </remarks>
internal sealed class RuleUses
{
    private readonly List<CpRule> _rules;
    private readonly Dictionary<int, int[]> _used = [];
    private readonly List<int> _order = [];

    /// <exception cref="ArgumentException">A used rule is missing, or rules use each other.</exception>
    public RuleUses(CpRule[] listed)
    {
        (_rules, ListedCount) = ([.. listed], listed.Length);
        HashSet<int> placed = [];
        for (var rule = 0; rule < listed.Length; rule++)
        {
            Place(rule, placed, []);
        }
    }

    /// <summary>The rules that were listed, and then those that are only used.</summary>
    public IReadOnlyList<CpRule> Rules => _rules;

    public int ListedCount { get; }

    /// <summary>The indexes of all rules, each after those that it uses.</summary>
    public IReadOnlyList<int> Order => _order;

    /// <summary>For each rule that uses others, their indexes.</summary>
    public IReadOnlyDictionary<int, int[]> Used => _used;

    /// <summary>The package of the ready rules depends on this one, and an app need not have it.</summary>
    private static IReadOnlyList<CpRule> Ready =>
        Type.GetType("CPcode.Rules.ReadyRules, CPcode.Rules")?.GetProperty("All")?.GetValue(null)
            as IReadOnlyList<CpRule>
        ?? [];

    private static CpRule? Named(IEnumerable<CpRule> rules, string name) =>
        rules.FirstOrDefault(rule => rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private void Place(int index, HashSet<int> placed, List<CpRule> users)
    {
        var rule = _rules[index];
        if (users.Contains(rule))
        {
            var circle = users.SkipWhile(user => user != rule).Append(rule);
            throw new UnusableRuleException(
                $"These rules use each other, so none can be decided: {string.Join(" > ", circle)}."
            );
        }

        if (!placed.Add(index))
        {
            return;
        }

        if (rule.Definition.Uses.Count > 0)
        {
            _used[index] = [.. rule.Definition.Uses.Select(name => IndexOf(name.ToString(), rule))];
            Array.ForEach(_used[index], used => Place(used, placed, [.. users, rule]));
            rule.UsesSecrets |= Array.Exists(_used[index], used => _rules[used].FindsSecrets);
        }

        _order.Add(index);
    }

    private int IndexOf(string name, CpRule user)
    {
        var rule = Named(_rules.Take(ListedCount), name)
            ?? Named(user.Library, name)
            ?? Named(Ready, name)
            ?? throw new UnusableRuleException(
                $"The rule '{user.Name}' uses '{name}', which is neither among the rules that were given, nor in its own library, "
                    + $"nor a ready rule.{(Ready.Count == 0 ? " The ready rules need the package CPcode.Rules." : "")}"
            );
        if (!_rules.Contains(rule))
        {
            _rules.Add(rule);
        }

        return _rules.IndexOf(rule);
    }
}
