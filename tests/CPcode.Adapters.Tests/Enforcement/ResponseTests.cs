using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using static CPcode.Adapters.Tests.Enforcement.Bodies;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Adapters.Tests.Enforcement;

/// <summary>Checks of responses, and the switch that only observes.</summary>
public sealed class ResponseTests
{
    private const string Hidden = "Pay with [payment-card] today.";

    [Theory]
    [InlineData("/clean", CpAction.Block, 200, "hello")]
    [InlineData("/empty", CpAction.Block, 204, "")]
    [InlineData("/text", CpAction.Block, 403, "It holds sensitive data: payment-card.")]
    [InlineData("/text", CpAction.Redact, 200, Hidden)]
    [InlineData("/json", CpAction.Redact, 200, $$"""{"note":"{{Hidden}}","password":"[password]"}""")]
    [InlineData("/file", CpAction.Redact, 403, "payment-card")]
    [InlineData("/moved", CpAction.Redact, 403, "payment-card")]
    public async Task A_response_is_checked_where_the_endpoint_asks(
        string path,
        CpAction action,
        int status,
        string expected
    )
    {
        await using var app = await GuardedApp.StartAsync(map: web =>
        {
            var group = web.MapGroup("")
                .WithCPcodePolicy(policy => (policy.CheckResponses, policy.DefaultAction) = (true, action));
            group.MapGet("/clean", () => "hello");
            group.MapGet("/empty", Results.NoContent);
            group.MapGet("/text", () => Results.Text(WithCard));
            group.MapGet("/json", () => new { note = WithCard, password = Planted.Password });
            group.MapGet("/file", () => Results.File(Zip(("a.txt", Utf8(WithCard)))));
            group.MapGet("/moved", () => Results.Redirect($"/pay?c={Uri.EscapeDataString(Planted.Card)}"));
        });

        using var response = await app.Client.GetAsync(path);
        var body = await response.Content.ReadAsStringAsync();

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(expected, body, StringComparison.Ordinal);
        Planted.AssertAbsentFrom($"{body}{response.Headers}");
    }

    [Fact]
    public async Task Each_event_passes_as_it_comes_and_a_blocked_one_breaks_the_stream_off()
    {
        var firstArrived = new TaskCompletionSource();
        await using var app = await GuardedApp.StartAsync(
            options => options.Policy.CheckResponses = true,
            map: web => web.MapGet("/events", () => Results.ServerSentEvents(Events()))
        );
        using var events = new StreamReader(await app.Client.GetStreamAsync("/events"));

        Assert.Equal("data: hello", await events.ReadLineAsync());
        firstArrived.SetResult();
        await Assert.ThrowsAnyAsync<IOException>(() => events.ReadToEndAsync());

        async IAsyncEnumerable<string> Events()
        {
            yield return "hello";
            await firstArrived.Task;
            yield return WithCard;
        }
    }

    [Fact]
    public async Task An_MCP_servers_results_are_redacted()
    {
        var tool = McpServerTool.Create(
            () => new { note = WithCard, ssn = Planted.Ssn },
            new() { Name = "get_customer" }
        );
        await using var app = await GuardedApp.StartAsync(
            add: builder => builder.Services.AddMcpServer().WithHttpTransport().WithTools([tool]),
            map: web =>
                web.MapMcp("/mcp")
                    .WithCPcodePolicy(policy => (policy.CheckResponses, policy.DefaultAction) = (true, CpAction.Redact))
        );
        await using var client = await McpClient.CreateAsync(
            new HttpClientTransport(new() { Endpoint = new(app.Client.BaseAddress!, "/mcp") }, app.Client)
        );

        var result = await client.CallToolAsync(
            "get_customer",
            progress: new Progress<ModelContextProtocol.ProgressNotificationValue>()
        );

        Assert.Equal(
            $$"""{"note":"{{Hidden}}","ssn":"[us-ssn]"}""",
            Assert.IsType<TextContentBlock>(Assert.Single(result.Content)).Text
        );
    }

    [Fact]
    public async Task An_app_that_only_observes_passes_everything_and_logs_what_it_would_have_done()
    {
        await using var app = await GuardedApp.StartAsync(
            options => (options.ObserveOnly, options.Policy.SizeLimit) = (true, 100),
            map: web =>
            {
                web.MapGet("/text", () => WithCard).WithCPcodePolicy(policy => policy.CheckResponses = true);
                web.MapCPcodeApi();
            }
        );
        var large = new string('x', 5000);
        var chunked = new StreamContent(new MemoryStream(Utf8(large))) { Headers = { ContentLength = null } };

        Assert.Equal((200, WithCard), await app.PostAsync("/echo", new StringContent(WithCard)));
        Assert.Equal((200, WithCard), await app.PostAsync("/redacted", new StringContent(WithCard)));
        Assert.Equal((200, large), await app.PostAsync("/echo", new StringContent(large)));
        Assert.Equal((200, large), await app.PostAsync("/echo", chunked));
        Assert.Equal(WithCard, await app.Client.GetStringAsync("/text"));
        Assert.True((await app.Partner.PostAsync("/open", new StringContent(WithCard))).IsSuccessStatusCode);
        Assert.Equal((200, Hidden), await app.PostAsync("/v1/redact", new StringContent(WithCard)));
        Assert.Equal(
            [
                "Would have blocked upload to /echo",
                "Would have redacted upload to /redacted",
                "Would have refused upload to /echo",
                "Would have refused upload to /echo",
                "Would have blocked response from /text",
                "Would have blocked request to 127.0.0.1",
                "Redacted call of /v1/redact",
            ],
            app.Log.Where(line => !line.EndsWith("clean", StringComparison.Ordinal)).Select(line => line.Split(':')[0])
        );
    }
}
