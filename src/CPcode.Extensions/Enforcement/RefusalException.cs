namespace CPcode.Enforcement;

internal enum Refusal
{
    TooLarge,
    Busy,
    Late,
}

/// <summary>Content is turned away unchecked, whatever the policy. It is a cancellation, so that no reader takes it for damage and goes on.</summary>
internal sealed class RefusalException(Refusal refusal, string message) : OperationCanceledException(message)
{
    public Refusal Refusal => refusal;

    /// <summary>The status with which HTTP says so.</summary>
    public int StatusCode => refusal == Refusal.TooLarge ? 413 : 503;
}
