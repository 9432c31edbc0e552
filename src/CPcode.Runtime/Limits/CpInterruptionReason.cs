namespace CPcode;

/// <summary>Why a call was interrupted. Later versions may add reasons.</summary>
public enum CpInterruptionReason
{
    /// <summary>
    /// It went beyond <see cref="CpOptions.TickLimit"/>, or an initializer beyond
    /// <see cref="CpOptions.InitializerTickLimit"/>.
    /// </summary>
    TickLimit,

    /// <summary>It went beyond <see cref="CpOptions.CallDepthLimit"/>.</summary>
    CallDepthLimit,

    /// <summary>It went beyond <see cref="CpOptions.NestingLimit"/>.</summary>
    NestingLimit,

    /// <summary>It went beyond <see cref="CpOptions.SizeLimit"/>.</summary>
    SizeLimit,

    /// <summary>The thread's stack ran low.</summary>
    StackExhausted,

    /// <summary><see cref="CpContext.CancellationToken"/> was canceled.</summary>
    Canceled,

    /// <summary>It went beyond <see cref="CpOptions.WorkLimit"/>.</summary>
    WorkLimit,

    /// <summary>
    /// A <c>@host</c> function threw, or a value did not fit its tags. See <see cref="CpInterruption.Exception"/>.
    /// </summary>
    HostFailed,
}
