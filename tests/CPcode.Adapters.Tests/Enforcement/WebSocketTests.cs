using System.Net.WebSockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;
using static CPcode.Adapters.Tests.Enforcement.Bodies;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Adapters.Tests.Enforcement;

public sealed class WebSocketTests
{
    [Theory]
    [InlineData(HttpTransportType.WebSockets)]
    [InlineData(HttpTransportType.ServerSentEvents)]
    [InlineData(HttpTransportType.LongPolling)]
    public async Task A_hub_never_gets_a_card(HttpTransportType transport)
    {
        await using var app = await StartHubAsync(_ => { });
        await using var hub = await ConnectAsync(app, transport);

        Assert.Equal("hello", await hub.InvokeAsync<string>("Say", "hello"));
        await Assert.ThrowsAnyAsync<Exception>(() => hub.InvokeAsync<string>("Say", WithCard));
        Assert.Equal(["hello"], app.Services.GetRequiredService<List<string>>());
    }

    [Theory]
    [InlineData(HttpTransportType.WebSockets)]
    [InlineData(HttpTransportType.ServerSentEvents)]
    [InlineData(HttpTransportType.LongPolling)]
    public async Task A_hubs_messages_can_be_redacted_both_ways(HttpTransportType transport)
    {
        await using var app = await StartHubAsync(policy =>
            (policy.DefaultAction, policy.CheckResponses) = (CpAction.Redact, true)
        );
        await using var hub = await ConnectAsync(app, transport);

        Assert.Equal("Pay with [payment-card] today.", await hub.InvokeAsync<string>("Say", WithCard));
        Assert.Equal("Pay with [payment-card] today.", await hub.InvokeAsync<string>("Tell"));
        Planted.AssertAbsentFrom(string.Concat(app.Services.GetRequiredService<List<string>>()));
    }

    [Theory]
    [InlineData(true, WebSocketMessageType.Text)]
    [InlineData(false, WebSocketMessageType.Text)]
    [InlineData(false, WebSocketMessageType.Binary)]
    public async Task A_message_is_checked_whole_wherever_UseWebSockets_stands(
        bool isEarlier,
        WebSocketMessageType type
    )
    {
        await using var app = await GuardedApp.StartAsync(
            before: web => _ = isEarlier ? web.UseWebSockets() : web,
            map: web =>
            {
                _ = isEarlier ? web : web.UseWebSockets();
                web.Map("/socket", EchoAsync);
            }
        );
        using var socket = new ClientWebSocket();
        await socket.ConnectAsync(new($"ws://{app.Client.BaseAddress!.Authority}/socket"), app.Client, default);

        // In MessagePack, a string of 49 bytes follows what reads as the digit 1.
        var isText = type == WebSocketMessageType.Text;
        var (ordinary, card) = isText
            ? (Utf8("hello"), Utf8(WithCard))
            : (Noise(3000), [0x91, 0xD9, 49, .. Utf8(Planted.Card.PadRight(49))]);
        var buffer = new byte[4000];

        await socket.SendAsync(ordinary, type, endOfMessage: true, default);
        Assert.Equal(ordinary, buffer[..(await socket.ReceiveAsync(buffer, default)).Count]);
        await socket.SendAsync(card[..14], type, endOfMessage: false, default);
        await socket.SendAsync(card[14..], type, endOfMessage: true, default);
        var end = await socket.ReceiveAsync(buffer, default);

        Assert.Equal(
            (WebSocketCloseStatus.PolicyViolation, "It holds sensitive data: payment-card."),
            (end.CloseStatus, end.CloseStatusDescription)
        );
    }

    [Fact]
    public async Task The_apps_check_of_the_origin_still_holds()
    {
        await using var app = await GuardedApp.StartAsync(map: web =>
        {
            web.UseWebSockets(new() { AllowedOrigins = { "https://shop.test" } });
            web.Map("/socket", EchoAsync);
        });
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        socket.Options.SetRequestHeader("Origin", "https://other.test");

        await Assert.ThrowsAsync<WebSocketException>(() =>
            socket.ConnectAsync(new($"ws://{app.Client.BaseAddress!.Authority}/socket"), app.Client, default)
        );
        Assert.Equal(403, (int)socket.HttpStatusCode);
    }

    private static async Task EchoAsync(HttpContext context)
    {
        using var socket = await context.WebSockets.AcceptWebSocketAsync();
        var buffer = new byte[4000];
        while (await socket.ReceiveAsync(buffer, default) is { CloseStatus: null } message)
        {
            await socket.SendAsync(buffer[..message.Count], message.MessageType, message.EndOfMessage, default);
        }

        await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, default);
    }

    private static Task<GuardedApp> StartHubAsync(Action<CpPolicy> configure) =>
        GuardedApp.StartAsync(
            add: builder => builder.Services.AddSingleton<List<string>>().AddSignalR(),
            map: app => app.MapHub<DeskHub>("/hub").WithCPcodePolicy(configure)
        );

    private static async Task<HubConnection> ConnectAsync(GuardedApp app, HttpTransportType transport)
    {
        var hub = new HubConnectionBuilder()
            .WithUrl(new Uri(app.Client.BaseAddress!, "/hub"), transport, options =>
                (options.Proxy, options.AccessTokenProvider) = (new System.Net.WebProxy(), () =>
                    Task.FromResult<string?>(HeadTests.Jwt)
                )
            )
            .Build();
        await hub.StartAsync();
        return hub;
    }

    private sealed class DeskHub(List<string> received) : Hub
    {
        public string Say(string text)
        {
            received.Add(text);
            return text;
        }

        public string Tell() => received.Count > 0 ? WithCard : "";
    }
}
