using System.Text.Json;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

/// <summary>The tool notices what becomes of its output, and ends it properly.</summary>
public sealed class StandardStreamTests : IDisposable
{
    private static readonly string Cards = Repeat($"card {Tool.Card}\n", 20_000);

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [UnixFact]
    public void A_closed_pipe_ends_a_command_with_an_error()
    {
        _tool.Folder.Write("a.txt", Cards);
        string[][] commands =
        [
            ["redact", "a.txt"],
            ["scan", "a.txt"],
            ["scan", "a.txt", "--format", "sarif"],
            ["redact", "-", "--follow"],
        ];

        Assert.All(commands, command =>
        {
            using var process = _tool.Start(command);
            process.StandardOutput.Close();

            // Standard input stays open, as it does behind tail -f.
            process.StandardInput.WriteLine("One line.");
            Programs.WaitForExit(process);

            Assert.Equal(
                (2, "cpcode: Standard output cannot be written: Its reader has closed it.\n"),
                (process.ExitCode, process.StandardError.ReadToEnd())
            );
        });
    }

    [LinuxFact]
    public void A_full_standard_error_changes_no_result_and_a_full_standard_output_is_an_error()
    {
        _tool.Folder.Write("a.txt", Tool.Card);
        using var shell = new Tool("sh");

        (int, string) Scan(string redirection) =>
            shell.Run("-c", $"dotnet \"$0\" scan \"$1\" {redirection}", Tool.Built, _tool.Folder.PathOf("a.txt")).Brief;

        Assert.Equal((1, Scan("").Item2), Scan("2>/dev/full"));
        Assert.Equal((2, ""), Scan(">/dev/full"));
    }

    [UnixFact]
    public void SIGTERM_closes_the_report()
    {
        _tool.Folder.Write("a.txt", Tool.Card);
        using var scan = new RunningTool(_tool, "scan", "a.txt", "-", "--format", "sarif");
        scan.WaitFor("ruleId");

        Programs.Run(_tool.Folder.Root, "sh", "-c", $"kill -TERM {scan.Process.Id}");

        var (status, report) = scan.Finish();
        var run = JsonElement.Parse(report).GetProperty("runs")[0];
        Assert.Equal((143, 1), (status, run.GetProperty("results").GetArrayLength()));
        Assert.False(run.GetProperty("invocations")[0].GetProperty("executionSuccessful").GetBoolean());
    }

    [Fact]
    public void A_scan_waits_for_a_reader_that_takes_nothing()
    {
        const int Files = 30;
        foreach (var number in Enumerable.Range(0, Files))
        {
            _tool.Folder.Write($"in/{number}.txt", Cards);
        }

        _tool.Folder.Write("count.cpc", """func run { echo("scanned\x0a"); return 0; }""");
        using var process = _tool.Start("scan", "in", "--rules", "count.cpc", "--rules", "builtin", "--threads", "2");
        var scanned = 0;
        process.ErrorDataReceived += (_, line) => Interlocked.Add(ref scanned, line.Data == "scanned" ? 1 : 0);
        process.BeginErrorReadLine();

        Assert.Equal('i', process.StandardOutput.Peek());
        var ranAhead = SpinWait.SpinUntil(() => Volatile.Read(ref scanned) > 6, TimeSpan.FromSeconds(4));
        var lines = process.StandardOutput.ReadToEnd().Count(character => character == '\n');
        process.WaitForExit();

        Assert.Equal((false, Files, Files * 20_000), (ranAhead, scanned, lines));
    }
}
