namespace CPcode;

/// <summary>The outcome of a scan. The default is the cautious one.</summary>
public enum CpScanStatus
{
    /// <summary>
    /// No rule matched, but something was not checked. <see cref="CpScanResult.Problems"/> says what.
    /// </summary>
    Incomplete,

    /// <summary>Everything was checked, and no rule matched.</summary>
    Clean,

    /// <summary>A rule matched. <see cref="CpScanResult.IsComplete"/> says whether there might be more.</summary>
    Matched,
}
