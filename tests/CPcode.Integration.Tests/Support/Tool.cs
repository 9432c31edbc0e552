using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace CPcode.Integration.Tests.Support;

internal sealed record ToolResult(int ExitCode, byte[] Bytes, string Errors)
{
    public string Output => Encoding.UTF8.GetString(Bytes).ReplaceLineEndings("\n");

    public List<JsonElement> Lines =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public (int, string) Brief => (ExitCode, Output);
}

/// <summary>The real <c>cpcode</c> process, in a folder and with a cache of its own.</summary>
/// <param name="executable">An installed tool, or null for the one that was just built.</param>
internal sealed class Tool(string? executable = null) : IDisposable
{
    public const string Card = "4532 0151 1283 0366";

    public static string Built =>
        Repository.PathOf($"src/CPcode.Cli/bin/{DotNet.Configuration}/net10.0/CPcode.Cli.dll");

    public TemporaryFolder Folder { get; } = new();

    /// <summary>The most bytes that the tool's heap may have, or null for the machine's memory.</summary>
    public long? HeapCap { get; init; }

    /// <summary>Whether root too is denied what a file's mode denies. It needs <c>setpriv</c>.</summary>
    public bool HeedsPermissions { get; init; }

    /// <summary>Whether Ctrl+C reaches it on Linux even in a shell's background job, which ignores that.</summary>
    public bool HeedsInterrupt { get; set; }

    public Dictionary<string, string?> Variables { get; } = [];

    public ToolResult Run(params string[] arguments) => Pipe([], arguments);

    public ToolResult Pipe(byte[] input, params string[] arguments)
    {
        using var process = Start(arguments);
        using var output = new MemoryStream();
        var copying = process.StandardOutput.BaseStream.CopyToAsync(output);
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        Programs.WaitForExit(process);
        copying.GetAwaiter().GetResult();
        return new ToolResult(
            process.ExitCode,
            output.ToArray(),
            errors.GetAwaiter().GetResult().ReplaceLineEndings("\n")
        );
    }

    public Process Start(params string[] arguments)
    {
        string[] command = executable is null ? ["dotnet", Built, .. arguments] : [executable, .. arguments];
        if (HeedsPermissions && Environment.IsPrivilegedProcess)
        {
            command = ["setpriv", "--bounding-set=-dac_override,-dac_read_search", .. command];
        }

        if (HeedsInterrupt && OperatingSystem.IsLinux())
        {
            command = ["env", "--default-signal=INT", .. command];
        }

        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["XDG_CACHE_HOME"] = Folder.PathOf(".cache") },
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        if (HeapCap is { } cap)
        {
            start.Environment["DOTNET_GCHeapHardLimit"] = $"0x{cap:X}";
        }

        return Process.Start(start)!;
    }

    public void Dispose() => Folder.Dispose();
}
