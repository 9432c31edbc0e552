using System.ComponentModel;

namespace CPcode.CompilerServices;

/// <summary>Carries a size or nesting limit from the runtime to the generated function, which interrupts itself.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LimitException : Exception
{
    internal LimitException(CpInterruptionReason reason)
        : base($"A value went beyond the {reason}.") => Reason = reason;

    internal CpInterruptionReason Reason { get; }
}
