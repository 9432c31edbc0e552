using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>A stretch of text to hide.</summary>
/// <param name="Start">Its offset.</param>
/// <param name="End">The offset after it.</param>
/// <param name="Action">What takes its place.</param>
/// <param name="Finding">The finding that it is, or that it repeats.</param>
internal sealed record Cut(long Start, long End, CpRedaction Action, CpFinding Finding)
{
    // No finding shows more than half of itself.
    private const int MinLengthToKeepEnd = 2 * Excerpt.EndCharacters;

    /// <summary>Whether it was found with the inline tags of HTML taken out, which are thus no part of it.</summary>
    public bool SpansTags =>
        Finding.Decoded?.Contains('<', StringComparison.Ordinal) == false
        && Finding.Text.Contains('<', StringComparison.Ordinal);

    /// <summary>Whether all of it is the value, whatever looks like syntax in it.</summary>
    public bool IsWhole { get; init; } =
        Finding.Spelling is not null
        && (
            Finding.Decoded is null
            || !Finding.Text.Contains("</", StringComparison.Ordinal)
            || Finding.Decoded.Contains("</", StringComparison.Ordinal)
        );

    /// <summary>Whether its start was replaced with an earlier block.</summary>
    public bool IsTail { get; init; }

    /// <summary>Whether a name must come back as it is written here, and not in its person's fullest form.</summary>
    public bool KeepsSpelling { get; init; }

    public bool HidesName => Finding.Rule.Name == Name.Rule;

    public static Cut Of(CpFinding finding, CpRedaction action)
    {
        var keepsEnd = action == CpRedaction.KeepLastFour && finding.Excerpt.Characters >= MinLengthToKeepEnd;
        return new(
            finding.Offset,
            keepsEnd ? finding.Excerpt.EndOffset : finding.Offset + finding.Length,
            action,
            finding
        );
    }

    /// <summary>Cuts that are in order, do not overlap, and cover all that any of the given ones do.</summary>
    public static List<Cut> Plan(IEnumerable<Cut> wanted)
    {
        var cuts = new List<Cut>();
        long covered = 0;
        foreach (var cut in wanted.OrderBy(cut => cut.Start).ThenByDescending(cut => cut.End))
        {
            if (cut.End > covered)
            {
                cuts.Add(cut.Start >= covered ? cut : cut with { Start = covered });
                covered = cut.End;
            }
        }

        return cuts;
    }
}
