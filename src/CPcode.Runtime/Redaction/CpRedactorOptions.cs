namespace CPcode;

/// <summary>What a <see cref="CpRedactor"/> puts in the place of findings.</summary>
public sealed class CpRedactorOptions
{
    /// <summary>
    /// The action for rules that <see cref="Actions"/> does not name, <see cref="CpRedaction.RuleName"/> by default.
    /// Here <see cref="CpRedaction.KeepLastFour"/> shows nothing of a rule that is tagged <c>secrets</c>.
    /// </summary>
    public CpRedaction DefaultAction { get; init; } = CpRedaction.RuleName;

    /// <summary>Actions by a rule's name or tag. The name counts first, and then the tags in the rule's order.</summary>
    public IDictionary<string, CpRedaction> Actions { get; } =
        new Dictionary<string, CpRedaction>(StringComparer.OrdinalIgnoreCase);

    /// <summary>The secret for <see cref="CpRedaction.Hash"/>, of at least 16 characters.</summary>
    public string? HashKey { get; init; }

    /// <summary>The function for <see cref="CpRedaction.Custom"/>. Where it throws or gives null, the rule's name is used.</summary>
    public Func<CpFinding, string>? Replace { get; init; }
}
