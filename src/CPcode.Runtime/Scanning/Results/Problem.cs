namespace CPcode;

/// <summary>
/// A <see cref="CpScanProblem"/> that has no place yet. A bare sentence stands for unreadable content.
/// </summary>
internal sealed record Problem(CpProblemKind Kind, string Reason)
{
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(reason))]
    public static implicit operator Problem?(string? reason) =>
        reason is null ? null : new(CpProblemKind.Unreadable, reason);

    public static Problem Encrypted(string reason) => new(CpProblemKind.Encrypted, reason);

    public static Problem OfLimit(string reason) => new(CpProblemKind.Limit, reason);

    public static Problem OfRule(string reason) => new(CpProblemKind.Rule, reason);

    public static Problem OfSystem(string reason) => new(CpProblemKind.System, reason);
}
