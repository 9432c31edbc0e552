using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

/// <summary>
/// Counts the ticks of a function that calls no other, in a register instead of in the context. For generated code
/// only, which must call <see cref="Settle"/> before each return that no tick has caused.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
public struct TickCounter(Execution execution)
{
    // Cancellation is looked for once in 64 ticks. A count of 0 is such a time too, so one test serves for both.
    private const long CheckBits = 63;

    private long _ticksLeft = execution.TicksToLend();

    /// <inheritdoc cref="Execution.Tick"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Tick(string file, int line, int column)
    {
        var isDue = (_ticksLeft & CheckBits) == 0;
        _ticksLeft--;
        if (!isDue || (_ticksLeft >= 0 && !execution.EndOfTicks.IsCancellationRequested))
        {
            return false;
        }

        Settle();
        execution.RefuseTick(file, line, column);
        return true;
    }

    /// <summary>Hands the count back to the context.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Settle() => execution.TicksLeft = _ticksLeft;
}
