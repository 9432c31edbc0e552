namespace CPcode.Integration.Tests.Queueing;

/// <summary>A worker's result counts only if it is of the scan's own files, and is meant for this scan.</summary>
public sealed class QueueShareTests
{
    [NeedsFact("nats-server")]
    public async Task Workers_with_an_old_copy_or_no_share_are_named_and_another_does_their_work()
    {
        await using var cluster = await Cluster.StartAsync(files: 0);
        var folder = cluster.Tool.Folder;
        File.SetLastWriteTimeUtc(
            folder.Write("old/a.txt", new string('x', Tool.Card.Length)),
            DateTime.UtcNow.AddHours(-1)
        );
        folder.Write("share/a.txt", Tool.Card);
        Directory.CreateDirectory(folder.PathOf("unmounted"));
        cluster.StartServer();
        var (old, unmounted) = (cluster.StartWorker("old"), cluster.StartWorker("unmounted"));

        var scan = cluster.StartScan();
        scan.WaitFor($"(process {old.Process.Id}) does not have this share: 'a.txt' has another size or time there.");
        scan.WaitFor($"(process {unmounted.Process.Id}) does not have this share: 'a.txt' is missing there.");
        cluster.StartWorker();

        Assert.Equal((1, "share/a.txt:1:1: high payment-card ***************0366\n"), scan.Finish());
    }

    [NeedsFact("nats-server")]
    public async Task Files_that_change_or_go_after_they_were_queued_are_no_fault_of_the_worker()
    {
        await using var cluster = await Cluster.StartAsync(files: 0);
        cluster.Tool.Folder.Write("share/a.txt", "Hello");
        var gone = cluster.Tool.Folder.Write("share/b.txt", "Hello");
        cluster.StartServer();
        var scan = cluster.StartScan();
        scan.WaitFor("Waiting for a worker.");

        cluster.Tool.Folder.Write("share/a.txt", Tool.Card);
        File.Delete(gone);
        cluster.StartWorker();

        Assert.Equal(1, scan.Finish().Item1);
        Assert.EndsWith("2 files: 1 finding, 1 incomplete, 0 skipped\n", scan.Errors, StringComparison.Ordinal);
        Assert.False(scan.HasSaid("does not have this share"), scan.Errors);
    }

    [NeedsFact("nats-server")]
    public async Task Two_equal_scans_at_once_each_write_the_whole_report()
    {
        await using var cluster = await Cluster.StartAsync(files: 700);
        cluster.StartServer();
        RunningTool[] scans = [cluster.StartScan(), cluster.StartScan()];
        Array.ForEach(scans, scan => scan.WaitFor("Waiting for a worker."));

        var worker = cluster.StartWorker();

        var alone = cluster.ScanAlone();
        Assert.All(scans, scan => Assert.Equal(alone, scan.Finish()));
        Assert.Equal(
            2,
            worker.Errors.Split('\n').Count(line => line.StartsWith("Working on", StringComparison.Ordinal))
        );
    }

    [NeedsFact("nats-server")]
    public async Task A_worker_reveals_values_only_if_it_was_started_so()
    {
        await using var cluster = await Cluster.StartAsync(files: 1);
        cluster.StartServer();
        cluster.StartWorker();

        var scan = cluster.StartScan("--reveal");
        scan.WaitFor("the worker was started without --reveal");
        Assert.Equal("", scan.Output);
        cluster.StartWorker("share", "--reveal");

        Assert.Contains(Tool.Card, scan.Finish().Item2, StringComparison.Ordinal);
    }
}
