using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>A redactor's options, checked and worked out for each rule.</summary>
internal sealed class RedactionPolicy
{
    private const int ShortestKey = 16;

    private readonly Dictionary<CpRule, CpRedaction> _chosen = [];
    private readonly CpRedaction _default;
    private readonly CpRedaction? _ofHiddenFields;

    /// <exception cref="ArgumentException">The options do not fit each other or the rules.</exception>
    public RedactionPolicy(IReadOnlyList<CpRule> rules, CpRedactorOptions options)
    {
        _default = options.DefaultRedaction;
        Replace = options.Replace;
        HashKey = Encoding.UTF8.GetBytes(options.HashKey ?? "");
        if (Fault(rules, options) is { } fault)
        {
            throw new ArgumentException(fault, nameof(options));
        }

        var actions = new Dictionary<string, CpRedaction>(options.Redactions, StringComparer.OrdinalIgnoreCase);
        _ofHiddenFields = actions.TryGetValue(NamedFields.HiddenRule, out var ofHidden) ? ofHidden : null;
        foreach (var rule in rules)
        {
            if (rule.Tags.Prepend(rule.Name).FirstOrDefault(actions.ContainsKey) is { } name)
            {
                _chosen[rule] = actions[name];
            }
        }
    }

    public bool UsesPlaceholders =>
        _default == CpRedaction.Placeholder
        || _ofHiddenFields == CpRedaction.Placeholder
        || _chosen.ContainsValue(CpRedaction.Placeholder);

    public byte[] HashKey { get; }

    public Func<CpFinding, string>? Replace { get; }

    public CpRedaction ActionFor(CpRule rule, bool isInConversation)
    {
        if (_chosen.TryGetValue(rule, out var chosen))
        {
            return chosen;
        }

        var isHiddenField = rule.Name == NamedFields.HiddenRule;
        if (isHiddenField && _ofHiddenFields is { } ofHidden)
        {
            return ofHidden;
        }

        var showsSecret = _default == CpRedaction.KeepLastFour && (rule.FindsSecrets || isHiddenField);
        var plain = showsSecret ? CpRedaction.Mask : _default;
        return isInConversation ? CpRedaction.Placeholder : plain;
    }

    private static string? Fault(IReadOnlyList<CpRule> rules, CpRedactorOptions options)
    {
        var names = rules
            .SelectMany(rule => rule.Tags.Append(rule.Name))
            .Append(NamedFields.HiddenRule)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<CpRedaction> used = [options.DefaultRedaction, .. options.Redactions.Values];
        return options switch
        {
            _ when options.Redactions.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unknown =>
                $"Redactions names '{unknown}', which is neither a rule nor a tag of the scanner's.",
            _ when !used.TrueForAll(Enum.IsDefined) => "There is no such redaction.",
            { HashKey: not { Length: >= ShortestKey } } when used.Contains(CpRedaction.Hash) =>
                $"The redaction Hash needs a HashKey of at least {ShortestKey} characters. Without one, anybody could try all values.",
            { Replace: null } when used.Contains(CpRedaction.Custom) =>
                "The redaction Custom needs a function in Replace.",
            _ => null,
        };
    }
}
