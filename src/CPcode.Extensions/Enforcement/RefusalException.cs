namespace CPcode.Enforcement;

internal enum Refusal
{
    TooLarge,
    Busy,
    Late,

    /// <summary>The sender stopped in the middle of the body.</summary>
    Silent,

    /// <summary>A parser died or could not start, or the memory ran out. The content may be harmless.</summary>
    Failed,
}

/// <summary>
/// Content is turned away unchecked, whatever the policy. It is a cancellation, so that
/// no reader takes it for damage and goes on.
/// </summary>
internal sealed class RefusalException(Refusal refusal, string message) : OperationCanceledException(message)
{
    public Refusal Refusal => refusal;

    /// <summary>The status with which HTTP says so.</summary>
    public int StatusCode =>
        refusal switch
        {
            Refusal.TooLarge => 413,
            Refusal.Silent => 408,
            _ => 503,
        };
}
