using CPcode.AspNetCore;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using static CPcode.Adapters.Tests.Enforcement.Bodies;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Adapters.Tests.Enforcement;

public sealed class GrpcTests
{
    private static readonly Note[] Ordinary =
    [
        new(),
        new() { Id = 7 },
        new() { Id = 4539918146843953, Text = "Grüße" },
        new() { Data = ByteString.CopyFrom(Noise(5000)), Weights = { 0.25f, 3.5f } },
        new() { Text = new('x', 100_000) },
    ];

    private static readonly Note[] Sensitive =
    [
        new() { Text = WithCard },
        new() { Quoted = new() { Quoted = new() { Text = Planted.Card.PadRight(49) } } },
        new() { Data = ByteString.CopyFrom(Zip(("a.txt", Utf8(WithCard)))) },
        new() { Data = ByteString.CopyFrom([.. Noise(100), 0, .. Utf8(WithCard), 0]) },
        new() { Password = Planted.Password },
        new() { Ssn = { 536904399 } },
        new() { Details = { ["ssn"] = Planted.Ssn } },
    ];

    [Theory]
    [InlineData(false, null)]
    [InlineData(false, "gzip")]
    [InlineData(true, null)]
    [InlineData(true, "gzip")]
    public async Task Each_message_is_checked_with_its_names(bool isOutgoing, string? coding)
    {
        await using var app = await StartAsync(checksServer: !isOutgoing);
        var desk = Connect(app, isOutgoing);
        var headers = coding is null ? [] : new Metadata { { "grpc-internal-encoding-request", coding } };

        await Assert.AllAsync(Ordinary, async note => Assert.Equal(note, await desk.SendAsync(note, headers)));
        await Assert.AllAsync(Sensitive, async note =>
        {
            var failure = await Assert.ThrowsAsync<RpcException>(async () => await desk.SendAsync(note, headers));
            Assert.Contains("It holds sensitive data", failure.Status.Detail, StringComparison.Ordinal);
            Assert.True(isOutgoing || failure.StatusCode == StatusCode.PermissionDenied);
        });
        Assert.Equal(Ordinary.Length, app.Services.GetRequiredService<List<Note>>().Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_duplex_call_answers_each_message_until_one_is_blocked(bool isOutgoing)
    {
        await using var app = await StartAsync(checksServer: !isOutgoing);
        using var chat = Connect(app, isOutgoing).Chat(deadline: DateTime.UtcNow.AddMinutes(1));

        Assert.True(await chat.ResponseStream.MoveNext(default));
        foreach (var note in Ordinary)
        {
            await chat.RequestStream.WriteAsync(note);
            Assert.True(await chat.ResponseStream.MoveNext(default));
            Assert.Equal(note, chat.ResponseStream.Current);
        }

        var failure = await Assert.ThrowsAnyAsync<Exception>(async () =>
        {
            await chat.RequestStream.WriteAsync(Sensitive[0]);
            await chat.ResponseStream.MoveNext(default);
        });
        Assert.Contains("payment-card", failure.Message, StringComparison.Ordinal);
        Assert.Equal(Ordinary, app.Services.GetRequiredService<List<Note>>());
    }

    [Fact]
    public async Task A_method_can_allow_a_field_or_check_its_responses()
    {
        await using var app = await StartAsync(checksServer: true);
        var desk = Connect(app, isOutgoing: false);

        Assert.Equal(Planted.Password, (await desk.LogInAsync(new() { Password = Planted.Password })).Password);
        await Assert.ThrowsAsync<RpcException>(async () => await desk.LogInAsync(Sensitive[0]));
        Assert.Equal("nothing", (await desk.FetchAsync(new() { Id = 1 })).Text);
        var failure = await Assert.ThrowsAsync<RpcException>(async () => await desk.FetchAsync(new() { Id = 2 }));
        Assert.Equal(StatusCode.PermissionDenied, failure.StatusCode);
    }

    [Theory]
    [InlineData("application/x-protobuf")]
    [InlineData("application/grpc-web-text")]
    public async Task Protobuf_without_a_schema_has_its_strings_checked(string type)
    {
        await using var app = await GuardedApp.StartAsync();
        HttpContent BodyOf(Note note) =>
            type == "application/x-protobuf"
                ? Of(note.ToByteArray(), type)
                : Of(
                    Utf8(
                        Convert.ToBase64String([
                            0,
                            .. BitConverter.GetBytes(note.CalculateSize()).Reverse(),
                            .. note.ToByteArray(),
                        ])
                    ),
                    type
                );

        await Assert.AllAsync(Ordinary, async note => await app.PostAsync("/echo", BodyOf(note)));
        await Assert.AllAsync(Sensitive[..4], async note => await app.PostAsync("/echo", BodyOf(note)));

        Assert.Equal(
            ["Passed", "Passed", "Passed", "Passed", "Passed", "Blocked", "Blocked", "Blocked", "Blocked"],
            app.Log.Select(line => line.Split(' ')[0])
        );
    }

    private static Task<GuardedApp> StartAsync(bool checksServer) =>
        GuardedApp.StartAsync(
            add: builder =>
            {
                builder.WebHost.ConfigureKestrel(kestrel =>
                    kestrel.ConfigureEndpointDefaults(endpoint => endpoint.Protocols = HttpProtocols.Http2)
                );
                builder.Services.AddSingleton<List<Note>>().AddGrpc();
            },
            map: app =>
                _ = checksServer ? app.MapGrpcService<DeskService>() : app.MapGrpcService<DeskService>().DisableCPcode()
        );

    private static Desk.DeskClient Connect(GuardedApp app, bool isOutgoing) =>
        new(
            GrpcChannel.ForAddress(
                app.Client.BaseAddress!,
                new() { HttpClient = isOutgoing ? app.Partner : app.Client }
            )
        );

    private sealed class DeskService(List<Note> received) : Desk.DeskBase
    {
        public override Task<Note> Send(Note request, ServerCallContext context)
        {
            received.Add(request);
            return Task.FromResult(request);
        }

        [CPcodePolicy(AllowedFields = ["password"])]
        public override Task<Note> LogIn(Note request, ServerCallContext context) => Task.FromResult(request);

        [CPcodePolicy(CheckResponses = true)]
        public override Task<Note> Fetch(Note request, ServerCallContext context) =>
            Task.FromResult(new Note { Text = request.Id == 1 ? "nothing" : WithCard });

        public override async Task Chat(
            IAsyncStreamReader<Note> requestStream,
            IServerStreamWriter<Note> responseStream,
            ServerCallContext context
        )
        {
            await responseStream.WriteAsync(new() { Text = "Hello" });
            await foreach (var note in requestStream.ReadAllAsync())
            {
                received.Add(note);
                await responseStream.WriteAsync(note);
            }
        }
    }
}
