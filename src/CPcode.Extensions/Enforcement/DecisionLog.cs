using Microsoft.Extensions.Logging;

namespace CPcode.Enforcement;

/// <summary>Writes one entry for each decision. It has no finding's text and no rule's message, which may quote one.</summary>
internal sealed partial class DecisionLog(ILogger logger, CpRedactor redactor, string entry, string target)
{
    private const int MostProblems = 3;
    private const int LongestText = 300;

    /// <summary>Whether clean content is only worth a debug entry.</summary>
    public bool IsRoutine { get; init; }

    /// <summary>Whether the content passes whatever is decided.</summary>
    public bool OnlyObserves { get; init; }

    public void Refused(string reason) =>
        LogRefusal(logger, OnlyObserves ? "Would have refused" : "Refused", entry, Harmless(target), reason);

    public void Decided(Decision decision)
    {
        var result = decision.Result;
        var isClean = result.IsClean && result.SetAside.Count == 0;
        var cleanLevel = IsRoutine ? LogLevel.Debug : LogLevel.Information;
        var level = isClean && decision.Action == CpAction.Log ? cleanLevel : LogLevel.Warning;
        if (logger.IsEnabled(level))
        {
            var (outcome, shownTarget, details) = (OutcomeOf(decision), Harmless(target), DetailsOf(decision));
            LogDecision(logger, level, outcome, entry, shownTarget, details);
        }
    }

    [LoggerMessage(EventId = 1, EventName = "Decision", Message = "{Outcome} {Entry} {Target}: {Details}")]
    private static partial void LogDecision(
        ILogger logger,
        LogLevel level,
        string outcome,
        string entry,
        string target,
        string details
    );

    [LoggerMessage(2, LogLevel.Warning, "{Outcome} {Entry} {Target}: {Details}", EventName = "Refusal")]
    private static partial void LogRefusal(ILogger logger, string outcome, string entry, string target, string details);

    private string OutcomeOf(Decision decision) =>
        decision.Action switch
        {
            CpAction.Log => "Passed",
            CpAction.Redact => OnlyObserves ? "Would have redacted" : "Redacted",
            _ => OnlyObserves ? "Would have blocked" : "Blocked",
        };

    private string DetailsOf(Decision decision)
    {
        var result = decision.Result;
        List<string> details = [];
        foreach (var (rule, count) in result.Findings.CountBy(finding => finding.Rule))
        {
            details.Add($"{count} {rule}");
        }

        details.AddRange(result.SetAside.Select(rule => $"{rule} set aside by a label"));
        details.AddRange(
            result.Problems.Take(MostProblems).Select(problem => $"incomplete: {Harmless(problem.ToString())}")
        );
        if (decision.UnreadPictures > 0)
        {
            details.Add($"pictures not read: {decision.UnreadPictures}");
        }

        if (decision.AsksForQuarantine)
        {
            details.Add("quarantine asked for");
        }

        return details.Count == 0 ? "clean" : string.Join("; ", details);
    }

    /// <summary>The names of hosts and files are the sender's choice.</summary>
    private string Harmless(string text) => OneLine.Of(redactor.Redact(text), LongestText);
}
