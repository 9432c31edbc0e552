using System.Collections.Concurrent;

namespace CPcode.Cli.Scanning;

/// <summary>
/// Scans files on several threads, and hands the results to the calling thread in the order of the files.
/// </summary>
internal static class ParallelScan
{
    // Lets the others go on past one large file, without their results piling up.
    private const int LookaheadPerThread = 256;

    /// <summary>Returns early, with what has been delivered, when it is canceled.</summary>
    public static void Run(
        IEnumerable<ScanTarget> inputs,
        int threads,
        Func<ScanTarget, FileScan> scan,
        Action<FileScan> deliver,
        CancellationToken cancellation
    )
    {
        var queue = new BlockingCollection<Task<FileScan>>();
        var inOrder = new Queue<Task<FileScan>>();
        var (started, memory, backlog) = (0, new SharedMemory(), new Backlog());
        Action deliverNext = () => backlog.Write(inOrder.Dequeue().GetAwaiter().GetResult(), deliver);
        try
        {
            foreach (var input in inputs)
            {
                var task = new Task<FileScan>(() =>
                {
                    var file = memory.Scan(() => scan(input));
                    backlog.Add(file);
                    return file;
                });
                inOrder.Enqueue(task);
                queue.Add(task, cancellation);
                if (started < threads)
                {
                    started++;
                    new Thread(Work) { IsBackground = true }.Start();
                }

                DeliverUntil(mostWaiting: threads * LookaheadPerThread);
            }

            DeliverUntil(mostWaiting: 0);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested) { }
        finally
        {
            queue.CompleteAdding();
            backlog.Close();
        }

        void Work()
        {
            // A thread waits before it takes a file, so the one that is to be delivered next is never held up.
            while (
                backlog.WaitForRoom()
                && queue.TryTake(out var task, Timeout.Infinite, CancellationToken.None)
                && !cancellation.IsCancellationRequested
            )
            {
                task.RunSynchronously();
            }
        }

        void DeliverUntil(int mostWaiting)
        {
            while (inOrder.TryPeek(out var next))
            {
                if (!next.IsCompleted && inOrder.Count <= mostWaiting)
                {
                    return;
                }

                Task.WaitAny([next], cancellation);
                memory.Protect(deliverNext);
            }
        }
    }
}
