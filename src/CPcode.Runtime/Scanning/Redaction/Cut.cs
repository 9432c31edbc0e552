namespace CPcode.Scanning;

/// <summary>A stretch of text to hide, with the label that replaces it, or null to mask it.</summary>
internal readonly record struct Cut(long Start, long End, string? Label)
{
    public const char Mask = '*';

    // No finding shows more than half of itself.
    private const int MinLengthToKeepEnd = 2 * Excerpt.EndCharacters;

    /// <summary>Cuts that are in order, do not overlap, and cover all that any of the findings must hide.</summary>
    public static List<Cut> Plan(IEnumerable<CpFinding> findings, CpRedaction style)
    {
        var cuts = new List<Cut>();
        long covered = 0;
        foreach (
            var cut in findings
                .Select(finding => Of(finding, style))
                .OrderBy(cut => cut.Start)
                .ThenByDescending(cut => cut.End)
        )
        {
            if (cut.End > covered)
            {
                cuts.Add(cut with { Start = Math.Max(cut.Start, covered) });
                covered = cut.End;
            }
        }

        return cuts;
    }

    private static Cut Of(CpFinding finding, CpRedaction style) =>
        new(
            finding.Offset,
            style == CpRedaction.KeepLastFour && finding.Excerpt.Characters >= MinLengthToKeepEnd
                ? finding.Excerpt.EndOffset
                : finding.Offset + finding.Length,
            style == CpRedaction.RuleName ? $"[{finding.Rule.Name}]" : null
        );
}
