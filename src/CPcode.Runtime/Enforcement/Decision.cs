namespace CPcode.Enforcement;

/// <summary>What a policy makes of the scan of one request or mail.</summary>
internal sealed class Decision
{
    private readonly CpRuleMatch[] _objections;
    private readonly CpRule[] _unhidable = [];
    private readonly bool _blocksSetAside;
    private readonly bool _isRequest;

    /// <param name="policy">The policy.</param>
    /// <param name="result">What the scan found.</param>
    /// <param name="unreadPictures">How many pictures the scan skipped.</param>
    /// <param name="isRequest">Whether a server will act on the content, in whatever form it arrives.</param>
    public Decision(CpPolicy policy, CpScanResult result, int unreadPictures, bool isRequest)
    {
        (Result, UnreadPictures, _isRequest) = (result, unreadPictures, isRequest);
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
            // Redaction hides every finding, also those of a rule that would only log.
            _unhidable = [.. result.Matches.Select(match => match.Rule).Where(MustNotRewrite)];
            Action = _unhidable.Length > 0 ? CpAction.Block : CpAction.Redact;
        }
    }

    public CpScanResult Result { get; }

    public int UnreadPictures { get; }

    /// <summary>All that the scan passed over without a problem: those pictures, sound, film and the like.</summary>
    public int SkippedFiles { get; init; }

    /// <summary><see cref="CpAction.Log"/> stands for all that passes unchanged, clean content too.</summary>
    public CpAction Action { get; private set; }

    /// <summary>Whether a rule that does more than log has asked to hold the message.</summary>
    public bool AsksForQuarantine => Array.Exists(_objections, match => match.Verdict.Quarantine);

    /// <summary>The rules that keep the content from passing as it is.</summary>
    public IEnumerable<CpRule> Objectors =>
        _objections.Select(match => match.Rule).Union(_unhidable).Union(_blocksSetAside ? Result.SetAside : []);

    /// <summary>Why it is blocked, for the sender. It may quote the content, and may hold any character.</summary>
    public string Message =>
        _objections.Select(match => match.Verdict.Message).OfType<string>().ToList() is [_, ..] messages
            ? string.Join(' ', messages.Distinct())
            : Summary;

    /// <summary>Why it is blocked, without the rules' own messages.</summary>
    public string Summary =>
        Objectors.Any()
            ? $"It holds sensitive data: {string.Join(", ", Objectors)}."
            : $"It could not be fully checked. {Result.Problems[0].Reason}";

    /// <summary>Hides the findings in one text of the content, or gives null where it must be blocked.</summary>
    /// <remarks>The redactor scans the text anew, and may find a secret that the first scan did not.</remarks>
    public string? Redact(CpRedactor redactor, string text, string label)
    {
        var redacted = redactor.Redact(text, label, placeholders: null, withholdsFor: MustNotRewrite);
        return redacted == CpRedactor.Withheld ? null : redacted;
    }

    /// <summary>For content whose findings could not be hidden.</summary>
    public void Escalate() => Action = CpAction.Block;

    /// <summary>For an app that only observes.</summary>
    public void Waive() => Action = CpAction.Log;

    /// <summary>
    /// A rewritten request would register every password as <c>[password]</c>, and then log in with any other.
    /// </summary>
    private bool MustNotRewrite(CpRule rule) => _isRequest && rule.FindsSecrets;
}
