using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>A redactor's options, checked and worked out for each rule.</summary>
internal sealed class RedactionPolicy
{
    private const int ShortestKey = 16;

    private readonly Dictionary<string, CpRedaction> _chosen;
    private readonly CpRedaction _default;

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

        _chosen = new(options.Redactions, StringComparer.OrdinalIgnoreCase);
    }

    public bool UsesPlaceholders =>
        _default == CpRedaction.Placeholder || _chosen.ContainsValue(CpRedaction.Placeholder);

    public byte[] HashKey { get; }

    public Func<CpFinding, string>? Replace { get; }

    public CpRedaction ActionFor(CpRule rule, bool isInConversation)
    {
        // Prompts add rules that were not registered, so this goes by names.
        if (_chosen.Count > 0 && rule.Tags.Prepend(rule.Name).FirstOrDefault(_chosen.ContainsKey) is { } name)
        {
            return _chosen[name];
        }

        var isHiddenField = rule.Name == NamedFields.HiddenRule;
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
