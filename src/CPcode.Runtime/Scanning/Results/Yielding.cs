namespace CPcode.Scanning;

/// <summary>Takes back what a rule with <c>DLP_YIELDS</c> found, where another rule found it too.</summary>
internal static class Yielding
{
    /// <param name="byRule">
    /// Each rule's findings, in the scanner's order. Of two rules that yield, the first keeps a value.
    /// </param>
    public static void Apply(List<List<CpFinding>> byRule)
    {
        if (!byRule.Exists(Yields))
        {
            return;
        }

        var keeping = byRule.FindAll(findings => !Yields(findings));
        foreach (var findings in byRule.FindAll(Yields))
        {
            RemoveInnerRepeats(findings);
            if (keeping.Count > 0)
            {
                RemoveCovered(findings, FindingOrder.Merge(keeping));
            }

            keeping.Add(findings);
        }
    }

    private static bool Yields(List<CpFinding> findings) => findings is [{ Rule.Definition.Yields: true }, ..];

    /// <summary>A field's value may be base64 in which the rule finds more, but that has the same place.</summary>
    private static void RemoveInnerRepeats(List<CpFinding> findings)
    {
        if (findings.Exists(finding => finding is { Spelling: null, Decoded: not null }))
        {
            var fields = findings.Where(finding => finding.Spelling is not null).Select(PlaceOf).ToHashSet();
            findings.RemoveAll(finding => finding.Spelling is null && fields.Contains(PlaceOf(finding)));
        }

        static (long, long, long) PlaceOf(CpFinding finding) => (finding.PartIndex, finding.Offset, finding.Length);
    }

    // A finding that is only partly covered stays, or redaction would leave the rest of it.
    private static void RemoveCovered(List<CpFinding> findings, CpFinding[] others)
    {
        HashSet<CpFinding> covered = [];
        var (next, reach) = (0, (Part: -1L, End: 0L));
        foreach (var finding in FindingOrder.Merge([findings]))
        {
            for (; next < others.Length && !FindingOrder.Precedes(finding, others[next]); next++)
            {
                var other = others[next];
                var earlierEnd = reach.Part == other.PartIndex ? reach.End : 0;
                reach = (other.PartIndex, Math.Max(earlierEnd, other.Offset + other.Length));
            }

            // The padding of base64 holds nothing of a value within it.
            var padding = finding.Text.Length - finding.Text.AsSpan().TrimEnd('=').Length;
            var end = finding.Offset + finding.Length - padding;
            if (finding.Length > 0 && reach.Part == finding.PartIndex && reach.End >= end)
            {
                covered.Add(finding);
            }
        }

        findings.RemoveAll(covered.Contains);
    }
}
