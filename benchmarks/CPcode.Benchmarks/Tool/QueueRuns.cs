using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using CPcode.Benchmarks.Scanning;
using static System.FormattableString;

namespace CPcode.Benchmarks.Tool;

/// <summary>Whole scans of many small files, on one machine and through nats-server with one worker, by turns.</summary>
internal static class QueueRuns
{
    public const string Command = "queue";

    private const int Rounds = 5;
    private const int FileSize = 4096;

    public static void Run()
    {
        foreach (var count in new[] { 10_000, 100_000 })
        {
            var folder = Directory.CreateTempSubdirectory("cpcode-queue-").FullName;
            Measure(count, WriteFiles(Path.Combine(folder, "share"), count), Path.Combine(folder, "store"));
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Measure(int count, string share, string store)
    {
        var port = FreePort();
        var url = $"nats://127.0.0.1:{port}";
        using var server = new Background(
            "ready",
            "nats-server",
            "-a",
            "127.0.0.1",
            "-p",
            $"{port}",
            "-js",
            "-sd",
            store
        );
        using var worker = new Background("Ready", InstalledTool.Tool, "worker", "--queue", url, "--root", share);
        List<(Timed Alone, Timed Queued)> rounds =
        [
            .. Enumerable.Range(0, Rounds).Select(_ => (Scan(share), Scan(share, "--queue", url))),
        ];
        Agreement.Require(
            rounds.TrueForAll(round => round.Alone.Report == round.Queued.Report),
            "the reports are the same"
        );

        worker.Process.Refresh();
        var (alone, queued) = (
            Median(rounds.Select(round => round.Alone.Seconds)),
            Median(rounds.Select(round => round.Queued.Seconds))
        );
        Console.WriteLine(
            Invariant($"{count} files: {alone:0.00} s alone, {queued:0.00} s queued, speed {alone / queued:0.00}")
        );
        Console.WriteLine(
            Invariant(
                $"  in the first round, with a new worker: {rounds[0].Alone.Seconds / rounds[0].Queued.Seconds:0.00}"
            )
        );
        Console.WriteLine(
            Invariant(
                $"  peak memory: scan {rounds.Max(round => round.Queued.PeakBytes) >> 20} MB, worker {worker.Process.PeakWorkingSet64 >> 20} MB"
            )
        );

        // Files that are left out cross the queue both ways as all others do, but cost a worker nothing.
        var passing = Scan(share, "--queue", url, "--exclude", "*.txt").Seconds;
        Console.WriteLine(Invariant($"  queued and collected without being read: {count / passing:0} files/s"));
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private static string WriteFiles(string share, int count)
    {
        byte[] mail = [.. RealMail.Texts.SelectMany(text => text).Where(value => value < 0x80)];
        for (var index = 0; index < count; index++)
        {
            var folder = Directory.CreateDirectory(Path.Combine(share, $"{index / 100}")).FullName;
            var lead = index % 100 == 0 ? "Pay with 4532 0151 1283 0366.\n"u8 : "Hello,\n"u8;
            File.WriteAllBytes(
                Path.Combine(folder, $"{index}.txt"),
                [.. lead, .. mail.AsSpan(index * FileSize % (mail.Length - FileSize), FileSize)]
            );
        }

        return share;
    }

    private static Timed Scan(string share, params string[] options)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(InstalledTool.Tool, ["scan", share, .. options])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var (report, peak) = (process.StandardOutput.ReadToEndAsync(), 0L);
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return new(clock.Elapsed.TotalSeconds, peak, report.Result);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private sealed record Timed(double Seconds, long PeakBytes, string Report);
}
