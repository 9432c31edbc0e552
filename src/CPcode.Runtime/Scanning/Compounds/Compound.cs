namespace CPcode.Scanning;

/// <summary>
/// Answers one call of <c>run</c> about other rules' findings. Those that it has
/// asked about become its own if it matches.
/// </summary>
/// <example>
/// After <c>near("us-ssn", "date-of-birth", 100)</c>, these are the numbers and the dates that are near each other.
/// </example>
/// <param name="own">The rule whose <c>run</c> it is.</param>
/// <param name="used">The rules that it uses, which have been decided.</param>
internal sealed class Compound(RuleRunner own, RuleRunner[] used)
{
    private readonly HashSet<CpFinding> _parts = [];

    /// <summary>The findings of the used rules that it has asked about, as the rule's own.</summary>
    public IEnumerable<CpFinding> Parts =>
        _parts.Where(part => part.Rule != own.Rule && part.Length > 0).Select(part => part.CopyFor(own.Rule));

    /// <summary>
    /// The findings of a rule, or null if that is not one of those that may be read. One that did not match has none.
    /// </summary>
    public List<CpFinding>? FindingsOf(string name)
    {
        var runner = used.Append(own)
            .FirstOrDefault(other => other.Rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return runner is null
            ? null
            : runner.Findings.FindAll(finding => (runner == own || runner.Match is not null) && !finding.IsSetAside);
    }

    public void Note(IEnumerable<CpFinding> findings) => _parts.UnionWith(findings);

    /// <summary>Those of some findings that have one of the others within a distance, or in their record.</summary>
    public static List<CpFinding> Near(List<CpFinding> findings, List<CpFinding> others, int distance)
    {
        var sorted = others.Where(other => other.Whereabouts is not null).OrderBy(PlaceOf).ToList();
        var places = sorted.ConvertAll(PlaceOf);
        var byRecord = sorted.ToLookup(RecordOf);
        return findings.FindAll(finding =>
            finding.Whereabouts is { } here && (IsInRecord(finding, here) || HasNeighbor(finding, here))
        );

        bool IsInRecord(CpFinding finding, Whereabouts here) =>
            here.Record is not null && byRecord[RecordOf(finding)].Any(other => other != finding);

        // One rule's findings do not overlap, so the nearest starts just before this one or just after.
        bool HasNeighbor(CpFinding finding, Whereabouts here)
        {
            var found = places.BinarySearch(PlaceOf(finding));
            var next = found >= 0 ? found : ~found;
            return sorted[Math.Max(0, next - 1)..Math.Min(sorted.Count, next + 2)]
                .Exists(other =>
                    other != finding
                    && TextOf(other) == TextOf(finding)
                    && Math.Max(other.Whereabouts!.Start - here.End, here.Start - other.Whereabouts.End) <= distance
                );
        }
    }

    /// <summary>The text in which a finding's positions count: its part, or a run of base64 there.</summary>
    private static (long Part, long Run) TextOf(CpFinding finding) =>
        (finding.PartIndex, finding.Whereabouts!.IsInBase64 ? finding.Excerpt.Offset : -1);

    private static ((long, long) Text, long Start) PlaceOf(CpFinding finding) =>
        (TextOf(finding), finding.Whereabouts!.Start);

    private static ((long, long) Text, long? Record) RecordOf(CpFinding finding) =>
        (TextOf(finding), finding.Whereabouts!.Record);
}
