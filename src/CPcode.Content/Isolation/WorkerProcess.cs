using System.Collections.Concurrent;
using System.ComponentModel;

namespace CPcode.Content.Isolation;

/// <summary>
/// The host's end of a <see cref="Worker"/>. One starts when a file needs it, and serves
/// later files until it has been idle for a while.
/// </summary>
internal sealed class WorkerProcess : IDisposable
{
    private const long SmallestHeap = 1L << 30;
    private const int HeapPerBuffer = 8;

    private static readonly TimeSpan LongestIdleTime = TimeSpan.FromMinutes(1);
    private static readonly ConcurrentDictionary<
        (long Heap, bool IsForShortMail),
        ConcurrentStack<WorkerProcess>
    > Idle = [];

    private readonly ConcurrentStack<WorkerProcess> _pool;
    private readonly MemoryStream _frame = new();

    private WorkerProcess(long heapLimit, ConcurrentStack<WorkerProcess> pool)
    {
        try
        {
            Child = new(WorkerCommand.Create(heapLimit));
        }
        catch (Win32Exception failure)
        {
            throw new UnreadableException(
                Problem.OfSystem($"The process that parses files could not be started. {failure.Message}")
            );
        }

        _pool = pool;
        Answers = new(new BufferedStream(Child.Output, Wire.ChunkSize));
    }

    public BinaryReader Answers { get; }

    public ChildProcess Child { get; }

    /// <remarks>
    /// A server keeps workers apart for short mail. Otherwise a document that is canceled, or crashes its parser, would
    /// take the warm worker with it, and the next mail would wait for a new one to start.
    /// </remarks>
    public static WorkerProcess Take(CpContentOptions options, bool isShortMail)
    {
        var wanted = Math.Max(SmallestHeap, (long)HeapPerBuffer * options.BufferSizeLimit);
        var heapLimit = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, wanted);
        var pool = Idle.GetOrAdd((heapLimit, isShortMail && options.Watcher is not null), _ => []);
        while (pool.TryPop(out var worker))
        {
            worker.Child.Spare();
            if (worker.Child.IsAlive)
            {
                return worker;
            }

            worker.Dispose();
        }

        return new(heapLimit, pool);
    }

    /// <summary>Sends one frame, which the worker takes in whole even while its parser is busy.</summary>
    public void Send(Action<BinaryWriter> write)
    {
        _frame.SetLength(0);
        using var writer = new BinaryWriter(_frame, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(0);
        write(writer);
        _frame.Position = 0;
        writer.Write((int)_frame.Length - sizeof(int));
        _frame.WriteTo(Child.Input);
        Child.Input.Flush();
    }

    /// <summary>Keeps it for the next file. It must have given its whole answer.</summary>
    public void Return()
    {
        Child.KillAfter(LongestIdleTime);
        _pool.Push(this);
    }

    public void Dispose() => Child.Dispose();
}
