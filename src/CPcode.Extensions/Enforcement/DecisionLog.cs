using CPcode.Extensions;
using Microsoft.Extensions.Logging;

namespace CPcode.Enforcement;

/// <summary>
/// Writes one entry for each decision. It has no finding's text and no rule's message, which may quote one.
/// </summary>
internal sealed class DecisionLog(ILogger logger, CpRedactor redactor, string entry, string target)
{
    private const int MostProblems = 3;
    private const int MostRecipients = 100;
    private const int LongestText = 300;

    private static readonly EventId DecisionEvent = new(1, "Decision");
    private static readonly EventId RefusalEvent = new(2, "Refusal");

    /// <summary>Whether clean content is only worth a debug entry.</summary>
    public bool IsRoutine { get; init; }

    /// <summary>Whether the content passes whatever is decided.</summary>
    public bool OnlyObserves { get; init; }

    public Origin? Origin { get; init; }

    public Metrics? Metrics { get; init; }

    private bool OpensTunnel => Origin?.OpensTunnel == true;

    public void Refused(string reason) =>
        Write(
            LogLevel.Warning,
            RefusalEvent,
            OnlyObserves ? "Would have refused" : "Refused",
            () => reason,
            result: null
        );

    public void Abandoned() =>
        Write(
            LogLevel.Information,
            RefusalEvent,
            "Abandoned",
            () => "The caller left before the verdict.",
            result: null
        );

    public void Decided(Decision decision)
    {
        var result = decision.Result;
        var isClean = result.IsClean && result.SetAside.Count == 0;
        var cleanLevel = IsRoutine ? LogLevel.Debug : LogLevel.Information;
        var level = isClean && decision.Action == CpAction.Log ? cleanLevel : LogLevel.Warning;
        Write(level, DecisionEvent, OutcomeOf(decision), () => DetailsOf(decision), result);
    }

    /// <summary>
    /// A server's entry has more fields than its message names, which a logging template cannot express.
    /// </summary>
    private void Write(LogLevel level, EventId id, string outcome, Func<string> describe, CpScanResult? result)
    {
        Metrics?.CountDecision(outcome);
        if (!logger.IsEnabled(level))
        {
            return;
        }

        var (shownTarget, details) = (Harmless(target), describe());
        List<KeyValuePair<string, object?>> fields =
        [
            new("Outcome", outcome),
            new("Entry", entry),
            new("Target", shownTarget),
            new("Details", details),
            .. Origin is null ? [] : FieldsOf(Origin, result),
            new("{OriginalFormat}", "{Outcome} {Entry} {Target}: {Details}"),
        ];
        logger.Log(level, id, fields, exception: null, (_, _) => $"{outcome} {entry} {shownTarget}: {details}");
    }

    private KeyValuePair<string, object?>[] FieldsOf(Origin origin, CpScanResult? result) =>
        [
            new("Status", StatusOf(result)),
            new("Rules", string.Join(',', result?.Matches.Select(match => match.Rule.Name) ?? [])),
            new("RequestId", origin.RequestId),
            new("Peer", origin.Peer),
            new("Sender", origin.Sender is null ? null : Harmless(origin.Sender)),
            new("Recipients", origin.Recipients is [] ? null : Listed(origin.Recipients)),
        ];

    private string StatusOf(CpScanResult? result) =>
        result?.Status switch
        {
            CpScanStatus.Clean when !OpensTunnel => "clean",
            CpScanStatus.Matched => "matched",
            CpScanStatus.Incomplete => "incomplete",
            _ => "not checked",
        };

    private string Listed(IReadOnlyList<string> recipients)
    {
        var listed = string.Join(',', recipients.Take(MostRecipients).Select(Harmless));
        return recipients.Count > MostRecipients ? $"{listed} and {recipients.Count - MostRecipients} more" : listed;
    }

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

        if (OpensTunnel && decision.Action != CpAction.Block)
        {
            details.Add("not checked, since it opens a tunnel");
        }

        return details.Count == 0 ? "clean" : string.Join("; ", details);
    }

    /// <summary>The names of hosts and files are the sender's choice.</summary>
    private string Harmless(string text) => OneLine.Of(redactor.Redact(text), LongestText);
}
