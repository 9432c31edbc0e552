using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace CPcode.Cli.Git;

/// <summary>One run of the user's own Git.</summary>
internal sealed class GitProcess : IDisposable
{
    // A repository's settings must neither start a program nor hide an object.
    private static readonly string[] Guards = ["--no-replace-objects", "-c", "core.fsmonitor=false"];

    // Grafts can be turned off only by naming a file for them that does not exist.
    private static readonly string NoGrafts = Path.Join(AppContext.BaseDirectory, "no-grafts");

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
            Environment =
            {
                ["GIT_NO_LAZY_FETCH"] = "1",
                ["GIT_TERMINAL_PROMPT"] = "0",
                ["GIT_GRAFT_FILE"] = NoGrafts,
            },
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

    /// <summary>Runs a command to its end, and gives its output.</summary>
    /// <exception cref="IOException">The command failed.</exception>
    public static List<string> Lines(string folder, params string[] arguments)
    {
        using var git = new GitProcess(folder, arguments);
        List<string> lines = [];
        while (git.ReadUntil('\n') is { } line)
        {
            lines.Add(line);
        }

        return git.Finish() is { } complaint ? throw new IOException(complaint) : lines;
    }

    /// <summary>Gives a command all of its input.</summary>
    public void SendAll(IEnumerable<string> lines)
    {
        _process.StandardInput.Write(string.Concat(lines.Select(line => line + "\n")));
        _process.StandardInput.Close();
    }

    public void Send(string line)
    {
        _process.StandardInput.Write(line + "\n");
        _process.StandardInput.Flush();
    }

    /// <summary>The output up to a separator, or null at its end.</summary>
    public string? ReadUntil(char separator) =>
        ReadBytesUntil(separator) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;

    /// <inheritdoc cref="ReadUntil"/>
    public byte[]? ReadBytesUntil(char separator)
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

        return [.. bytes];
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
