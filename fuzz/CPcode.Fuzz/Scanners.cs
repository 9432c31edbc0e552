using CPcode.Rules;

namespace CPcode.Fuzz;

internal static class Scanners
{
    public static CpScanner ForCards { get; } = Of(new(), "payment-card");

    public static CpScanner Of(CpScannerOptions options, params string[] rules) =>
        new(rules.Select(name => ReadyRules.All.Single(rule => rule.Name == name)), options);

    /// <summary>All that a caller learns from a result.</summary>
    public static string Describe(CpScanResult result) =>
        string.Join(
            '\n',
            result
                .Findings.Select(finding =>
                    $"{finding} {finding.Offset}+{finding.Length} {finding.Confidence} {finding.Text}"
                )
                .Concat(result.Problems.Select(problem => problem.ToString()))
        );
}
