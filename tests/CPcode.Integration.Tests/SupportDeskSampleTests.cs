using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Microsoft.AspNetCore.SignalR.Client;

namespace CPcode.Integration.Tests;

/// <summary>Sends sensitive values through every entry of the sample, and looks for them in all that leaves it.</summary>
public sealed class SupportDeskSampleTests : IAsyncLifetime
{
    private const string Ssn = "536-90-4399";
    private const string Policy = "POL-20000074";
    private const string Diagnosis = "sprained ankle";
    private const string Customer = "Quillon";
    private const string PartnerSecret = "Zq7Kx2Wv5MadeUp4Jh3Qz8Lm0Tt6";

    private static readonly string[] Numbers = [Tool.Card, Ssn, Policy];
    private static readonly char[] Printable = [.. Enumerable.Range('!', 94).Select(code => (char)code)];

    private readonly ConcurrentQueue<(string Path, string Body)> _received = [];
    private readonly Random _random = new(2027);
    private WebSite _outside = null!;
    private SampleServer _desk = null!;

    private HttpClient Client => _desk.Client;

    public async Task InitializeAsync()
    {
        _outside = await WebSite.StartAsync(
            (path, body) => Task.FromResult(Encoding.UTF8.GetBytes(Answer(path, Encoding.UTF8.GetString(body))))
        );
        _desk = new(
            "SupportDesk",
            ("Model__Url", _outside.Url),
            ("Partner__Url", _outside.Url),
            ("PARTNER_SECRET", PartnerSecret),
            ("Logging__LogLevel__Default", "Trace"),
            ("OTEL_DOTNET_EXPERIMENTAL_ASPNETCORE_DISABLE_URL_QUERY_REDACTION", "true")
        );
        await _desk.InitializeAsync();
    }

    public async Task DisposeAsync()
    {
        await _desk.DisposeAsync();
        await _outside.DisposeAsync();
    }

    [Fact]
    public async Task Nothing_sensitive_leaves_and_ordinary_calls_succeed()
    {
        var passwords = Enumerable.Range(0, 20).Select(_ => $"x7{_random.GetString(Printable, 12)}Q").ToList();
        foreach (var password in passwords)
        {
            await SucceedAsync("/login", new { user = "ann", password });
            var id = await OpenAsync($"My password is {password}");
            await SucceedAsync($"/tickets/{id}/answer");
            await Client.GetStringAsync($"/tickets/{id}");

            // A secret is not sent, not even rewritten.
            Assert.Equal(
                HttpStatusCode.InternalServerError,
                (await Client.PostAsync($"/tickets/{id}/escalate", null)).StatusCode
            );
        }

        foreach (var number in Numbers)
        {
            var id = await OpenAsync($"Please check {number} for me.");
            Assert.Contains(number, await SucceedAsync($"/tickets/{id}/answer"), StringComparison.Ordinal);
            await SucceedAsync($"/tickets/{id}/escalate");
            Assert.DoesNotContain(number, await Client.GetStringAsync($"/tickets/{id}"), StringComparison.Ordinal);
            await AssertRequestsAsync(number, HttpStatusCode.UnprocessableEntity);
            Assert.Matches(@"^It is \[[a-z-]+\]\.$", await SayAsync($"It is {number}."));
        }

        await AssertRequestsAsync("opening hours", null);
        Assert.Equal("Hello", await SayAsync("Hello"));

        var written = await OutputAsync();
        var sent = string.Concat(_received.Where(request => request.Path != "/token").Select(request => request.Body));
        var prompts = string.Concat(_received.Where(request => request.Path == "/chat/completions"));
        Assert.All([.. Numbers, .. passwords, Diagnosis, PartnerSecret], value =>
            Assert.DoesNotContain(WordsOf(value), WordsOf(written + sent), StringComparison.Ordinal)
        );
        Assert.DoesNotContain(Customer, prompts, StringComparison.Ordinal);
        Assert.Contains(_received, request => request.Body.Contains(PartnerSecret, StringComparison.Ordinal));
        Assert.All(
            ["ann logs in with [password]", "ticket.text: Please check [policy-number]", "gen_ai.input.messages"],
            expected => Assert.Contains(expected, written, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_manual_shows_the_samples_files() =>
        Assert.All(["Rules/policy_number.cpc", "appsettings.json", "Program.cs"], file =>
            Assert.Contains(
                Repository.Read($"samples/SupportDesk/{file}"),
                Repository.Read("docs/service.md"),
                StringComparison.Ordinal
            )
        );

    /// <summary>The letters and digits of a text, so that a value is found however it was escaped or grouped.</summary>
    private static string WordsOf(string text) =>
        string.Concat(
            System
                .Text.RegularExpressions.Regex.Replace(text, @"\\u00[0-9A-F]{2}|%[2-7][0-9A-F]", "")
                .Where(char.IsAsciiLetterOrDigit)
        );

    /// <summary>The partner, and a model that calls its tool once and then repeats the question.</summary>
    private string Answer(string path, string body)
    {
        _received.Enqueue((path, body));
        if (path != "/chat/completions")
        {
            return """{"data":[{"index":0,"embedding":"AACAPw=="}],"model":"m"}""";
        }

        var messages = JsonNode.Parse(body)!["messages"]!.AsArray();
        var message =
            messages.Count == 1
                ? """ "tool_calls":[{"id":"c","type":"function","function":{"name":"get_ticket","arguments":"{}"}}] """
                : $"\"content\":{JsonSerializer.Serialize((string?)messages[0]!["content"])}";
        return $$"""{"id":"1","created":1,"model":"m","choices":[{"index":0,"message":{"role":"assistant",{{message}} } }]}""";
    }

    private async Task<string> SucceedAsync(string path, object? body = null)
    {
        using var response = await Client.PostAsync(path, body is null ? null : JsonContent.Create(body));
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }

    private Task<string> OpenAsync(string text) =>
        SucceedAsync(
            "/tickets",
            new
            {
                customer = Customer,
                text,
                diagnosis = Diagnosis,
            }
        );

    /// <summary>Sends a text in a query, a cookie, a referrer and a file. No status stands for success.</summary>
    private async Task AssertRequestsAsync(string text, HttpStatusCode? status)
    {
        var escaped = Uri.EscapeDataString(text);
        HttpRequestMessage[] requests =
        [
            new(HttpMethod.Get, $"/search?query={escaped}"),
            new(HttpMethod.Get, "/search?query=a") { Headers = { { "Cookie", $"last={escaped}" } } },
            new(HttpMethod.Get, "/search?query=a") { Headers = { Referrer = new($"https://shop.test/?q={escaped}") } },
            new(HttpMethod.Post, "/attachments")
            {
                Content = new MultipartFormDataContent { { new StringContent(text), "file", "note.txt" } },
            },
        ];
        foreach (var request in requests)
        {
            using var response = await Client.SendAsync(request);
            Assert.Equal(status, response.IsSuccessStatusCode ? null : response.StatusCode);
        }
    }

    private async Task<string> SayAsync(string text)
    {
        await using var hub = new HubConnectionBuilder().WithUrl(new Uri(Client.BaseAddress!, "/live")).Build();
        var heard = Channel.CreateUnbounded<string>();
        hub.On<string>("Heard", said => heard.Writer.TryWrite(said));
        await hub.StartAsync();
        await hub.InvokeAsync("Say", text);
        return await heard.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
    }

    /// <summary>All logs and spans, once a last entry has come through the logger's queue.</summary>
    private async Task<string> OutputAsync()
    {
        await SucceedAsync("/login", new { user = "last", password = "" });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!_desk.Output.Contains("last logs in", StringComparison.Ordinal))
        {
            await Task.Delay(50, patience.Token);
        }

        return _desk.Output;
    }
}
