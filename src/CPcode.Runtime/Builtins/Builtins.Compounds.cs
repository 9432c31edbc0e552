using CPcode.Scanning;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    private const int StepsPerFinding = 64;

    /// <summary><c>keyword()</c>.</summary>
    public static CpString? Keyword(Execution execution) => execution.Hit?.Keyword;

    /// <summary><c>findings(rule)</c>.</summary>
    public static CpList? Findings(Execution execution, CpString? rule)
    {
        if (FindingsOf(execution, rule) is not { } findings)
        {
            return null;
        }

        execution.Compound!.Note(findings);
        var hits = findings.Where(finding => !finding.IsFurtherField);
        var values = CpList.Wrap([.. hits.Select(finding => (CpValue)ValueOf(finding))]);
        execution.Budget.Charge(values.Size);
        return values;
    }

    /// <summary><c>near(rule, other, bytes)</c>.</summary>
    public static int? Near(Execution execution, CpString? rule, CpString? other, int? bytes)
    {
        if (
            FindingsOf(execution, rule) is not { } first
            || FindingsOf(execution, other) is not { } second
            || bytes is not { } distance
        )
        {
            return null;
        }

        var near = Compound.Near(first, second, distance);
        execution.Compound!.Note(near.Concat(Compound.Near(second, near, distance)));
        return near.Count;
    }

    /// <summary>
    /// A number or a code loses its grouping, but the words of a name or an address stay as they are.
    /// </summary>
    private static string ValueOf(CpFinding finding)
    {
        var text = finding.Decoded ?? CanonicalValue.Folded(finding.Text);
        var isWords = text.Count(char.IsLetter) > 2 * text.Count(char.IsDigit);
        return isWords ? text : CanonicalValue.Of(text, finding.Rule);
    }

    private static List<CpFinding>? FindingsOf(Execution execution, CpString? rule)
    {
        // Outside a scan there are no findings, as there are no host variables.
        if (execution.Compound is null && execution.Hit is null)
        {
            return null;
        }

        var findings = execution.Compound?.FindingsOf(rule?.ToString() ?? "");
        if (findings is null)
        {
            execution.NoteMistake(
                "The script asked for findings outside 'run', or for those of a rule that DLP_USES does not name."
            );
        }

        execution.Budget.Work((long)StepsPerFinding * (findings?.Count ?? 0));
        return findings;
    }
}
