using System.Diagnostics;
using System.Net;
using System.Text;
using CPcode.Benchmarks.Scanning;
using CPcode.Benchmarks.Tool;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using static System.FormattableString;

namespace CPcode.Benchmarks.Serving;

/// <summary>200 clients post texts of 4 KB to <c>cpcode serve</c>, and before and after that to a server that only reads them.</summary>
internal static class ServerLoad
{
    public const string Command = "server-load";
    public const string PeerCommand = "reading-server";

    private const int Clients = 200;
    private const int TextSize = 4096;
    private const int OneInSoManyMatches = 10;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(20);

    public static async Task RunAsync()
    {
        var texts = Texts();
        using var peer = new LoadedServer(Environment.ProcessPath!, PeerCommand);
        using var server = new LoadedServer(InstalledTool.Tool, "serve", "--http", "127.0.0.1:0");
        await MeasureAsync("peer, warming up", peer, texts, checks: false);
        var before = await MeasureAsync("peer", peer, texts, checks: false);
        await MeasureAsync("cpcode, warming up", server, texts, checks: true);
        List<double> rates = [];
        while (rates.Count * Period < TimeSpan.FromMinutes(2))
        {
            rates.Add(await MeasureAsync("cpcode", server, texts, checks: true));
        }

        var after = await MeasureAsync("peer", peer, texts, checks: false);
        Console.WriteLine(Invariant($"Requests against the peer: {rates.Average() / ((before + after) / 2):0.00}"));
    }

    public static async Task RunPeerAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var app = builder.Build();
        app.Run(context => context.Request.Body.CopyToAsync(Stream.Null));
        await app.StartAsync();
        await Console.Error.WriteLineAsync($"Serving HTTP on {app.Urls.Single()}");
        await Task.Delay(Timeout.Infinite);
    }

    /// <summary>The starts of real mail, of which one in ten is given a card.</summary>
    private static (byte[] Body, string Status)[] Texts() =>
        [
            .. RealMail
                .Texts.Where(text => text.Length >= TextSize && Ascii.IsValid(text))
                .Select(
                    (text, index) =>
                        index % OneInSoManyMatches == 0
                            ? ([.. "Pay with 4532 0151 1283 0366.\n"u8, .. text[..TextSize]], "matched")
                            : ((byte[])[.. "Hello,\n"u8, .. text[..TextSize]], "clean")
                ),
        ];

    private static async Task<double> MeasureAsync(
        string name,
        LoadedServer server,
        (byte[] Body, string Status)[] texts,
        bool checks
    )
    {
        var (clock, workBefore) = (Stopwatch.StartNew(), server.Process.TotalProcessorTime);
        var counts = await Task.WhenAll(Enumerable.Range(0, Clients).Select(PostAsync));
        server.Process.Refresh();
        var (requests, work) = (counts.Sum(), server.Process.TotalProcessorTime - workBefore);
        var rate = requests / clock.Elapsed.TotalSeconds;
        Console.WriteLine(
            Invariant($"{name}: {rate:0} requests/s, {work.TotalMicroseconds / requests:0} µs each in the server, ")
                + Invariant($"{server.Process.WorkingSet64 >> 20} MB")
        );
        return rate;

        async Task<int> PostAsync(int client)
        {
            var count = 0;
            for (; clock.Elapsed < Period; count++)
            {
                var (body, status) = texts[(client + count) % texts.Length];
                using var response = await server.Client.PostAsync("/v1/scan", new ByteArrayContent(body));
                var answer = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
                Agreement.Require(
                    !checks || answer.StartsWith($"{{\"status\":\"{status}\"", StringComparison.Ordinal),
                    "each verdict is right"
                );
            }

            return count;
        }
    }

    private sealed class LoadedServer : IDisposable
    {
        private readonly Background _server;

        public LoadedServer(string program, params string[] arguments)
        {
            _server = new("Serving", program, arguments);
            Client.BaseAddress = new(_server.Announcement.Split(' ')[^1]);
        }

        public Process Process => _server.Process;

        public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

        public void Dispose()
        {
            Client.Dispose();
            _server.Dispose();
        }
    }
}
