using System.Runtime.InteropServices;

namespace CPcode.Cli.Terminal;

/// <summary>
/// Turns Ctrl+C and SIGTERM into a token, so that a command can close its report. A second signal ends the process.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration? _terminate;

    /// <param name="takesSigterm">False for a command that has its own way to stop on SIGTERM.</param>
    public StopSignals(bool takesSigterm)
    {
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        _terminate = takesSigterm ? PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop) : null;
    }

    public CancellationToken Token => _stop.Token;

    /// <summary>The exit status for the signal that came.</summary>
    public ExitStatus Status { get; private set; }

    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate?.Dispose();
        _stop.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !_stop.IsCancellationRequested;
        Status = signal.Signal == PosixSignal.SIGTERM ? ExitStatus.Terminated : ExitStatus.Canceled;
        _ = ExitWhenStalledAsync();
        _stop.Cancel();
    }

    /// <summary>
    /// A read from a terminal or a stalled pipe cannot be canceled. A report that is still being read may end.
    /// </summary>
    private async Task ExitWhenStalledAsync()
    {
        long writes;
        do
        {
            writes = StandardStream.Output.Writes;
            await Task.Delay(GracePeriod);
        } while (writes != StandardStream.Output.Writes);

        Environment.Exit((int)Status);
    }
}
