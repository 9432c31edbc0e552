using System.Collections.Concurrent;

namespace CPcode.Cli.Scanning;

/// <summary>Scans files on several threads, and hands the results to the calling thread in the order of the files.</summary>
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
        var (started, memory) = (0, new SharedMemory());
        Action deliverNext = () => deliver(inOrder.Dequeue().GetAwaiter().GetResult());
        try
        {
            foreach (var input in inputs)
            {
                var task = new Task<FileScan>(() => memory.Scan(() => scan(input)));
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
        }

        void Work()
        {
            var tasks = queue.GetConsumingEnumerable(CancellationToken.None);
            foreach (var task in tasks.TakeWhile(_ => !cancellation.IsCancellationRequested))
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
