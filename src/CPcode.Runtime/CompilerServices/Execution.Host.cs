namespace CPcode.CompilerServices;

// How a call of a @host function fails. The function must return NULL next.
public sealed partial class Execution
{
    /// <summary>Interrupts the call because a host function threw.</summary>
    public void HostThrew(Exception failure, string function, string file, int line, int column)
    {
        if (failure is OperationCanceledException && Cancellation.IsCancellationRequested)
        {
            Interrupt(CpInterruptionReason.Canceled, file, line, column);
            return;
        }

        FailInHost($"the host function {function} threw {failure.GetType().Name}.", failure, file, line, column);
    }

    /// <summary>Interrupts the call because an argument of a host function does not have the type of its tag.</summary>
    public void HostRefused(CpValue argument, string parameter, string function, string file, int line, int column)
    {
        var fault =
            $"the host function {function} got a value of type {Builtins.Typeof(argument)} for '{parameter}', which its @param tag does not allow.";
        FailInHost(fault, failure: null, file, line, column);
    }

    private void FailInHost(string fault, Exception? failure, string file, int line, int column)
    {
        Interruption ??= new(CpInterruptionReason.HostFailed, file, line, column, _isInitializing)
        {
            HostFault = fault,
            Exception = failure,
        };
        Interrupt(CpInterruptionReason.HostFailed, file, line, column);
    }
}
