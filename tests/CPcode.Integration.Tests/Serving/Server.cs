using System.Text.Json;

namespace CPcode.Integration.Tests.Serving;

/// <summary><c>cpcode serve</c> on free loopback ports, with the ready rules and two of its own.</summary>
internal sealed class Server : IDisposable
{
    /// <summary>What the rule <c>project</c> tells the sender. It tries to break out of whatever holds it.</summary>
    public const string HostileMessage = "100%s secret\r\n250 Ok\r\nX-Own: 1\r\n\r\n<img src=x onerror=alert(1)>";

    public Server(string? key = null, params string[] options)
        : this(new Tool { Variables = { ["CPCODE_API_KEY"] = key } }, readsOutput: true, options) { }

    /// <param name="tool">The tool, which the server then owns.</param>
    /// <param name="readsOutput">Whether standard output is read from the start.</param>
    /// <param name="options">Further options.</param>
    public Server(Tool tool, bool readsOutput, params string[] options)
    {
        Tool = tool;
        WriteProjectRule("bluebird");
        Tool.Folder.Write(
            "rules/rival.cpc",
            """
            DLP_NAME = "rival";
            func run { return regexec("@rival\.example", cat(global:DESTS)) && quarantine(); }
            """
        );
        string[] addresses = ["--http", "127.0.0.1:0", "--icap", "127.0.0.1:0", "--milter", "localhost:0"];
        Running = new(Tool, readsOutput, ["serve", "--rules", "rules", "--rules", "builtin", .. addresses, .. options]);
        Running.WaitFor("Serving milter");
        (IcapPort, MilterPort) = (PortOf("ICAP"), PortOf("milter"));
        Client.BaseAddress = new($"http://127.0.0.1:{PortOf("HTTP")}");
    }

    public Tool Tool { get; }

    public RunningTool Running { get; }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public int IcapPort { get; }

    public int MilterPort { get; }

    public int PortFor(Protocol protocol) =>
        protocol switch
        {
            Protocol.Http => Client.BaseAddress!.Port,
            Protocol.Icap => IcapPort,
            _ => MilterPort,
        };

    public Task<Verdict> AskAsync(Protocol protocol, byte[] content, string headers = "") =>
        Caller.AskAsync(protocol, PortFor(protocol), content, headers);

    /// <summary>Connects, and sends some bytes.</summary>
    public async Task<Caller> CallAsync(Protocol protocol, ReadOnlyMemory<byte> bytes)
    {
        var caller = new Caller(protocol, PortFor(protocol));
        await caller.SendAsync(bytes);
        return caller;
    }

    /// <summary>The sum of a metric's values, in the lines that hold a text.</summary>
    public double Metric(string name, string tag = "") =>
        Client
            .GetStringAsync("/metrics")
            .GetAwaiter()
            .GetResult()
            .Split('\n')
            .Where(line => line.Split('{', ' ')[0] == name && line.Contains(tag, StringComparison.Ordinal))
            .Sum(line =>
                double.Parse(line.Split("} ")[^1].Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture)
            );

    public void Signal(string name) => Programs.Run(".", "sh", "-c", $"kill -{name} {Running.Process.Id}");

    /// <summary>Does something, and waits for the reload that follows.</summary>
    public void Reload(Action cause)
    {
        var before = Count();
        cause();
        Loopback.WaitUntil(() => Count() > before, () => Running.Errors);

        int Count() => Running.Errors.Split("Reloaded").Length;
    }

    public void WriteProjectRule(string keyword) =>
        Tool.Folder.Write(
            "rules/project.cpc",
            $$"""
            DLP_NAME = "project";
            DLP_DESCRIPTION = "A project's code name.";
            DLP_KEYWORDS = ["{{keyword}}"];
            func validate {
                set_message_to_user("{{HostileMessage.ReplaceLineEndings(@"\x0d\x0a")}}");
                return 1;
            }
            """
        );

    public async Task<JsonElement> ScanAsync(byte[] body)
    {
        using var response = await Client.PostAsync("/v1/scan", new ByteArrayContent(body));
        return JsonElement.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }

    public void Dispose()
    {
        Client.Dispose();
        Running.Dispose();
        Tool.Dispose();
    }

    private int PortOf(string protocol)
    {
        var line = Running
            .Errors.Split('\n')
            .First(line => line.StartsWith($"Serving {protocol}", StringComparison.Ordinal));
        return int.Parse(line.Split(':')[^1].Split('/')[0], System.Globalization.CultureInfo.InvariantCulture);
    }
}
