using CPcode.Scanning;

namespace CPcode;

/// <summary>What a scan found, and what it could not check. It never changes.</summary>
public sealed partial class CpScanResult
{
    // Null for a message, which is no single text.
    private readonly ScannedText? _scanned;

    internal CpScanResult(
        IReadOnlyList<CpFinding> findings,
        IReadOnlyList<CpRuleMatch> matches,
        IReadOnlyList<CpScanProblem> problems,
        ScannedText? scanned
    )
    {
        Findings = findings;
        Matches = matches;
        Problems = problems;
        _scanned = scanned;
    }

    /// <summary>Matched if any rule matched, otherwise incomplete if there is any problem, otherwise clean.</summary>
    public CpScanStatus Status
    {
        get
        {
            if (Matches.Count > 0)
            {
                return CpScanStatus.Matched;
            }

            return IsComplete ? CpScanStatus.Clean : CpScanStatus.Incomplete;
        }
    }

    /// <summary>Whether everything was checked and no rule matched. Test this before letting content pass.</summary>
    public bool IsClean => Status == CpScanStatus.Clean;

    /// <summary>Whether there are no problems.</summary>
    public bool IsComplete => Problems.Count == 0;

    /// <summary>
    /// The findings of the rules that matched, by part, offset and rule. Those without a position come last.
    /// </summary>
    public IReadOnlyList<CpFinding> Findings { get; }

    /// <summary>The rules that matched, in the scanner's order.</summary>
    public IReadOnlyList<CpRuleMatch> Matches { get; }

    /// <summary>What was not checked, and why, without repeats.</summary>
    public IReadOnlyList<CpScanProblem> Problems { get; }

    /// <summary>
    /// How many hits a label set aside, as <c>order no.</c> does with a number that could be a card's.
    /// </summary>
    /// <remarks>They are among the findings only with <see cref="CpScannerOptions.ReportSetAside"/>.</remarks>
    public long SetAsideCount { get; internal init; }

    /// <summary>The rules with a hit that one of their other labels set aside.</summary>
    internal IReadOnlyList<CpRule> SetAside { get; init; } = [];

    /// <summary>The status, the rules that matched and the first problem.</summary>
    public override string ToString() =>
        Status switch
        {
            CpScanStatus.Clean => "Clean",
            CpScanStatus.Incomplete => $"Incomplete: {Problems[0]}",
            _ when IsComplete => $"Matched: {string.Join(", ", Matches)}",
            _ => $"Matched: {string.Join(", ", Matches)}. Incomplete: {Problems[0]}",
        };
}
