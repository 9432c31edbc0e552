using System.Diagnostics;
using System.Text;
using System.Text.Json;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;
using NATS.Client.Core;

namespace CPcode.Cli.Queueing;

/// <summary>Works on all the scans that the queue holds, in turn, until it is stopped.</summary>
/// <param name="server">The queue.</param>
/// <param name="share">Where the files are.</param>
/// <param name="threads">How many files to scan at once.</param>
/// <param name="prepare">Makes the scanner for a scan, or throws a <see cref="UsageException"/> to refuse it.</param>
internal sealed class QueueWorker(QueueServer server, Share share, int threads, Func<ScanOrder, FileScanner> prepare)
{
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan IdlePause = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<string, KnownScan> _scans = [];

    public async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            var names = await server.AskAsync(
                () => server.JetStream.ListStreamNamesAsync("cpcode.scan.>", stopping).ToListAsync(stopping),
                stopping
            );
            _scans.Keys.Except(names).ToList().ForEach(ended => _scans.Remove(ended));
            var hasWorked = false;
            foreach (var name in names.Where(name => name.StartsWith(ScanStream.NamePrefix, StringComparison.Ordinal)))
            {
                hasWorked |= await TryTakeTurnAsync(name, stopping);
            }

            if (!hasWorked)
            {
                await Task.Delay(IdlePause, stopping);
            }
        }
    }

    private async Task<bool> TryTakeTurnAsync(string name, CancellationToken stopping)
    {
        try
        {
            if (!_scans.TryGetValue(name, out var scan))
            {
                scan = await JoinAsync(name, stopping);
                _scans[name] = scan;
            }

            return await TakeTurnAsync(scan, stopping);
        }
        catch (Exception failure) when (ScanStream.IsGone(failure) || QueueServer.MayPass(failure, stopping))
        {
            // The scan has ended, or the server is away. A batch that was under way comes again.
            return false;
        }
        catch (Exception failure) when (failure is NatsException or JsonException or IOException)
        {
            Screen.Error.Problem($"{name}: {failure.Message}");
            return false;
        }
    }

    private async Task<bool> TakeTurnAsync(KnownScan scan, CancellationToken stopping)
    {
        if (scan.Runner is null)
        {
            await server.Connection.PublishAsync(
                scan.Stream.NewsSubject,
                Encoding.UTF8.GetBytes(scan.Refusal),
                cancellationToken: stopping
            );
            return false;
        }

        var (clock, hasWorked) = (Stopwatch.StartNew(), false);
        while (clock.Elapsed < Turn && await scan.Runner.TryRunNextAsync(stopping))
        {
            hasWorked = true;
        }

        return hasWorked;
    }

    private async Task<KnownScan> JoinAsync(string name, CancellationToken stopping)
    {
        var stream = new ScanStream(server, await server.JetStream.GetStreamAsync(name, cancellationToken: stopping));
        try
        {
            // Another release may have other consumers, so its order is read first.
            var scanner = prepare(ScanOrder.Read(stream.Order));
            var consumer = await stream.GetConsumerAsync(stopping);
            Screen.Error.Line($"Working on {name}.");
            return new(stream, new(stream, consumer, scanner, share, threads), Refusal: "");
        }
        catch (Exception refusal)
            when (refusal is UsageException or JsonException or CPcode.Scanning.UnusableRuleException)
        {
            Screen.Error.Line($"Refusing {name}. {refusal.Message}");
            return new(stream, Runner: null, $"One refuses this scan. {refusal.Message}");
        }
    }

    private sealed record KnownScan(ScanStream Stream, BatchRunner? Runner, string Refusal);
}
