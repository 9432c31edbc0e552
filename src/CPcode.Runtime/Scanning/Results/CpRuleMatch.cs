namespace CPcode;

/// <summary>A rule that matched, and what it said.</summary>
public sealed class CpRuleMatch
{
    internal CpRuleMatch(CpRule rule, CpVerdict verdict)
    {
        Rule = rule;
        Verdict = verdict;
    }

    /// <summary>The rule.</summary>
    public CpRule Rule { get; }

    /// <summary>
    /// From its accepting <c>validate</c> calls and its <c>run</c>: the last message, the highest track, and quarantine
    /// if any asked for it.
    /// </summary>
    public CpVerdict Verdict { get; }

    /// <summary>The rule's name.</summary>
    public override string ToString() => Rule.Name;
}
