using System.Diagnostics;
using System.Text;
using System.Threading.Channels;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Queueing;

/// <summary>
/// Has workers scan the files, and hands on their results in the order of the
/// files. It holds only the names of batches.
/// </summary>
internal sealed class QueuedScan(ScanStream stream, CancellationToken cancellation)
{
    private const int MostBatchesAhead = 100_000;

    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);

    private long _queued;
    private long _lastNews = Stopwatch.GetTimestamp();
    private volatile string? _refusal;
    private string? _lastSaid;

    /// <summary>How many files have been queued so far.</summary>
    public long Queued => Interlocked.Read(ref _queued);

    /// <summary>Returns early, with what has been delivered, when it is canceled.</summary>
    public void Run(IEnumerable<(string Id, List<QueuedFile> Files)> batches, Action<FileScan> deliver)
    {
        try
        {
            RunAsync(batches, deliver).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested) { }
    }

    private async Task RunAsync(IEnumerable<(string Id, List<QueuedFile> Files)> batches, Action<FileScan> deliver)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var queued = Channel.CreateBounded<string>(MostBatchesAhead);
        Task[] beside = [Task.Run(() => QueueAsync(batches, queued.Writer, ending.Token)), ListenAsync(ending.Token)];
        try
        {
            await foreach (var batch in queued.Reader.ReadAllAsync(cancellation))
            {
                await CollectAsync(batch, deliver);
            }
        }
        finally
        {
            await ending.CancelAsync();
            await Task.WhenAll(beside).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task QueueAsync(
        IEnumerable<(string Id, List<QueuedFile> Files)> batches,
        ChannelWriter<string> queued,
        CancellationToken ending
    )
    {
        try
        {
            foreach (var (id, files) in batches)
            {
                await stream.AddBatchAsync(id, files, ending);
                Interlocked.Add(ref _queued, files.Count);
                await queued.WriteAsync(id, ending);
            }

            queued.Complete();
        }
        catch (Exception failure)
        {
            // The reader throws it, once it has collected what came before.
            queued.Complete(failure);
        }
    }

    private async Task ListenAsync(CancellationToken ending)
    {
        await foreach (
            var news in stream.Server.Connection.SubscribeAsync<byte[]>(stream.NewsSubject, cancellationToken: ending)
        )
        {
            if (news.Data is { Length: > 0 } refusal)
            {
                _refusal = Encoding.UTF8.GetString(refusal);
            }
            else
            {
                Interlocked.Exchange(ref _lastNews, Stopwatch.GetTimestamp());
            }
        }
    }

    private async Task CollectAsync(string batch, Action<FileScan> deliver)
    {
        var result = await WaitForAsync(batch);
        result.Files.ForEach(deliver);
        for (var index = 0; index < result.SplitInto; index++)
        {
            await CollectAsync(BatchResult.IdOfPiece(batch, index), deliver);
        }
    }

    private async Task<BatchResult> WaitForAsync(string batch)
    {
        var (waited, nextLook) = (Stopwatch.StartNew(), ScanStream.Patience);
        while (true)
        {
            // The queue is looked at first, or a result that came between the two would pass for a lost one.
            var isDrained = false;
            if (waited.Elapsed > nextLook)
            {
                isDrained = await IsDrainedAsync();
                nextLook += ScanStream.Patience;
            }

            if (await stream.FindResultAsync(batch, cancellation) is { } result)
            {
                return result;
            }

            if (isDrained)
            {
                await stream.RepeatAsync(batch, cancellation);
            }

            SayIfAlone();

            // A short scan must not wait long for its last result, nor a long one ask all the time.
            var pause = TimeSpan.FromMilliseconds(20) + (waited.Elapsed / 10);
            await Task.Delay(pause < LongestPause ? pause : LongestPause, cancellation);
        }
    }

    private async Task<bool> IsDrainedAsync() =>
        (await stream.GetConsumerAsync(cancellation)).Info is { NumPending: 0, NumAckPending: 0 };

    private void SayIfAlone()
    {
        var isAlone = Stopwatch.GetElapsedTime(Interlocked.Read(ref _lastNews)) > Silence;
        var advice = _refusal ?? "Start one with 'cpcode worker'.";
        var words = isAlone ? $"Waiting for a worker. {advice}" : null;
        if (words is not null && words != _lastSaid)
        {
            Screen.Error.Line(words);
        }

        _lastSaid = words;
    }
}
