using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Serving;

public sealed class ApiTests
{
    private static readonly string Key = new('k', 20);

    [Fact]
    public async Task A_scan_gives_the_fields_that_the_OpenAPI_document_has_and_those_of_JSON_lines()
    {
        using var server = new Server();
        var schemas = JsonElement
            .Parse(await server.Client.GetStringAsync("/v1/openapi.json"))
            .GetProperty("components")
            .GetProperty("schemas");

        var matched = await server.ScanAsync(Utf8($"é {Tool.Card}, order no. 536-90-4399"));
        var incomplete = await server.ScanAsync(Zip(("a.bin", Noise(1000))));

        Assert.Equal(("matched", "incomplete"), (StatusOf(matched), StatusOf(incomplete)));
        Assert.Equal("clean", StatusOf(await server.ScanAsync(Utf8("Hello"))));
        AssertFits("Result", matched);
        // Only a passage of an indexed document has that document's name.
        AssertFits("Finding", matched.GetProperty("findings")[0], absent: "document");
        AssertFits("Match", matched.GetProperty("matches")[0]);
        AssertFits("SetAside", matched.GetProperty("setAside")[0]);
        var mail = await server.ScanAsync(Utf8($"From: a@shop.example\nSubject: Hi\n\n{Tool.Card}"));
        AssertFits("Copy", mail.GetProperty("copies")[0]);
        AssertFits("Problem", incomplete.GetProperty("problems")[0]);
        var line = server.Tool.Pipe(Utf8($"é {Tool.Card}"), "scan", "-", "--format", "jsonl").Output.Trim();
        Assert.Equal($"{line[..^1]},\"offset\":3,\"length\":19}}", matched.GetProperty("findings")[0].GetRawText());

        void AssertFits(string schema, JsonElement value, string? absent = null)
        {
            var documented = NamesIn(schemas.GetProperty(schema).GetProperty("properties"));
            Assert.Equal(documented.Where(name => name != absent), NamesIn(value));
        }
    }

    [Fact]
    public async Task A_text_is_redacted_and_a_document_is_refused()
    {
        using var server = new Server();

        using var text = await server.Client.PostAsync("/v1/redact", new StringContent($"Use {Tool.Card}."));
        using var zip = await server.Client.PostAsync(
            "/v1/redact",
            new ByteArrayContent(Zip(("a.txt", Utf8(Tool.Card))))
        );

        Assert.Equal("Use [payment-card].", await text.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.UnprocessableEntity, zip.StatusCode);
    }

    [Theory]
    [InlineData(false, "matched")]
    [InlineData(true, "clean")]
    public async Task A_program_with_a_value_or_a_sound_does_not_come_back_as_redacted(bool isSound, string status)
    {
        using var server = new Server();
        var program = isSound ? [.. "ID3"u8, .. Noise(300)] : Pyc(Tool.Card);
        var mail = $"From: a@shop.example\nSubject: Hi\n{Multipart("mixed", Attachment("a.pyc", program))}";
        HttpContent[] bodies =
        [
            new ByteArrayContent(program),
            new ByteArrayContent(Zip(("a.pyc", program))),
            new StringContent(mail),
            new StringContent($"file: {Convert.ToBase64String(Zip(("a.pyc", program)))}"),
            new StringContent($"<html><a href=\"data:;base64,{Convert.ToBase64String(program)}\">a</a></html>"),
            new MultipartFormDataContent
            {
                new StringContent(Tool.Card),
                { new ByteArrayContent(program), "file", "a.pyc" },
            },
        ];

        foreach (var body in bodies)
        {
            using var answer = await server.Client.PostAsync("/v1/redact", body);

            Assert.Equal(HttpStatusCode.UnprocessableEntity, answer.StatusCode);
        }

        Assert.Equal(status, StatusOf(await server.ScanAsync(program)));
        Assert.Equal(status, StatusOf(await server.ScanAsync(Utf8(mail))));
    }

    [Fact]
    public async Task Pages_of_other_sites_and_callers_without_the_key_are_turned_away()
    {
        using var open = new Server();
        using var locked = new Server(Key);

        Assert.Equal(
            200,
            await StatusAsync(open, "Origin", open.Client.BaseAddress!.GetLeftPart(UriPartial.Authority))
        );
        Assert.Equal(403, await StatusAsync(open, "Origin", "https://other.example"));
        Assert.Equal(403, await StatusAsync(open, "Origin", "null"));
        Assert.Equal(403, await StatusAsync(open, "Host", "rebound.example"));
        Assert.Equal(401, await StatusAsync(locked, "Authorization", "Bearer wrong"));
        Assert.Equal(401, await StatusAsync(locked, "Accept", "*/*"));
        Assert.Equal(200, await StatusAsync(locked, "Authorization", $"Bearer {Key}"));
        Assert.Equal("ok\n", await locked.Client.GetStringAsync("/healthz"));
    }

    [Theory]
    [InlineData("--http 192.0.2.1:80", "needs a key")]
    [InlineData("--icap 192.0.2.1:1344", "need --allow-peer")]
    [InlineData("--milter 192.0.2.1:8891", "need --allow-peer")]
    [InlineData("--http 127.0.0.1", "is not HOST:PORT")]
    [InlineData("--allow-peer 10.0.0/99", "neither an IP address nor")]
    [InlineData("--action cards=log", "no rule, tag or severity")]
    [InlineData("--action drop", "no action 'drop'")]
    public void It_does_not_start_with_settings_that_are_unsafe_or_wrong(string options, string reason)
    {
        using var tool = new Tool();

        var result = tool.Run(["serve", .. options.Split(' ')]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(reason, result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Changed_scripts_are_loaded_under_load_and_broken_ones_are_not()
    {
        using var server = new Server();
        using var stop = new CancellationTokenSource();
        var load = Task.Run(async () =>
        {
            while (!stop.IsCancellationRequested)
            {
                Assert.Equal("matched", StatusOf(await server.ScanAsync(Utf8("bluebird redwing"))));
                await Task.Delay(10);
            }
        });

        server.WriteProjectRule("redwing");
        server.Running.WaitFor("Reloaded");
        server.Tool.Folder.Write("rules/project.cpc", "func {");
        server.Running.WaitFor("The earlier rules stay.");
        await stop.CancelAsync();
        await load;

        Assert.Equal("clean", StatusOf(await server.ScanAsync(Utf8("bluebird"))));
        Assert.Equal("matched", StatusOf(await server.ScanAsync(Utf8("redwing"))));
    }

    [UnixFact]
    public async Task SIGTERM_finishes_what_is_under_way()
    {
        using var server = new Server();
        using var idle = new TcpClient("127.0.0.1", server.MilterPort);
        using var icap = new IcapClient(server.IcapPort);
        Assert.Equal("ICAP/1.0 100 Continue", icap.Ask("Preview: 2\r\nAllow: 204\r\n", "2\r\nhi\r\n0\r\n\r\n"));
        using var http = new TcpClient("127.0.0.1", server.Client.BaseAddress!.Port);
        using var answers = new StreamReader(http.GetStream());
        await http.GetStream()
            .WriteAsync(
                Utf8("POST /v1/scan HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n")
            );
        Assert.Equal("HTTP/1.1 100 Continue", await answers.ReadLineAsync());

        Programs.Run(".", "sh", "-c", $"kill -TERM {server.Running.Process.Id}");
        Loopback.WaitUntil(() => !Loopback.IsListening(server.IcapPort));
        await http.GetStream().WriteAsync(Utf8("hi"));

        Assert.Contains("\"status\":\"clean\"", await answers.ReadToEndAsync(), StringComparison.Ordinal);
        Assert.Equal("ICAP/1.0 204 No Content", icap.Send("1\r\n!\r\n0\r\n\r\n"));
        Programs.WaitForExit(server.Running.Process);
        Assert.Equal(0, server.Running.Process.ExitCode);
    }

    private static string? StatusOf(JsonElement result) => result.GetProperty("status").GetString();

    private static IEnumerable<string> NamesIn(JsonElement value) =>
        value.EnumerateObject().Select(field => field.Name);

    private static async Task<int> StatusAsync(Server server, string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/scan")
        {
            Content = new StringContent("Hello"),
        };
        request.Headers.Add(header, value);
        using var response = await server.Client.SendAsync(request);
        return (int)response.StatusCode;
    }
}
