using System.Diagnostics;

namespace CPcode.Content.Isolation;

/// <summary>
/// Talks with a worker about one file: it serves the file's bytes, keeps the time, and says what a broken pipe means.
/// </summary>
internal sealed class WorkerChannel : IDisposable
{
    // A large file takes long, so only one that gives little for its time is stopped.
    private const int BytesThatRestartClock = 1 << 20;

    private readonly Stream _file;
    private readonly CpContentOptions _options;
    private readonly WorkerProcess _worker;
    private readonly CancellationTokenRegistration _cancellation;
    private readonly Stopwatch _waited = new();
    private readonly byte[] _block = new byte[Wire.ChunkSize];
    private long _received;
    private UnreadableException? _failure;

    public WorkerChannel(Stream file, CpContentOptions options, bool isShortMail)
    {
        (_file, _options) = (file, options);
        _worker = WorkerProcess.Take(options, isShortMail);
        _cancellation = options.Cancellation.Register(_worker.Child.Kill);
    }

    /// <summary>Whether the worker has given its whole answer.</summary>
    public bool HasEnded { get; private set; }

    public bool HasFailed => _failure is not null;

    public void Begin(Job job)
    {
        Send(job.Write);
        if (Receive(static wire => wire.ReadInt64()) != Wire.Greeting)
        {
            throw new UnreadableException(
                Problem.OfSystem("The process that was started to parse files is no worker.")
            );
        }
    }

    /// <summary>The next signal that is no request for bytes.</summary>
    public Signal NextSignal()
    {
        while (!HasEnded)
        {
            var signal = (Signal)Receive(static wire => wire.ReadByte());
            HasEnded = signal == Signal.End;
            if (signal != Signal.NeedBytes)
            {
                return signal;
            }

            var (position, count) = Receive(static wire => (wire.ReadInt64(), wire.ReadInt32()));
            SendBytes(position, count);
        }

        return Signal.End;
    }

    /// <summary>Only the time spent in here counts, and not that of scanning what the worker gives.</summary>
    public T Receive<T>(Func<BinaryReader, T> read)
    {
        if (_failure is not null)
        {
            throw _failure;
        }

        _worker.Child.KillAfter(_options.TimeLimit - _waited.Elapsed);
        _waited.Start();
        try
        {
            return read(_worker.Answers);
        }
        catch (Exception exception)
        {
            // What is left of a value that was half read must not be taken for the next signal.
            _failure = Explain(exception);
            _options.Cancellation.ThrowIfCancellationRequested();
            throw _failure;
        }
        finally
        {
            _waited.Stop();
            _worker.Child.Spare();
        }
    }

    public void CountProgress(int bytes)
    {
        _received += bytes;
        if (_received >= BytesThatRestartClock)
        {
            _received = 0;
            _waited.Reset();
        }
    }

    public void Dispose()
    {
        _cancellation.Dispose();

        // The rest of an answer must never pass for that of the next file.
        if (HasEnded && !_options.Cancellation.IsCancellationRequested)
        {
            _worker.Return();
        }
        else
        {
            _worker.Dispose();
        }

        _failure ??= new(UnreadableException.ClosedReason);
    }

    private UnreadableException Explain(Exception exception)
    {
        if (exception is OutOfMemoryException)
        {
            return new(UnreadableException.OutOfMemory);
        }

        return _worker.Child.WasLate
            ? LimitException.OfTime("file", _options)
            : new UnreadableException(
                Problem.OfSystem(
                    "The parser crashed on it. Its objects may loop, nest too deeply, or be too large for the memory."
                )
            );
    }

    private void Send(Action<BinaryWriter> write) =>
        Receive(_ =>
        {
            _worker.Send(write);
            return 0;
        });

    private void SendBytes(long position, int count)
    {
        Problem? failure = null;
        try
        {
            if (_file.CanSeek)
            {
                _file.Position = position;
            }

            count = _file.Read(_block, 0, count);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            (failure, count) = (UnreadableException.OfSource(exception).Problem, 0);
        }

        Send(wire =>
        {
            wire.WriteProblem(failure);
            wire.Write(_block, 0, count);
        });
    }
}
