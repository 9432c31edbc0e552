using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Serving;

/// <summary>Real web traffic, through Debian's Squid with the manual's settings, to a site that gives back the start of each body.</summary>
public sealed class SquidTests : IAsyncLifetime, IDisposable
{
    private readonly ConcurrentQueue<string> _arrived = [];
    private readonly int _port = Loopback.FreePort();
    private readonly HttpClient _client;
    private WebSite _site = null!;

    public SquidTests()
    {
        var handler = new SocketsHttpHandler
        {
            Proxy = new OwnProxy(new($"http://127.0.0.1:{_port}")),

            // After an upload that broke off, Squid says "keep-alive" and then closes, so no connection is used twice.
            PooledConnectionLifetime = TimeSpan.Zero,
        };
        _client = new(handler) { Timeout = TimeSpan.FromMinutes(1) };
    }

    public async Task InitializeAsync() =>
        _site = await WebSite.StartAsync(
            (path, body) =>
            {
                _arrived.Enqueue(HashOf(body));
                return Task.FromResult(path == "/statement" ? Utf8($"Your card is {Tool.Card}.") : StartOf(body));
            }
        );

    public async Task DisposeAsync() => await _site.DisposeAsync();

    public void Dispose() => _client.Dispose();

    [NeedsFact("squid")]
    public async Task Clean_traffic_of_any_size_passes_byte_for_byte()
    {
        using var server = new Server();
        using var squid = StartSquid(server);

        foreach (var size in new[] { 0, 10, 4096, 4097, 60_000, 70_000, 50_000_000 })
        {
            var body = Texts.Clean(size);
            var (status, answer) = await PostAsync("/", body);
            Assert.Equal((200, HashOf(body), HashOf(StartOf(body))), (status, _arrived.Last(), HashOf(answer)));
        }
    }

    [NeedsFact("squid")]
    public async Task What_matches_or_is_incomplete_does_not_pass()
    {
        using var server = new Server(key: null, "--limit", "body-size=51000000");
        using var squid = StartSquid(server);

        Assert.Equal(403, (await PostAsync("/", [.. Texts.Clean(50_000_000), .. Utf8($" {Tool.Card}")])).Status);
        Assert.Equal(403, (await PostAsync("/", Zip(("a.bin", Noise(100_000))))).Status);
        Assert.Equal(403, (await PostAsync($"/?card={Tool.Card}", [])).Status);
        using var blocked = await _client.PostAsync(_site.Url, new StringContent("bluebird"));
        Assert.Equal((HttpStatusCode.Forbidden, false), (blocked.StatusCode, blocked.Headers.Contains("X-Own")));
        Assert.Contains(
            WebUtility.HtmlEncode(Server.HostileMessage),
            await blocked.Content.ReadAsStringAsync(),
            StringComparison.Ordinal
        );
        await Record.ExceptionAsync(() => PostAsync("/", Texts.Clean(52_000_000)));
        server.Running.WaitFor("Refused request to 127.0.0.1");
        Assert.Empty(_arrived);

        Assert.Equal(403, (await PostAsync("/statement", [])).Status);
    }

    [NeedsFact("squid")]
    public async Task Requests_and_responses_can_be_redacted()
    {
        using var server = new Server(key: null, "--action", "pci=redact");
        using var squid = StartSquid(server);

        Assert.Equal(Utf8("Use [payment-card]."), (await PostAsync("/", Utf8($"Use {Tool.Card}."))).Body);
        Assert.Equal(HashOf(Utf8("Use [payment-card].")), Assert.Single(_arrived));
        Assert.Equal(Utf8("Your card is [payment-card]."), (await PostAsync("/statement", [])).Body);
    }

    [NeedsFact("squid")]
    public async Task Nothing_passes_once_the_server_is_killed_midway()
    {
        using var server = new Server();
        using var squid = StartSquid(server);
        var pipe = new System.IO.Pipelines.Pipe();
        var sending = _client.PostAsync(_site.Url, new StreamContent(pipe.Reader.AsStream()));

        // More than all buffers hold, so the server has begun to take it.
        await pipe.Writer.WriteAsync(Texts.Clean(40_000_000));
        server.Running.Kill();
        await pipe.Writer.CompleteAsync();

        var failure = await Record.ExceptionAsync(async () => (await sending).EnsureSuccessStatusCode());
        Assert.IsType<HttpRequestException>(failure);
        Assert.Equal(500, (await PostAsync("/", Utf8("Hello"))).Status);
        Assert.Empty(_arrived);
    }

    /// <summary>Debian 12's Squid stalls on a longer response, by its bug 5352.</summary>
    private static byte[] StartOf(byte[] body) => body[..Math.Min(body.Length, 60_000)];

    private static string HashOf(byte[] bytes) => Convert.ToHexString(SHA256.HashData(bytes));

    private Daemon StartSquid(Server server)
    {
        var settings = server.Tool.Folder.Write(
            "squid.conf",
            $"""
            http_port 127.0.0.1:{_port}
            visible_hostname localhost
            pinger_enable off
            dns_nameservers 127.0.0.1
            udp_incoming_address 127.0.0.1
            pid_filename none
            cache_log /dev/null
            access_log none
            netdb_filename none
            cache deny all
            acl here dst 127.0.0.1/32
            http_access allow localhost here
            http_access deny all
            {Texts.SettingsInManual("icap_enable").Replace(":1344", $":{server.IcapPort}", StringComparison.Ordinal)}
            """
        );
        return new(_port, "squid", "-N", "-n", $"test{_port}", "-f", settings);
    }

    private async Task<(int Status, byte[] Body)> PostAsync(string path, byte[] body)
    {
        using var response = await _client.PostAsync(_site.Url + path, new ByteArrayContent(body));
        return ((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync());
    }

    /// <summary>.NET's own proxy class is passed by for loopback.</summary>
    private sealed class OwnProxy(Uri address) : IWebProxy
    {
        public ICredentials? Credentials { get; set; }

        public Uri GetProxy(Uri destination) => address;

        public bool IsBypassed(Uri host) => false;
    }
}
