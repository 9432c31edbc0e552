namespace CPcode.Enforcement;

/// <summary>What a policy makes of the scan of one request or mail.</summary>
internal sealed class Decision
{
    private readonly CpRuleMatch[] _objections;
    private readonly bool _blocksSetAside;

    public Decision(CpPolicy policy, CpScanResult result, int unreadPictures)
    {
        (Result, UnreadPictures) = (result, unreadPictures);
        _objections = [.. result.Matches.Where(match => policy.ActionFor(match.Rule) != CpAction.Log)];
        _blocksSetAside = policy.BlockSetAside && result.SetAside.Count > 0;

        var blocksIncomplete = policy.BlockIncomplete && !result.IsComplete;
        var blocksMatch = Array.Exists(_objections, match => policy.ActionFor(match.Rule) == CpAction.Block);
        var isBlocked = blocksMatch || blocksIncomplete || _blocksSetAside || AsksForQuarantine;
        if (isBlocked)
        {
            Action = CpAction.Block;
        }
        else if (_objections.Length > 0)
        {
            Action = CpAction.Redact;
        }
    }

    public CpScanResult Result { get; }

    public int UnreadPictures { get; }

    /// <summary><see cref="CpAction.Log"/> stands for all that passes unchanged, clean content too.</summary>
    public CpAction Action { get; private set; }

    /// <summary>Whether a rule that does more than log has asked to hold the message.</summary>
    public bool AsksForQuarantine => Array.Exists(_objections, match => match.Verdict.Quarantine);

    /// <summary>The rules that keep the content from passing as it is.</summary>
    public IEnumerable<CpRule> Objectors =>
        _objections.Select(match => match.Rule).Union(_blocksSetAside ? Result.SetAside : []);

    /// <summary>Why it is blocked, for the sender. It may quote the content, and may hold any character.</summary>
    public string Message
    {
        get
        {
            if (_objections.Select(match => match.Verdict.Message).OfType<string>().ToList() is [_, ..] messages)
            {
                return string.Join(' ', messages.Distinct());
            }

            if (Objectors.Any())
            {
                return $"It holds sensitive data: {string.Join(", ", Objectors)}.";
            }

            return $"It could not be fully checked. {Result.Problems[0].Reason}";
        }
    }

    /// <summary>For content whose findings could not be hidden.</summary>
    public void Escalate() => Action = CpAction.Block;
}
