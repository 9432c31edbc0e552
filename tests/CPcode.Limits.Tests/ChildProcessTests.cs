using System.Diagnostics;
using CPcode.Limits.Tests.Child;

namespace CPcode.Limits.Tests;

/// <summary>No script may crash, hang or exhaust its host. So each runs in a process of its own, where that would show.</summary>
public abstract class ChildProcessTests(string thread)
{
    // A cap on a hang, which says nothing of speed.
    private static readonly TimeSpan TimeCap = TimeSpan.FromMinutes(3);

    [Theory]
    [InlineData("loops", CpInterruptionReason.TickLimit)]
    [InlineData("stack", CpInterruptionReason.StackExhausted)]
    [InlineData("nesting", CpInterruptionReason.NestingLimit)]
    [InlineData("doubling", CpInterruptionReason.SizeLimit)]
    [InlineData("building", CpInterruptionReason.SizeLimit)]
    [InlineData("working", CpInterruptionReason.WorkLimit)]
    [InlineData("canceling", CpInterruptionReason.Canceled)]
    public async Task Every_case_is_interrupted_for_its_reason(string suite, CpInterruptionReason reason) =>
        Assert.Equal(Suites.All[suite].Cases.Select(entry => $"{entry.Name}: {reason}"), await Run(suite));

    [Fact]
    public async Task Endless_recursion_ends_at_the_depth_limit_unless_the_stack_runs_low_first()
    {
        var lines = await Run("recursion");

        Assert.All(lines, line => Assert.Matches(": (CallDepthLimit|StackExhausted)$", line));
        Assert.Contains(
            thread == Program.MainThread ? "Endless: CallDepthLimit" : "LargeFrames: StackExhausted",
            lines
        );
    }

    [Fact]
    public async Task Hard_cases_within_the_limits_get_their_answers() =>
        Assert.Equal(Suites.All["finishing"].Cases.Select(entry => $"{entry.Name}: 1"), await Run("finishing"));

    [Fact]
    public async Task Globals_stop_growing_at_the_size_limit_and_keep_no_more_than_they_count() =>
        Assert.Equal(
            ["WholeValues: SizeLimit", "SlicesInAList: 1", "SlicesInAnArray: 1", "SlicesAsKeys: 1"],
            await Run("growing")
        );

    [Fact]
    public async Task A_scan_beyond_its_limits_says_so() =>
        Assert.Collection(
            await Run("scanning"),
            line => Assert.Matches("Matched with 100000. .*CpScannerOptions.FindingLimit", line),
            line => Assert.Matches("Incomplete with 0. .*CpScannerOptions.TextSizeLimit", line)
        );

    private async Task<string[]> Run(string suite)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, thread, suite])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{(long)Suites.All[suite].HeapCap << 20:X}";
        using var child = Process.Start(start)!;
        using var deadline = new CancellationTokenSource(TimeCap);
        using var killer = deadline.Token.Register(child.Kill);
        var streams = await Task.WhenAll(child.StandardOutput.ReadToEndAsync(), child.StandardError.ReadToEndAsync());
        await child.WaitForExitAsync();

        Assert.True(
            child.ExitCode == 0,
            $"The process {(deadline.IsCancellationRequested ? "hung" : "crashed")}:\n{string.Concat(streams)}"
        );
        var lines = streams[0].Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(Suites.All[suite].Cases.Count, lines.Length);
        return lines;
    }

    public sealed class OnTheMainThread() : ChildProcessTests(Program.MainThread);

    public sealed class OnASmallThread() : ChildProcessTests(Program.SmallStack);
}
