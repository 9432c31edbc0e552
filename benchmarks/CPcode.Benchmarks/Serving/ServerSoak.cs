using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using CPcode.Benchmarks.Tool;
using CPcode.Tests;
using static System.FormattableString;

namespace CPcode.Benchmarks.Serving;

/// <summary>
/// Sends small requests over all protocols at a steady rate, beside heavy files, silent and vanishing clients, killed
/// parsers and reloads, and then says which of the server's promises held. It needs Linux.
/// </summary>
/// <param name="server">The server.</param>
/// <param name="duration">How long it goes on.</param>
internal sealed class ServerSoak(SoakedServer server, TimeSpan duration)
{
    public const string Command = "server-soak";

    private const int SilentClients = 256;
    private const int BurstSize = 24;
    private const double LongestSmallMilliseconds = 100;
    private const double MostGrowth = 1.1;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ConcurrentQueue<Outcome> _small = [];
    private readonly ConcurrentQueue<Outcome> _heavy = [];
    private readonly List<(long Server, long Parsers)> _megabytes = [];
    private int _kills;
    private int _reloads;

    /// <param name="arguments">The seconds, 600 by default, and then a built tool to use in place of a freshly installed one.</param>
    public static async Task<int> RunAsync(string[] arguments)
    {
        var seconds = arguments is [var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : 600;
        using var server = new SoakedServer(arguments is [_, var tool] ? Path.GetFullPath(tool) : InstalledTool.Tool);

        // Each side's code is compiled at its first use.
        foreach (var request in SoakRequest.Small)
        {
            await AskAsync(server, request);
        }

        var soak = new ServerSoak(server, TimeSpan.FromSeconds(seconds));
        await soak.LoadAsync();
        return soak.Report() ? 0 : 1;
    }

    private static async Task<Outcome> AskAsync(SoakedServer server, SoakRequest request)
    {
        var start = Stopwatch.GetTimestamp();
        using var caller = server.Call(request.Protocol);
        var verdict = await caller.AskAsync(request.Bytes);
        return new(
            request,
            verdict,
            verdict == request.Right ? "" : caller.Answer,
            Stopwatch.GetElapsedTime(start).TotalMilliseconds
        );
    }

    /// <summary>Goes through all of them, in an order that mixes their kinds.</summary>
    private static SoakRequest Pick(SoakRequest[] requests, int round) => requests[round * 7 % requests.Length];

    private static bool Tell(bool holds, FormattableString criterion)
    {
        Console.WriteLine($"{(holds ? "PASS" : "FAIL")}  {Invariant(criterion)}");
        return holds;
    }

    private static double Percentile(IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)(share * (sorted.Count - 1))];
    }

    private Task LoadAsync() =>
        Task.WhenAll(
            EveryAsync(0.01, async round => _small.Enqueue(await AskAsync(server, Pick(SoakRequest.Small, round)))),
            EveryAsync(2, async round => _heavy.Enqueue(await AskAsync(server, Pick(SoakRequest.Heavy, round)))),
            EveryAsync(60, round => Task.WhenAll(Enumerable.Range(round, BurstSize).Select(SendLargeAsync))),
            EveryAsync(40, _ => Task.WhenAll(Enumerable.Range(0, SilentClients).Select(FallSilentAsync))),
            EveryAsync(3, VanishAsync),
            EveryAsync(7, round => Task.Run(() => KillParser(round))),
            EveryAsync(25, round => Task.Run(() => Reload(round))),
            EveryAsync(1, _ => Task.Run(MeasureMemory))
        );

    /// <summary>It does not wait for one round to start the next, or a stalled server would be asked less, and look faster.</summary>
    private async Task EveryAsync(double seconds, Func<int, Task> start)
    {
        List<Task> rounds = [];
        for (var due = TimeSpan.Zero; due < duration && !server.Process.HasExited; due += TimeSpan.FromSeconds(seconds))
        {
            await Task.Delay(TimeSpan.FromTicks(Math.Max(0, (due - _clock.Elapsed).Ticks)));
            rounds.Add(start(rounds.Count));
        }

        await Task.WhenAll(rounds);
    }

    private async Task SendLargeAsync(int number) =>
        _heavy.Enqueue(await AskAsync(server, Pick(SoakRequest.Large, number)));

    private async Task FallSilentAsync(int number)
    {
        var request = Pick(SoakRequest.Small, number);
        using var caller = server.Call(request.Protocol);
        await caller.SendAsync(request.Bytes.AsMemory(0, number % 4 * request.Bytes.Length / 4));
        await Task.Delay(TimeSpan.FromSeconds(Math.Clamp((duration - _clock.Elapsed).TotalSeconds, 0, 40)));
    }

    /// <summary>Leaves in the middle of a body, or while the parser runs.</summary>
    private async Task VanishAsync(int round)
    {
        var isMidway = round % 2 == 1;
        var request = Pick(isMidway ? SoakRequest.Large : SoakRequest.Endless, round / 2);
        using var caller = server.Call(request.Protocol);
        await caller.SendAsync(request.Bytes.AsMemory(0, isMidway ? request.Bytes.Length / 2 : request.Bytes.Length));
        await Task.Delay(TimeSpan.FromSeconds(1));
    }

    private void KillParser(int round)
    {
        if (ChildProcesses.Of(server.Process) is [_, ..] parsers)
        {
            ChildProcesses.Kill(parsers[round % parsers.Count]);
            Interlocked.Increment(ref _kills);
        }
    }

    private void Reload(int round)
    {
        Interlocked.Increment(ref _reloads);
        if (round % 2 == 0)
        {
            server.WriteTable(round + 1);
        }
        else
        {
            server.HangUp();
        }
    }

    private void MeasureMemory()
    {
        var parsers = ChildProcesses.Of(server.Process).Sum(id => ChildProcesses.Number(id, "RssAnon"));
        lock (_megabytes)
        {
            _megabytes.Add((ChildProcesses.Number(server.Process.Id, "RssAnon") >> 10, parsers >> 10));
        }
    }

    private bool Report()
    {
        SpinWait.SpinUntil(() => server.Remarks.Count >= _reloads, TimeSpan.FromSeconds(30));
        var all = _small.Concat(_heavy).ToList();
        var wrong = all.FindAll(one => one.Verdict is Verdict.Passed or Verdict.Blocked && !one.IsRight);
        var broken = all.FindAll(one => one.Verdict == Verdict.Broken);
        var errors = server.Remarks.Where(line => !line.StartsWith("Reloaded", StringComparison.Ordinal)).ToList();
        var reloaded = server.Remarks.Count - errors.Count;
        var samples = wrong.Concat(broken).Select(one => $"{one.Request.Protocol}, {one.Request.Name}: {one.Answer}");
        foreach (var line in samples.Concat(errors).Take(10))
        {
            Console.WriteLine(line.ReplaceLineEndings(" "));
        }

        PrintTimes();
        var quick =
            _small.Count(one => one.IsRight && one.Milliseconds < LongestSmallMilliseconds) / (double)_small.Count;
        var starved = _heavy.GroupBy(one => one.Request.Name).Count(kind => !kind.Any(one => one.IsRight));

        // The first third is for the heap to find its size.
        var thirds = _megabytes
            .Chunk((_megabytes.Count + 2) / 3)
            .Select(part => Percentile(part.Select(one => (double)one.Server + one.Parsers), 0.5))
            .ToList();
        var (serverPeak, parsersPeak) = (_megabytes.Max(one => one.Server), _megabytes.Max(one => one.Parsers));
        bool[] criteria =
        [
            Tell(wrong.Count == 0, $"No wrong verdict: {wrong.Count} of {all.Count}"),
            Tell(
                broken.Count == 0,
                $"No 500, dropped connection or incomplete result: {broken.Count}, with {_kills} parsers killed"
            ),
            Tell(
                starved == 0,
                $"Each kind of heavy file gets verdicts: {_heavy.Count(one => one.IsRight)} of {_heavy.Count} did"
            ),
            Tell(
                errors.Count == 0 && reloaded >= _reloads,
                $"Reloads work: {reloaded} of {_reloads}, and {errors.Count} errors in the log"
            ),
            Tell(
                thirds[^1] <= MostGrowth * thirds[1],
                $"Level memory: medians of {string.Join(", ", thirds)} MB with the parsers; peaks of {serverPeak} MB, and {parsersPeak} MB in the parsers"
            ),
            Tell(
                quick >= 0.99,
                $"99% of small requests get their verdict within {LongestSmallMilliseconds} ms: {quick:P2}"
            ),
        ];
        return !criteria.Contains(false);
    }

    private void PrintTimes()
    {
        var kinds = _small
            .GroupBy(one => $"small, {one.Request.Protocol}")
            .Concat(_heavy.GroupBy(one => one.Request.Name));
        foreach (var kind in kinds)
        {
            var times = kind.Select(one => one.Milliseconds).ToList();
            Console.WriteLine(
                Invariant(
                    $"{kind.Key}: {times.Count} requests, {kind.Count(one => one.Verdict == Verdict.TryLater)} told to try later, "
                ) + Invariant($"median {Percentile(times, 0.5):0} ms, 99% {Percentile(times, 0.99):0} ms")
            );
        }
    }

    private sealed record Outcome(SoakRequest Request, Verdict Verdict, string Answer, double Milliseconds)
    {
        public bool IsRight => Verdict == Request.Right;
    }
}
