using CPcode.Content;
using static CPcode.Adapters.Tests.Enforcement.Bodies;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Adapters.Tests.Enforcement;

public sealed class HandlerTests
{
    [Fact]
    public async Task A_clean_body_that_can_be_read_only_once_arrives_whole()
    {
        await using var app = await GuardedApp.StartAsync();
        var once = new System.IO.Compression.GZipStream(
            new MemoryStream(Gzip(Utf8("hello"))),
            System.IO.Compression.CompressionMode.Decompress
        );

        using var response = await app.Partner.PostAsync("/open", new StreamContent(once));

        Assert.Equal("hello", await response.Content.ReadAsStringAsync());
        Assert.Equal("Passed request to 127.0.0.1: clean", Assert.Single(app.Log));
    }

    [Fact]
    public async Task A_value_in_the_URL_or_the_body_is_not_sent()
    {
        await using var app = await GuardedApp.StartAsync();

        CpBlockedException[] blocked =
        [
            await Assert.ThrowsAsync<CpBlockedException>(() => app.Partner.GetAsync($"/open?note={WithCard}")),
            await Assert.ThrowsAsync<CpBlockedException>(() =>
                app.Partner.PostAsync("/open", Compressed(WithCard, "gzip"))
            ),
            Assert.Throws<CpBlockedException>(() =>
                app.Partner.Send(new(HttpMethod.Post, "/open") { Content = Form(Utf8(WithCard)) })
            ),
        ];

        Assert.Equal(["URL", "", "notes.bin"], blocked.Select(block => Assert.Single(block.Result!.Findings).Part));
        Planted.AssertAbsentFrom(string.Concat(app.Log));
    }

    [Fact]
    public async Task A_body_is_redacted_but_a_URL_cannot_be()
    {
        await using var app = await GuardedApp.StartAsync(options => options.Policy.DefaultAction = CpAction.Redact);

        using var response = await app.Partner.PostAsync("/open", Compressed(WithCard, "gzip"));

        Assert.Equal("Pay with [payment-card] today.", await response.Content.ReadAsStringAsync());
        await Assert.ThrowsAsync<CpBlockedException>(() => app.Partner.GetAsync($"/open?note={WithCard}"));
    }

    [Fact]
    public async Task A_secret_is_not_sent_rewritten()
    {
        await using var app = await GuardedApp.StartAsync(options => options.Policy.DefaultAction = CpAction.Redact);

        var blocked = await Assert.ThrowsAsync<CpBlockedException>(() =>
            app.Partner.PostAsync("/open", new StringContent(Login))
        );

        Assert.Equal("It holds sensitive data: password.", blocked.Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Files_are_read_in_isolation_and_by_the_policy(bool namesReader)
    {
        await using var app = await GuardedApp.StartAsync(options =>
            (options.ReadFile, options.Policy.Pictures) = (namesReader ? CpContent.Read : null, CpPictures.Incomplete)
        );
        var deep = new Content.Tests.Pdf.PdfBuilder
        {
            Catalog = "/Names<</Dests 7 0 R>>",
            Objects = ["<</Kids[7 0 R]>>"],
        };

        using var sent = await app.Partner.PostAsync("/open", Form(Gzip(Utf8("hello"))));

        Assert.True(sent.IsSuccessStatusCode);
        Assert.Equal("It holds sensitive data: payment-card.", await ObjectionTo(Gzip(Utf8(WithCard))));
        Assert.Contains("text in pictures is not read", await ObjectionTo(Png), StringComparison.Ordinal);
        Assert.Contains("parser crashed", await ObjectionTo(deep.Build()), StringComparison.Ordinal);

        async Task<string> ObjectionTo(byte[] file) =>
            (await Assert.ThrowsAsync<CpBlockedException>(() => app.Partner.PostAsync("/open", Form(file)))).Message;
    }

    [Fact]
    public async Task An_own_function_reads_files_in_place_of_the_package()
    {
        await using var app = await GuardedApp.StartAsync(options =>
            options.ReadFile = _ => [new() { Body = WithCard }]
        );

        await Assert.ThrowsAsync<CpBlockedException>(() => app.Partner.PostAsync("/open", Form(Gzip(Utf8("hello")))));
    }

    [Fact]
    public async Task A_WebSocket_is_not_opened_since_its_messages_would_go_unseen()
    {
        await using var app = await GuardedApp.StartAsync();
        using var socket = new System.Net.WebSockets.ClientWebSocket();

        var failure = await Assert.ThrowsAnyAsync<Exception>(() =>
            socket.ConnectAsync(new($"ws://{app.Client.BaseAddress!.Authority}/open"), app.Partner, default)
        );

        Assert.IsType<CpBlockedException>(failure.GetBaseException());
    }

    [Fact]
    public async Task A_body_beyond_the_size_limit_is_not_sent()
    {
        await using var app = await GuardedApp.StartAsync(options => options.Policy.SizeLimit = 10);
        var body = System.Net.Http.Json.JsonContent.Create("a text of no stated length");

        var blocked = await Assert.ThrowsAsync<CpBlockedException>(() => app.Partner.PostAsync("/open", body));

        Assert.Contains("more than 10 bytes", blocked.Message, StringComparison.Ordinal);
    }
}
