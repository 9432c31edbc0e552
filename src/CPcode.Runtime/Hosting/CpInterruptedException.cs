namespace CPcode;

/// <summary>
/// A script reached a limit, was canceled or met a failure of its host, so its result
/// cannot be trusted. The context stays usable.
/// </summary>
public sealed class CpInterruptedException : Exception
{
    internal CpInterruptedException(CpInterruption interruption)
        : base(interruption.ToString(), interruption.Exception) => Interruption = interruption;

    /// <summary>Why and where the script was interrupted.</summary>
    public CpInterruption Interruption { get; }
}
