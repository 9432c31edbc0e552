using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

public sealed partial class Execution
{
    private long _ticksGranted;
    private int _callDepth;

    internal CancellationToken Cancellation
    {
        get => Budget.Cancellation;
        set
        {
            Budget.Cancellation = value;
            EndOfTicks = value;
        }
    }

    /// <summary>
    /// The host's token, or a canceled one once the work limit is passed. So a tick needs one test for both.
    /// </summary>
    internal CancellationToken EndOfTicks { get; private set; }

    internal long TicksLeft { get; set; }

    internal long TicksUsed => _ticksGranted - TicksLeft;

    /// <summary>Charges one tick.</summary>
    /// <returns>True when the call is interrupted, and the function must return NULL now.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Tick(string file, int line, int column)
    {
        TicksLeft--;
        if (TicksLeft >= 0 && !EndOfTicks.IsCancellationRequested)
        {
            return false;
        }

        // The JIT can see that this call never leads back into a loop, and so keeps the loop's variables in registers.
        RefuseTick(file, line, column);
        return true;
    }

    /// <summary>Enters a function that takes part in a recursion.</summary>
    /// <returns>True when the function must return NULL now, without calling <see cref="Leave"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enter(string file, int line, int column)
    {
        if (_callDepth >= _options.CallDepthLimit)
        {
            return Interrupt(CpInterruptionReason.CallDepthLimit, file, line, column);
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return Interrupt(CpInterruptionReason.StackExhausted, file, line, column);
        }

        _callDepth++;
        return false;
    }

    /// <summary>Leaves a function that <see cref="Enter"/> let in.</summary>
    public void Leave() => _callDepth--;

    /// <summary>
    /// Interrupts the call for a limit that a built-in or an operator has met. The function must return NULL next.
    /// </summary>
    public void Interrupt(LimitException exception, string file, int line, int column) =>
        Interrupt(exception.Reason, file, line, column);

    /// <summary>
    /// Marks the call as interrupted, for a built-in whose caller may catch no <see cref="LimitException"/>. The ticks
    /// are left alone, since a <see cref="TickCounter"/> may hold them. So the script goes on, and the next limit that
    /// it meets gives the position.
    /// </summary>
    internal void InterruptLater(CpInterruptionReason reason) =>
        Interruption ??= NewInterruption(reason, file: "", line: 0, column: 0);

    /// <summary>
    /// Counts the work of such a built-in, which should do nothing if this gives
    /// false. The call then ends at its next tick.
    /// </summary>
    internal bool TryWork(long steps)
    {
        if (Cancellation.IsCancellationRequested)
        {
            InterruptLater(CpInterruptionReason.Canceled);
            return false;
        }

        if (Budget.TryWork(steps))
        {
            return true;
        }

        InterruptLater(CpInterruptionReason.WorkLimit);
        EndOfTicks = new(canceled: true);
        return false;
    }

    /// <summary>
    /// The ticks for a <see cref="TickCounter"/>. A canceled call has none left, so that its next one is refused.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long TicksToLend()
    {
        if (EndOfTicks.IsCancellationRequested)
        {
            EndTicks();
        }

        return TicksLeft;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndTicks()
    {
        _ticksGranted -= TicksLeft;
        TicksLeft = 0;
    }

    private void ResetTicks(long limit)
    {
        _ticksGranted = limit;
        TicksLeft = limit;
    }

    private CpInterruption NewInterruption(CpInterruptionReason reason, string file, int line, int column) =>
        new(reason, file, line, column, _isInitializing) { HasFullGlobals = Budget.IsClosed };

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void RefuseTick(string file, int line, int column)
    {
        TicksLeft++;
        Interrupt(
            Cancellation.IsCancellationRequested ? CpInterruptionReason.Canceled : CpInterruptionReason.TickLimit,
            file,
            line,
            column
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Interrupt(CpInterruptionReason reason, string file, int line, int column)
    {
        if (Interruption is not { Line: > 0 })
        {
            Interruption = NewInterruption(Interruption?.Reason ?? reason, file, line, column);
        }

        EndTicks();
        return true;
    }
}
