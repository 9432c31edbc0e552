using System.Diagnostics;
using System.Runtime;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Times <see cref="DefaultRules"/> without BenchmarkDotNet, fast enough to follow each change.</summary>
internal static class DefaultRuleRuns
{
    public const string Command = "default-rules";

    private const int Turns = 5;
    private const int WarmUpPiece = 64 * 1024;

    // Well above the 100 ms that the runtime waits before it starts to count calls.
    private static readonly TimeSpan WarmUpRound = TimeSpan.FromMilliseconds(400);

    /// <param name="names">The texts to time, or none for all.</param>
    /// <returns>The exit status.</returns>
    public static int Run(string[] names)
    {
        if (names.Except(DefaultRules.Names).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine(
                $"There is no text '{unknown}'. Choose from: {string.Join(", ", DefaultRules.Names)}."
            );
            return 2;
        }

        using var benchmark = new DefaultRules();
        Console.WriteLine(
            "| Text | MB | MB/s | Hyperscan, MB/s | Speed against Hyperscan | Findings | Bytes allocated |"
        );
        foreach (var name in names.Length > 0 ? names : DefaultRules.Names)
        {
            benchmark.Text = name;
            benchmark.SetUp();
            WarmUp(benchmark);
            Console.WriteLine(Measure(benchmark));
        }

        return 0;
    }

    // The JIT promotes a method by the count of its calls, so the text is scanned in pieces until the JIT is at rest.
    private static void WarmUp(DefaultRules benchmark)
    {
        var pieces = benchmark.Texts.SelectMany(text => text.Chunk(WarmUpPiece)).ToArray();
        var random = new Random(1);
        TimeSpan compiling;
        do
        {
            var before = JitInfo.GetCompilationTime();
            var clock = Stopwatch.StartNew();
            while (clock.Elapsed < WarmUpRound)
            {
                benchmark.Scanner.Scan(pieces[random.Next(pieces.Length)]);
            }

            compiling = JitInfo.GetCompilationTime() - before;
        } while (compiling > WarmUpRound / 100);
    }

    // Other work on the machine can only add time, so each side's fastest turn counts.
    private static string Measure(DefaultRules benchmark)
    {
        var (ours, theirs) = (double.MaxValue, double.MaxValue);
        var (findings, allocated) = (0, 0L);
        for (var turn = 0; turn < Turns; turn++)
        {
            var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
            var start = Stopwatch.GetTimestamp();
            findings = benchmark.Whole();
            ours = Math.Min(ours, Stopwatch.GetElapsedTime(start).TotalSeconds);
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;

            start = Stopwatch.GetTimestamp();
            benchmark.HyperscanWithoutStarts();
            theirs = Math.Min(theirs, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        var megabytes = benchmark.Texts.Sum(text => text.Length) / 1e6;
        return $"| {benchmark.Text} | {megabytes:0.0} | {megabytes / ours:0} | {megabytes / theirs:0} "
            + $"| {theirs / ours:0.00} | {findings} | {allocated} |";
    }
}
