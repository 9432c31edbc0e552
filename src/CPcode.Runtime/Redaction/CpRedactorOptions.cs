namespace CPcode;

/// <summary>What a <see cref="CpRedactor"/> puts in the place of findings.</summary>
public sealed class CpRedactorOptions
{
    /// <summary>
    /// The redaction for rules that <see cref="Redactions"/> does not name,
    /// <see cref="CpRedaction.RuleName"/> by default.
    /// Here <see cref="CpRedaction.KeepLastFour"/> shows nothing of a rule that is tagged <c>secrets</c>.
    /// </summary>
    public CpRedaction DefaultRedaction { get; init; } = CpRedaction.RuleName;

    /// <summary>
    /// The redaction of each rule, by its name or a tag. The name counts first, and then the tags in the rule's order.
    /// </summary>
    public IDictionary<string, CpRedaction> Redactions { get; } =
        new Dictionary<string, CpRedaction>(StringComparer.OrdinalIgnoreCase);

    /// <summary>The secret for <see cref="CpRedaction.Hash"/>, of at least 16 characters.</summary>
    public string? HashKey { get; init; }

    /// <summary>
    /// The function for <see cref="CpRedaction.Custom"/>. Where it throws or gives null, the rule's name is used.
    /// </summary>
    public Func<CpFinding, string>? Replace { get; init; }
}
