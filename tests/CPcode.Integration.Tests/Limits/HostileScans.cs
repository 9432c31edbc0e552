using System.Text.Json;

namespace CPcode.Integration.Tests.Limits;

/// <summary>The tool's reports on all hostile files, under a cap on its memory. One process scans many, so each must also leave the next unharmed.</summary>
public sealed class HostileScans
{
    public const long HeapCap = 128 << 20;

    private readonly Lazy<ToolResult> _byDefault = new(() => Scan(HostileFiles.ByDefault));
    private readonly Lazy<ToolResult> _byOption = new(() =>
        Scan(HostileFiles.ByOption, "nesting=2", "entries=1K", "expanded-size=40M", "buffer-size=1M", "findings=1")
    );

    internal List<JsonElement> LinesOf(string name)
    {
        var result = (HostileFiles.ByDefault.ContainsKey(name) ? _byDefault : _byOption).Value;
        Assert.True(result.ExitCode == 1, $"{result.ExitCode}: {result.Errors}");
        return result.Lines.FindAll(line => line.GetProperty("path").GetString() == name);
    }

    private static ToolResult Scan(Dictionary<string, HostileFile> files, params string[] limits)
    {
        using var tool = new Tool { HeapCap = HeapCap };
        foreach (var (name, file) in files)
        {
            tool.Folder.Write(name, file.Make());
        }

        return tool.Run([
            "scan",
            .. files.Keys,
            "--only",
            "payment-card",
            "--format",
            "jsonl",
            "--threads",
            "2",
            .. limits.SelectMany(limit => new[] { "--limit", limit }),
        ]);
    }
}
