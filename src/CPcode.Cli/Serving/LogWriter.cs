using System.Collections.Concurrent;
using System.Text;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Serving;

/// <summary>
/// Writes the log's lines from a thread of its own, so that no request waits for
/// their reader, and knows when that fails.
/// .NET's console logger cannot: it either blocks or drops lines, and takes a closed pipe for success.
/// </summary>
internal sealed class LogWriter
{
    private const int MostWaitingChars = 4 << 20;

    private static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly BlockingCollection<string> _lines = [];
    private long _waitingChars;
    private long _lost;
    private long _writeDeadline = long.MaxValue;
    private volatile string? _failure;

    public LogWriter(StandardStream output)
    {
        new Thread(() => WriteAll(output)) { IsBackground = true }.Start();

        // Standard error may be stuck as well, so it too has its own thread.
        new Thread(ReportChanges) { IsBackground = true }.Start();
    }

    /// <summary>How many entries found no room to wait.</summary>
    public long Lost => Interlocked.Read(ref _lost);

    /// <summary>Why entries are not being written, or null.</summary>
    public string? Fault
    {
        get
        {
            var isStuck = Environment.TickCount64 > Interlocked.Read(ref _writeDeadline);
            var isBehind = Interlocked.Read(ref _waitingChars) > MostWaitingChars / 2;
            return _failure ?? (isStuck || isBehind ? "Standard output is not being read." : null);
        }
    }

    public void Add(string line)
    {
        if (Interlocked.Add(ref _waitingChars, line.Length) <= MostWaitingChars)
        {
            _lines.Add(line);
            return;
        }

        Interlocked.Add(ref _waitingChars, -line.Length);
        Interlocked.Increment(ref _lost);
    }

    /// <summary>Waits a little for the last entries, and tells of those that are left.</summary>
    public void Finish()
    {
        if (!SpinWait.SpinUntil(() => Interlocked.Read(ref _waitingChars) == 0, LongestWrite))
        {
            var lost = Lost + _lines.Count + 1;
            Task.Run(() => Screen.Error.Problem($"Entries of the log that were never written: {lost}.")).Wait(Interval);
        }
    }

    private void WriteAll(StandardStream output)
    {
        foreach (var line in _lines.GetConsumingEnumerable())
        {
            // A full disk may get room again.
            while (!TryWrite(output, line))
            {
                Thread.Sleep(Interval);
            }

            Interlocked.Add(ref _waitingChars, -line.Length);
        }
    }

    private bool TryWrite(StandardStream output, string line)
    {
        Interlocked.Exchange(ref _writeDeadline, Environment.TickCount64 + (long)LongestWrite.TotalMilliseconds);
        try
        {
            output.Write(Encoding.UTF8.GetBytes(line));
            _failure = null;
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            // The second stands for a file that has reached its greatest size.
            _failure = failure.Message;
            output.ForgetFailure();
        }

        Interlocked.Exchange(ref _writeDeadline, long.MaxValue);
        return _failure is null;
    }

    private void ReportChanges()
    {
        (string? Fault, long Lost) reported = (null, 0);
        while (true)
        {
            Thread.Sleep(Interval);
            var (fault, lost) = (Fault, Lost);
            if (fault is not null && fault != reported.Fault)
            {
                Screen.Error.Problem($"Decisions are not being logged. {fault}");
                reported.Fault = fault;
            }
            else if (fault is null && reported != (null, lost))
            {
                Screen.Error.Line($"Decisions are being logged again. Entries lost: {lost - reported.Lost}.");
                reported = (null, lost);
            }
        }
    }
}
