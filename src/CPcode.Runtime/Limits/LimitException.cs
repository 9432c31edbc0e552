using System.ComponentModel;

namespace CPcode.CompilerServices;

/// <summary>
/// Carries a limit or a cancellation from the runtime to the generated function, which
/// interrupts itself. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LimitException : Exception
{
    internal LimitException(CpInterruptionReason reason)
        : base($"A built-in or an operator was interrupted: {reason}.") => Reason = reason;

    internal CpInterruptionReason Reason { get; }
}
