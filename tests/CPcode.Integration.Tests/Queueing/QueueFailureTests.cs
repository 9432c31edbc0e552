namespace CPcode.Integration.Tests.Queueing;

/// <summary>Each test kills one process while a worker is at a file in the middle of the share.</summary>
public sealed class QueueFailureTests
{
    private const string Middle = "share/07/0750.txt";

    [NeedsFact("nats-server")]
    public async Task A_killed_workers_batch_goes_to_another()
    {
        await using var cluster = await StartAsync();
        var expected = cluster.ScanAlone();
        var worker = cluster.StartWorker();
        OnceInTheMiddle(cluster, worker.Kill);

        var scan = cluster.StartScan();
        scan.WaitFor("Waiting for a worker.");
        worker.Finish();
        cluster.StartWorker();

        Assert.Equal(expected, scan.Finish());
    }

    [NeedsFact("nats-server")]
    public async Task A_scan_outlasts_a_killed_server()
    {
        await using var cluster = await StartAsync();
        var expected = cluster.ScanAlone();
        OnceInTheMiddle(cluster, cluster.KillServer);
        cluster.StartWorker();

        var scan = cluster.StartScan();
        scan.WaitFor("Waiting for the queue's server");
        cluster.StartServer();

        Assert.Equal(expected, scan.Finish());
    }

    [NeedsFact("nats-server")]
    public async Task A_killed_scan_goes_on_where_it_was_and_sees_what_has_changed()
    {
        await using var cluster = await StartAsync();
        cluster.Tool.Folder.Write("share/00/0001.txt", "signal-first");
        var killed = cluster.StartScan();
        OnceInTheMiddle(cluster, killed.Kill);
        cluster.StartWorker();
        killed.Finish();

        // The server holds results by now, but no value.
        var stored = string.Concat(cluster.StoredFiles().Select(File.ReadAllText));
        Assert.Contains(".result.", stored, StringComparison.Ordinal);
        Assert.DoesNotContain(InBase64(Tool.Card[..12]), piece => stored.Contains(piece, StringComparison.Ordinal));
        cluster.Tool.Folder.Write("share/06/0601.txt", $"Now it has {Tool.Card}");
        var resumed = cluster.StartScan().Finish();

        Assert.Single(cluster.Signals, "first");
        Assert.Equal(cluster.ScanAlone(), resumed);
    }

    [NeedsFact("nats-server")]
    public async Task A_file_that_keeps_killing_its_worker_is_incomplete_and_its_batch_is_not()
    {
        await using var cluster = await StartAsync();
        var (_, alone) = cluster.ScanAlone();
        var worker = cluster.StartWorker();
        cluster.OnSignal = _ =>
        {
            worker.Kill();
            worker = cluster.StartWorker();
        };

        var result = cluster.StartScan().Finish();

        var ownLine = alone.Split('\n').Single(line => line.StartsWith(Middle, StringComparison.Ordinal));
        Assert.Equal(
            (
                1,
                alone.Replace(
                    ownLine,
                    $"{Middle}: incomplete: 3 workers stopped while they were reading it.",
                    StringComparison.Ordinal
                )
            ),
            result
        );
    }

    private static async Task<Cluster> StartAsync()
    {
        var cluster = await Cluster.StartAsync(files: 1500);
        cluster.Tool.Folder.Write(Middle, "signal-middle");
        cluster.StartServer();
        return cluster;
    }

    private static void OnceInTheMiddle(Cluster cluster, Action action)
    {
        var isDone = false;
        cluster.OnSignal = name =>
        {
            if (name == "middle" && !Interlocked.Exchange(ref isDone, true))
            {
                action();
            }
        };
    }

    /// <summary>A text as it is, and in base64 from each of the three places at which it can start.</summary>
    private static string[] InBase64(string text) =>
        [
            text,
            .. Enumerable
                .Range(0, 3)
                .Select(skip => Convert.ToBase64String(System.Text.Encoding.ASCII.GetBytes(text.Substring(skip, 9)))),
        ];
}
