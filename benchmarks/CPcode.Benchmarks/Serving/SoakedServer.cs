using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using CPcode.Tests;

namespace CPcode.Benchmarks.Serving;

/// <summary><c>cpcode serve</c> on loopback, with a heap of 512 MB, the ready rules, and a rule that loads a table of 11 MB.</summary>
internal sealed class SoakedServer : IDisposable
{
    public const string KnownId = "K0000012";

    private const int Rows = 420_000;
    private const string Rule = """
        DLP_PATTERNS = ["K[0-9]{7}"];
        $table = csv_open("known.csv");
        $row = 0;
        while ($row < csv_getrows($table)) {
            KNOWN[csv_getval($table, $row, 0)] = 1;
            $row = $row + 1;
        }
        csv_close($table);
        func validate { return KNOWN[$1]; }
        """;

    private readonly string _folder = Directory.CreateTempSubdirectory("cpcode-soak-").FullName;
    private readonly Dictionary<Protocol, int> _ports = [];

    public SoakedServer(string tool)
    {
        Directory.CreateDirectory(Path.Combine(_folder, "rules"));
        File.WriteAllText(Path.Combine(_folder, "rules", "known.cpc"), Rule);
        WriteTable(version: 0);
        const string Options =
            "--rules rules --rules builtin --log-format json --http 127.0.0.1:0 --icap 127.0.0.1:0 --milter 127.0.0.1:0";
        Process = Process.Start(
            new ProcessStartInfo(tool, ["serve", .. Options.Split(' ')])
            {
                WorkingDirectory = _folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["DOTNET_GCHeapHardLimit"] = "0x20000000",
                    ["XDG_CACHE_HOME"] = Path.Combine(_folder, "cache"),
                },
            }
        )!;
        Process.OutputDataReceived += (_, line) =>
            Note(line.Data?.Contains("\"CPcode.Decisions\"", StringComparison.Ordinal) == true ? null : line.Data);
        Process.BeginOutputReadLine();
        foreach (var protocol in Enum.GetValues<Protocol>())
        {
            var line = Process.StandardError.ReadLine();
            _ports[protocol] =
                line?.StartsWith("Serving", StringComparison.Ordinal) == true
                    ? int.Parse(line.Split(':')[^1].Split('/')[0], CultureInfo.InvariantCulture)
                    : throw new InvalidOperationException($"The server did not start: {line}");
        }

        new Thread(ReadErrors) { IsBackground = true }.Start();
    }

    public Process Process { get; }

    /// <summary>All that it has said since it started, but its decisions.</summary>
    public ConcurrentQueue<string> Remarks { get; } = [];

    public Caller Call(Protocol protocol) => new(protocol, _ports[protocol]);

    public void WriteTable(int version)
    {
        var draft = Path.Combine(_folder, "draft");
        File.WriteAllLines(draft, Enumerable.Range(0, Rows).Select(id => $"K{id:D7},customer {version} {id}"));
        File.Move(draft, Path.Combine(_folder, "rules", "known.csv"), overwrite: true);
    }

    public void HangUp()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -HUP {Process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private void ReadErrors()
    {
        var errors = Process.StandardError;
        while (errors.ReadLine() is { } line)
        {
            Note(line);
        }
    }

    private void Note(string? line)
    {
        if (line is not null)
        {
            Remarks.Enqueue(line);
        }
    }
}
