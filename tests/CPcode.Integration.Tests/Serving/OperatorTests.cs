using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Serving;

/// <summary>The log, the metrics, the readiness and the settings file.</summary>
public sealed class OperatorTests
{
    [Fact]
    public async Task An_output_that_is_not_read_holds_up_nothing_and_its_losses_are_told()
    {
        const int Requests = 12_000;
        using var server = new Server(new Tool(), readsOutput: false, "--log-format", "json");
        using var caller = new Caller(Protocol.Icap, server.IcapPort);
        var request = Caller.RequestFor(Protocol.Icap, Utf8("Hello"));
        Assert.Equal((200, "ok\n"), ReadinessOf(server));

        for (var count = 0; count < Requests; count++)
        {
            Assert.Equal(Verdict.Passed, await caller.AskAsync(request));
        }

        server.Running.WaitFor("Decisions are not being logged.");
        Assert.Equal((503, "Standard output is not being read.\n"), ReadinessOf(server));
        var lost = server.Metric("cpcode_log_lost_total");
        Assert.InRange(lost, 1, Requests / 2);

        server.Running.Process.BeginOutputReadLine();

        server.Running.WaitFor($"Decisions are being logged again. Entries lost: {lost}.");
        Loopback.WaitUntil(() => EntriesOf(server).Count == Requests - lost);
        Assert.Equal(200, ReadinessOf(server).Status);
    }

    [UnixFact]
    public async Task A_closed_output_is_told_and_fails_the_readiness()
    {
        using var server = new Server(new Tool(), readsOutput: false);
        server.Running.Process.StandardOutput.Close();

        Assert.Equal(Verdict.Blocked, await server.AskAsync(Protocol.Milter, Utf8(Tool.Card)));

        server.Running.WaitFor("Standard output cannot be written: Its reader has closed it.");
        Assert.Equal(503, ReadinessOf(server).Status);
        server.Signal("TERM");
        server.Running.WaitFor("never written: 1.");
    }

    [LinuxFact]
    public async Task A_full_disk_is_told_and_fails_the_readiness()
    {
        using var server = new Server(ThroughShell("exec dotnet \"$TOOL\" \"$@\" > /dev/full"), readsOutput: true);

        Assert.Equal(Verdict.Passed, await server.AskAsync(Protocol.Http, Utf8("Hello")));

        server.Running.WaitFor("Standard output cannot be written: No space left on device");
        Assert.Equal(503, ReadinessOf(server).Status);
    }

    [LinuxFact]
    public async Task A_parser_that_cannot_start_fails_the_readiness_and_mail_is_tried_again()
    {
        // An upgrade that removes a running server's files does this.
        var tool = ThroughShell(
            "cp -rs \"$(dirname \"$TOOL\")\" copy; cp --remove-destination \"${TOOL%.dll}\".* copy; exec dotnet copy/CPcode.Cli.dll \"$@\""
        );
        using var server = new Server(tool, readsOutput: true);
        tool.Folder.Write("copy/CPcode.Cli.runtimeconfig.json", "not JSON");

        Assert.Equal(Verdict.TryLater, await server.AskAsync(Protocol.Milter, Utf8("Hello")));
        Assert.Equal(503, ReadinessOf(server).Status);
    }

    [Fact]
    public async Task The_JSON_log_names_the_request_and_its_parties_and_no_finding()
    {
        const string Connect = "CONNECT shop.example:443 HTTP/1.1\r\n\r\n";
        using var server = new Server(key: null, "--log-format", "json");
        using var icap = new IcapClient(server.IcapPort);

        using var response = await server.Client.PostAsync("/v1/scan", new StringContent("Hello"));
        await server.AskAsync(Protocol.Milter, Utf8(Tool.Card));
        var tunnel = icap.Send(
            "REQMOD icap://localhost/dlp ICAP/1.0\r\nAllow: 204\r\nX-Client-IP: 10.0.0.7\r\n"
                + $"Encapsulated: req-hdr=0, null-body={Connect.Length}\r\n\r\n{Connect}"
        );

        Loopback.WaitUntil(() => EntriesOf(server).Count == 3);
        var entries = EntriesOf(server);
        string[] names = ["Outcome", "Status", "Rules", "Peer", "Sender", "Recipients", "Details"];
        Assert.Equal("ICAP/1.0 204 No Content", tunnel);
        Assert.Equal(
            [
                "Passed|clean||127.0.0.1|||clean",
                "Blocked|matched|payment-card|127.0.0.1|ann@example.com|bob@example.org,cy@example.org|1 payment-card",
                "Passed|not checked||127.0.0.1|10.0.0.7||not checked, since it opens a tunnel",
            ],
            entries.Select(entry => string.Join('|', names.Select(name => entry.GetProperty(name).GetString())))
        );
        var ids = entries.ConvertAll(entry => entry.GetProperty("RequestId").GetString());
        Assert.Equal((response.Headers.GetValues("X-Request-Id").Single(), 3), (ids[0], ids.Distinct().Count()));
        Assert.False(server.Running.HasSaid("0151"));
    }

    [Fact]
    public async Task The_metrics_count_decisions_and_findings_and_need_the_key()
    {
        var key = new string('k', 20);
        using var server = new Server(key);
        await server.AskAsync(Protocol.Icap, Utf8(Tool.Card));
        await server.AskAsync(Protocol.Icap, Utf8("Hello"));

        using var withoutKey = await server.Client.GetAsync("/Metrics/");
        server.Client.DefaultRequestHeaders.Authorization = new("Bearer", key);

        Assert.Equal(HttpStatusCode.Unauthorized, withoutKey.StatusCode);
        Assert.Equal(1, server.Metric("cpcode_decisions_total", "blocked"));
        Assert.Equal(1, server.Metric("cpcode_findings_total", "payment-card"));
        Assert.Equal(2, server.Metric("cpcode_check_duration_seconds_count", "quick"));
    }

    [UnixFact]
    public async Task SIGHUP_reads_the_settings_again_and_keeps_the_old_ones_if_it_cannot_use_them()
    {
        var tool = new Tool();
        tool.Folder.Write("serve.json", """{ "limit": { "body-size": "1K" }, "pass-incomplete": false, }""");
        using var server = new Server(tool, readsOutput: true, "--settings", "serve.json");
        Assert.Equal(Verdict.Blocked, await server.AskAsync(Protocol.Icap, Utf8(Tool.Card)));
        using var tooLarge = await server.Client.PostAsync("/v1/scan", new ByteArrayContent(Texts.Clean(2000)));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, tooLarge.StatusCode);

        tool.Folder.Write("serve.json", """{ "action": ["payment-card=log"] } // For a trial.""");
        server.Reload(() => server.Signal("HUP"));
        tool.Folder.Write("serve.json", """{ "allow-peer": "10.0.0.0/8" }""");
        server.Signal("HUP");
        server.Running.WaitFor("A change to the addresses or peers needs a restart. The earlier rules stay.");

        Assert.Equal(Verdict.Passed, await server.AskAsync(Protocol.Icap, Utf8(Tool.Card)));
        Assert.Equal(Verdict.Passed, await server.AskAsync(Protocol.Http, Texts.Clean(2000)));
    }

    [Theory]
    [InlineData("""{ "icaps": "localhost:0" }""", "serve.json: There is no setting 'icaps'.")]
    [InlineData("""{ "http": """, "serve.json: ")]
    [InlineData("""{ "pass-incomplete": "yes" }""", "must be true or false")]
    [InlineData("""{ "log-format": "xml" }""", "'xml'")]
    [InlineData("""{ "Kestrel": { "Endpoints": { "A": { "Url": "https://192.0.2.1:8443" } } } }""", "needs a key")]
    [InlineData("""{ "Kestrel": { "Endpoints": { "A": { } } } }""", "is no URL")]
    [InlineData(
        """{ "Kestrel": { "Endpoints": { "A": { "Url": "https://127.0.0.1:0", "Certificate": { "Path": "serve.json" } } } } }""",
        "Kestrel's settings are wrong."
    )]
    public void Wrong_settings_are_named(string settings, string reason)
    {
        using var tool = new Tool();
        tool.Folder.Write("serve.json", settings);

        var result = tool.Run("serve", "--settings", "serve.json");

        Assert.Contains(reason, result.Errors, StringComparison.Ordinal);
        Assert.Equal(2, result.ExitCode);
    }

    [Fact]
    public void The_settings_of_the_manual_serve_TLS()
    {
        using var tool = new Tool { Variables = { ["CPCODE_API_KEY"] = new('k', 20) } };
        var settings = Texts
            .SettingsInManual("\"Kestrel\"", "docs/operating.md")
            .Replace("0.0.0.0:8443", "127.0.0.1:0", StringComparison.Ordinal)
            .Replace(":8891", ":0", StringComparison.Ordinal);
        tool.Folder.Write("serve.json", settings);
        var first = WriteCertificate(tool);
        using var server = new RunningTool(tool, "serve", "--settings", "serve.json");
        server.WaitFor("Serving milter");
        var url = server.Errors.Split('\n')[0].Split(' ')[^1];
        Assert.StartsWith("https://127.0.0.1:", url, StringComparison.Ordinal);

        Assert.True(IsServedWith(first, url));
    }

    private static bool IsServedWith(string thumbprint, string url)
    {
        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, shown, _, _) =>
            shown?.GetCertHashString() == thumbprint;
        using var client = new HttpClient(handler);
        return client.GetStringAsync($"{url}healthz").GetAwaiter().GetResult() == "ok\n";
    }

    private static string WriteCertificate(Tool tool)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        tool.Folder.Write("tls.key", key.ExportPkcs8PrivateKeyPem());
        tool.Folder.Write("tls.crt", certificate.ExportCertificatePem());
        return certificate.Thumbprint;
    }

    /// <summary>A tool that a line of shell starts, in which <c>$TOOL</c> is its assembly.</summary>
    private static Tool ThroughShell(string line)
    {
        var tool = new Tool("sh")
        {
            Variables =
            {
                ["TOOL"] = Repository.PathOf($"src/CPcode.Cli/bin/{DotNet.Configuration}/net10.0/CPcode.Cli.dll"),
            },
        };

        // The shell takes the command's name for that of its script.
        tool.Folder.Write("serve", $"set -- serve \"$@\"; {line}");
        return tool;
    }

    private static (int Status, string Text) ReadinessOf(Server server)
    {
        using var response = server.Client.Send(new(HttpMethod.Get, "/readyz"));
        return ((int)response.StatusCode, new StreamReader(response.Content.ReadAsStream()).ReadToEnd());
    }

    private static List<JsonElement> EntriesOf(Server server) =>
        [
            .. server
                .Running.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonElement.Parse(line).GetProperty("State")),
        ];
}
