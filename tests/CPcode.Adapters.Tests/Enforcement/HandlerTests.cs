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

    [Fact]
    public async Task A_file_is_incomplete_without_a_reader_and_checked_with_one()
    {
        await using var without = await GuardedApp.StartAsync();
        await using var with = await GuardedApp.StartAsync(options => options.ReadFile = CpContent.Read);

        var unread = await Assert.ThrowsAsync<CpBlockedException>(() =>
            without.Partner.PostAsync("/open", Form(Gzip(Utf8("hello"))))
        );
        var found = await Assert.ThrowsAsync<CpBlockedException>(() =>
            with.Partner.PostAsync("/open", Form(Gzip(Utf8(WithCard))))
        );
        using var sent = await with.Partner.PostAsync("/open", Form(Gzip(Utf8("hello"))));

        Assert.Equal(
            (CpScanStatus.Incomplete, CpScanStatus.Matched, true),
            (unread.Result!.Status, found.Result!.Status, sent.IsSuccessStatusCode)
        );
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
