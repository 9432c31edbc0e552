namespace CPcode;

/// <summary>Something that a scan could not check.</summary>
public sealed class CpScanProblem
{
    internal CpScanProblem(Problem problem, string part, CpRule? rule)
    {
        Kind = problem.Kind;
        Reason = problem.Reason;
        Part = part;
        Rule = rule;
    }

    /// <summary>The cause, for code that acts on it.</summary>
    public CpProblemKind Kind { get; }

    /// <summary>The cause, in words for people. They may change.</summary>
    public string Reason { get; }

    /// <summary>The name of the part concerned. Empty for a single text, and for the message as a whole.</summary>
    public string Part { get; }

    /// <summary>The rule concerned, or null where all are.</summary>
    public CpRule? Rule { get; }

    /// <summary>What a rule's <c>@host</c> function first threw, or null. Its message may quote the content.</summary>
    public Exception? Exception { get; internal init; }

    /// <summary>The part, the rule and the reason.</summary>
    public override string ToString()
    {
        var part = Part.Length > 0 ? $"{Part}: " : "";
        var rule = Rule is null ? "" : $"{Rule}: ";
        return $"{part}{rule}{Reason}";
    }
}
