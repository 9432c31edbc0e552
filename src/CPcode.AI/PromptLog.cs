using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace CPcode.AI;

/// <summary>Says what would have happened to a prompt that is only observed. It names rules, and no value.</summary>
internal sealed partial class PromptLog(ILogger logger)
{
    public static PromptLog From(IServiceProvider services) =>
        new(services.GetService<ILoggerFactory>()?.CreateLogger("CPcode.Decisions") ?? NullLogger.Instance);

    public void Observed(string entry, TextRedactor trial)
    {
        List<string> details = [.. trial.Found.Select(rule => $"{Math.Max(1, rule.Value)} {rule.Key}")];
        if (trial.Unread > 0)
        {
            details.Add($"parts not read: {trial.Unread}");
        }

        if (details.Count > 0)
        {
            LogDecision(
                logger,
                trial.MustBlock ? "Would have blocked" : "Would have redacted",
                entry,
                string.Join("; ", details)
            );
        }
    }

    [LoggerMessage(1, LogLevel.Warning, "{Outcome} {Entry}: {Details}", EventName = "Decision")]
    private static partial void LogDecision(ILogger logger, string outcome, string entry, string details);
}
