using System.Collections.Concurrent;
using System.Diagnostics;

namespace CPcode.Integration.Tests.Support;

/// <summary>A run of the tool that a test watches, and may kill.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly ConcurrentQueue<string> _errors = [];
    private readonly ConcurrentQueue<string> _output = [];

    public RunningTool(Tool tool, params string[] arguments)
        : this(tool, readsOutput: true, arguments) { }

    public RunningTool(Tool tool, bool readsOutput, params string[] arguments)
    {
        Process = tool.Start(arguments);
        Process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data is null ? "" : $"{line.Data}\n");
        Process.ErrorDataReceived += (_, line) => _errors.Enqueue(line.Data is null ? "" : $"{line.Data}\n");
        Process.BeginErrorReadLine();
        if (readsOutput)
        {
            Process.BeginOutputReadLine();
        }
    }

    public Process Process { get; }

    public string Output => string.Concat(_output);

    public string Errors => string.Concat(_errors);

    public bool HasSaid(string text) => (Errors + Output).Contains(text, StringComparison.Ordinal);

    public void WaitFor(string text)
    {
        Loopback.WaitUntil(() => HasSaid(text) || Process.HasExited, () => Errors);
        if (Process.HasExited)
        {
            // Its last lines may still be on their way.
            Process.WaitForExit();
        }

        Assert.True(HasSaid(text), Errors);
    }

    /// <summary>Waits for its end, and gives its exit status and output.</summary>
    public (int, string) Finish()
    {
        Loopback.WaitUntil(() => Process.HasExited, () => Errors);
        Process.WaitForExit();
        return (Process.ExitCode, Output);
    }

    public void Kill()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Process.Dispose();
    }
}
