using System.Collections.Concurrent;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Queueing;

/// <summary>
/// A share, Debian's nats-server on loopback, and a rule that calls the test whenever a file says <c>signal-NAME</c>.
/// So a test knows when a scan is at a file, and can hold it there.
/// </summary>
internal sealed class Cluster : IAsyncDisposable
{
    private readonly int _port = Loopback.FreePort();
    private readonly ConcurrentBag<RunningTool> _started = [];
    private WebSite _site = null!;
    private Daemon? _server;

    public Tool Tool { get; } = new();

    public string Url => $"nats://127.0.0.1:{_port}";

    public ConcurrentQueue<string> Signals { get; } = [];

    public Action<string> OnSignal { get; set; } = _ => { };

    private string[] Rules => ["--rules", "rules", "--rules", "builtin", "--allow-url", _site.Url];

    public static async Task<Cluster> StartAsync(int files)
    {
        var cluster = new Cluster();
        cluster._site = await WebSite.StartAsync(
            (path, _) =>
            {
                cluster.Signals.Enqueue(path[1..]);
                cluster.OnSignal(path[1..]);
                return Task.FromResult(Utf8("go"));
            }
        );
        cluster.Tool.Folder.Write(
            "rules/signal.cpc",
            $$"""
            DLP_PATTERNS = ["signal-[a-z]+"];
            func validate {
                $call = url_open(cat("{{cluster._site.Url}}/", substr($1, 7)));
                url_flush($call);
                return url_readall($call) == "go";
            }
            """
        );
        foreach (var number in Enumerable.Range(0, files))
        {
            cluster.Tool.Folder.Write(
                $"share/{number / 100:00}/{number:0000}.txt",
                number % 7 == 0 ? $"Card {Tool.Card}" : "Hello"
            );
        }

        return cluster;
    }

    public void StartServer(params string[] options) =>
        _server = new(
            _port,
            "nats-server",
            ["-a", "127.0.0.1", "-p", $"{_port}", "-js", "-sd", Tool.Folder.PathOf("store"), .. options]
        );

    public void KillServer()
    {
        _server?.Dispose();
        _server = null;
    }

    /// <summary>The files in which the server keeps its streams.</summary>
    public string[] StoredFiles() =>
        Directory.GetFiles(Tool.Folder.PathOf("store"), "*", new EnumerationOptions { RecurseSubdirectories = true });

    public (int, string) ScanAlone(params string[] options) => Tool.Run(["scan", "share", .. Rules, .. options]).Brief;

    public RunningTool StartScan(params string[] options) =>
        Start(["scan", "share", "--queue", Url, .. Rules, .. options]);

    public RunningTool StartWorker(string root = "share", params string[] options) =>
        Start(["worker", "--queue", Url, "--root", root, .. Rules, .. options]);

    public async ValueTask DisposeAsync()
    {
        foreach (var started in _started)
        {
            started.Dispose();
        }

        KillServer();
        await _site.DisposeAsync();
        Tool.Dispose();
    }

    private RunningTool Start(string[] arguments)
    {
        var started = new RunningTool(Tool, arguments);
        _started.Add(started);
        return started;
    }
}
