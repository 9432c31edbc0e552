using System.Diagnostics.Metrics;

namespace CPcode.Extensions;

/// <summary>Counts what is found. A tag is only ever a rule's name or severity.</summary>
internal sealed class Metrics
{
    private readonly Counter<long> _findings;
    private readonly Counter<long> _incomplete;

    public Metrics(IMeterFactory factory)
    {
        var meter = factory.Create("CPcode");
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
}
