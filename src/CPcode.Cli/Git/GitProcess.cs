using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace CPcode.Cli.Git;

/// <summary>One run of the user's own Git.</summary>
internal sealed class GitProcess : IDisposable
{
    // A repository's settings must neither start a program nor hide an object.
    private static readonly string[] Guards = ["--no-replace-objects", "-c", "core.fsmonitor=false"];

    private readonly Process _process;
    private readonly Task<string> _errors;

    public GitProcess(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("git", ["-C", folder, .. Guards, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
            Environment = { ["GIT_NO_LAZY_FETCH"] = "1", ["GIT_TERMINAL_PROMPT"] = "0" },
        };
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new UsageException("--staged and --history need Git, and 'git' is not on the PATH.");
        }

        _errors = _process.StandardError.ReadToEndAsync();
        Output = new BufferedStream(_process.StandardOutput.BaseStream);
    }

    public Stream Output { get; }

    public void Send(string line)
    {
        _process.StandardInput.Write(line + "\n");
        _process.StandardInput.Flush();
    }

    /// <summary>The output up to a separator, or null at its end.</summary>
    public string? ReadUntil(char separator)
    {
        List<byte> bytes = [];
        for (var next = Output.ReadByte(); next != separator; next = Output.ReadByte())
        {
            if (next < 0)
            {
                return null;
            }

            bytes.Add((byte)next);
        }

        return Encoding.UTF8.GetString([.. bytes]);
    }

    /// <summary>Waits for the end, and gives Git's complaint, or null if it succeeded.</summary>
    public string? Finish()
    {
        _process.WaitForExit();
        return _process.ExitCode == 0 ? null : $"Git says: {_errors.GetAwaiter().GetResult().Trim()}";
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
