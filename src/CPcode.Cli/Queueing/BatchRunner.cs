using System.Diagnostics;
using System.Text;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;
using NATS.Client.JetStream;

namespace CPcode.Cli.Queueing;

/// <summary>
/// Works on the batches of one scan, one at a time, so that a file which kills the worker can be told from the others.
/// </summary>
internal sealed class BatchRunner(
    ScanStream stream,
    INatsJSConsumer consumer,
    FileScanner scanner,
    Share share,
    int threads
)
{
    private const int MostTries = 3;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private static readonly string Name = $"{Environment.MachineName} (process {Environment.ProcessId})";

    // The batch that was given back, since this machine sees its files otherwise than the scan does.
    private List<QueuedFile>? _givenBack;
    private long _lastLook;

    /// <summary>Scans the next batch, and tells whether there was one.</summary>
    public async Task<bool> TryRunNextAsync(CancellationToken stopping)
    {
        if (_givenBack is not null && !await HasRecoveredAsync(_givenBack, stopping))
        {
            return false;
        }

        await stream.Server.Connection.PublishAsync(stream.NewsSubject, cancellationToken: stopping);
        if (
            await consumer.NextAsync<byte[]>(opts: new() { Expires = Heartbeat }, cancellationToken: stopping)
            is not { } message
        )
        {
            return false;
        }

        using var done = new CancellationTokenSource();
        var heartbeats = KeepAliveAsync(message, done.Token);
        try
        {
            await RunAsync(message, stopping);
        }
        finally
        {
            await done.CancelAsync();
            await heartbeats.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await message.AckAsync(cancellationToken: stopping);
        return true;
    }

    private FileScan GivenUp(QueuedFile file, CancellationToken stopping) =>
        scanner.Scan(
            file.Target with
            {
                Problem = $"{MostTries} workers stopped while they were reading it.",
            },
            stopping
        );

    /// <summary>
    /// Whether the files here are those of the scan. If any differs from how it was queued, only the scan knows.
    /// </summary>
    private async Task<bool> HasShareAsync(List<QueuedFile> files, CancellationToken stopping)
    {
        var question = new ShareQuestion(Name, share.DifferencesIn(files));
        return question.Differences.Count == 0
            || await stream.Server.RequestAsync(stream.QuestionSubject, Messages.Write(question), stopping) == true;
    }

    /// <summary>Looks again each second, since a share may be mounted late, and a stopped scan may go on.</summary>
    private async Task<bool> HasRecoveredAsync(List<QueuedFile> files, CancellationToken stopping)
    {
        if (Stopwatch.GetElapsedTime(_lastLook) < Heartbeat)
        {
            return false;
        }

        _lastLook = Stopwatch.GetTimestamp();
        if (await HasShareAsync(files, stopping))
        {
            _givenBack = null;
            return true;
        }

        var news = Encoding.UTF8.GetBytes($"The worker {Name} does not have this share. Check its --root.");
        await stream.Server.Connection.PublishAsync(stream.NewsSubject, news, cancellationToken: stopping);
        return false;
    }

    private async Task KeepAliveAsync(INatsJSMsg<byte[]> message, CancellationToken done)
    {
        while (true)
        {
            await Task.Delay(Heartbeat, done);
            await stream.Server.AskAsync(
                async () =>
                {
                    await message.AckProgressAsync(cancellationToken: done);
                    await stream.Server.Connection.PublishAsync(stream.NewsSubject, cancellationToken: done);
                    return true;
                },
                done
            );
        }
    }

    private async Task RunAsync(INatsJSMsg<byte[]> message, CancellationToken stopping)
    {
        var (batch, files) = (message.Subject.Split('.')[^1], Messages.Read<List<QueuedFile>>(message.Data));
        var tries = message.Metadata?.NumDelivered ?? 1;
        if (tries > 1 && await stream.FindResultAsync(batch, stopping) is not null)
        {
            return;
        }

        BatchResult result;
        if (tries > 1 && files.Count > 1)
        {
            result = await SplitAsync(batch, files, stopping);
        }
        else if (tries > MostTries && files is [{ Target.IsToBeRead: true } file])
        {
            result = new([GivenUp(file, stopping)]);
        }
        else if (!await HasShareAsync(files, stopping))
        {
            // A new message counts its deliveries anew, so this is not taken for a crash.
            await stream.RepeatAsync(batch, stopping);
            _givenBack = files;
            Screen.Error.Line(
                $"Pausing {ScanStream.NamePrefix}{stream.Id}, since the files here differ from the scan's. Check --root."
            );
            return;
        }
        else
        {
            result = await Task.Factory.StartNew(
                () => Scan(files, stopping),
                stopping,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        await stream.AddResultAsync(batch, result, stopping);
    }

    private async Task<BatchResult> SplitAsync(string batch, List<QueuedFile> files, CancellationToken stopping)
    {
        foreach (var (index, file) in files.Index())
        {
            await stream.AddBatchAsync(BatchResult.IdOfPiece(batch, index), [file], stopping);
        }

        return new([], SplitInto: files.Count);
    }

    private BatchResult Scan(List<QueuedFile> files, CancellationToken stopping)
    {
        List<FileScan> scanned = [];
        ParallelScan.Run(
            files.Select(share.TargetOf),
            threads,
            target => scanner.Scan(target, stopping),
            scanned.Add,
            stopping
        );
        stopping.ThrowIfCancellationRequested();
        return new(scanned);
    }
}
