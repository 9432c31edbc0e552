using System.Diagnostics.Metrics;
using CPcode.Enforcement;

namespace CPcode.Extensions;

/// <summary>
/// Counts what is found and decided. A tag is only ever a rule's name or a word of ours, and never content.
/// </summary>
internal sealed class Metrics
{
    public const string MeterName = "CPcode";

    private readonly Meter _meter;
    private readonly Counter<long> _decisions;
    private readonly Histogram<double> _durations;
    private readonly Counter<long> _findings;
    private readonly Counter<long> _incomplete;

    public Metrics(Meter meter)
    {
        _meter = meter;
        _decisions = meter.CreateCounter<long>(
            "cpcode.decisions",
            "{decision}",
            "Requests, messages and mails, by their outcome."
        );
        _durations = meter.CreateHistogram(
            "cpcode.check.duration",
            "s",
            "The time of each check, with its wait for a turn.",
            tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60] }
        );
        _findings = meter.CreateCounter<long>(
            "cpcode.findings",
            "{finding}",
            "Findings, each time that a text is scanned."
        );
        _incomplete = meter.CreateCounter<long>(
            "cpcode.incomplete_scans",
            "{scan}",
            "Scans that could not check everything."
        );
    }

    public void Observe(MemoryBudget memory, Lane[] lanes)
    {
        _meter.CreateObservableUpDownCounter(
            "cpcode.held",
            () => memory.HeldBytes,
            "By",
            "The memory of the bodies that are under way."
        );
        _meter.CreateObservableUpDownCounter(
            "cpcode.checks",
            () => lanes.Select(lane => new Measurement<int>(lane.Count, TagOf(lane.Workload))),
            "{check}",
            "The checks that are running or waiting."
        );
    }

    public void CountDecision(string outcome)
    {
        if (_decisions.Enabled)
        {
            _decisions.Add(1, KeyValuePair.Create<string, object?>("cpcode.outcome", outcome.ToLowerInvariant()));
        }
    }

    public void RecordCheck(Workload workload, TimeSpan duration)
    {
        if (_durations.Enabled)
        {
            _durations.Record(duration.TotalSeconds, TagOf(workload));
        }
    }

    public void Count(CpScanResult result)
    {
        foreach (var (rule, count) in result.Findings.CountBy(finding => finding.Rule))
        {
            _findings.Add(
                count,
                new("cpcode.rule", rule.Name),
                new("cpcode.severity", rule.Severity.ToString().ToLowerInvariant())
            );
        }

        if (!result.IsComplete)
        {
            _incomplete.Add(1);
        }
    }

    private static KeyValuePair<string, object?> TagOf(Workload workload) =>
        new("cpcode.workload", workload.ToString().ToLowerInvariant());
}
