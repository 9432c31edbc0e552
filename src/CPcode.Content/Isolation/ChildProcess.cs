using System.ComponentModel;
using System.Diagnostics;

namespace CPcode.Content.Isolation;

/// <summary>A process that is spoken to through pipes, and killed when it is late.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly Timer _timer;
    private readonly Lock _lock = new();
    private long _deadline = long.MaxValue;

    /// <exception cref="Win32Exception">The program could not be started.</exception>
    public ChildProcess(ProcessStartInfo start)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        start.CreateNoWindow = true;
        _process = Process.Start(start)!;
        _timer = new(_ => KillIfLate());

        // What it writes there may quote the file. Unread, it would block the process.
        _ = _process.StandardError.BaseStream.CopyToAsync(Stream.Null);
    }

    public Stream Input => _process.StandardInput.BaseStream;

    public Stream Output => _process.StandardOutput.BaseStream;

    public bool WasLate { get; private set; }

    public bool IsAlive => !WasLate && !_process.HasExited;

    public void KillAfter(TimeSpan time)
    {
        lock (_lock)
        {
            var milliseconds = Math.Max(0, (long)time.TotalMilliseconds);
            _deadline = Environment.TickCount64 + milliseconds;
            _timer.Change(milliseconds, Timeout.Infinite);
        }
    }

    /// <summary>Takes back <see cref="KillAfter"/>, unless it is too late for that.</summary>
    public void Spare()
    {
        lock (_lock)
        {
            _deadline = long.MaxValue;
        }
    }

    public int WaitForExit()
    {
        _process.WaitForExit();
        return _process.ExitCode;
    }

    public void Kill()
    {
        try
        {
            _process.Kill();
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
        {
            // It has ended already.
        }
    }

    public void Dispose()
    {
        Spare();
        _timer.Dispose();
        Kill();

        // The process would close its writer, and so flush into a pipe that nobody reads.
        Input.Dispose();
        Output.Dispose();
        _process.Dispose();
    }

    private void KillIfLate()
    {
        lock (_lock)
        {
            if (_deadline == long.MaxValue)
            {
                return;
            }

            // A timer may fire early, or for a deadline that has since been moved.
            var rest = _deadline - Environment.TickCount64;
            if (rest > 0)
            {
                _timer.Change(rest, Timeout.Infinite);
                return;
            }

            WasLate = true;
            Kill();
        }
    }
}
