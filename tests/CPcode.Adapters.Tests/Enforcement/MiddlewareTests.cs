using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using static CPcode.Adapters.Tests.Enforcement.Bodies;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Adapters.Tests.Enforcement;

public sealed class MiddlewareTests
{
    private const string Part = "--edge\r\nContent-Disposition: form-data; name=a\r\n\r\nhello\r\n";
    private const string FormType = "multipart/form-data; boundary=edge";

    [Fact]
    public async Task Clean_content_arrives_unchanged_and_its_decision_is_logged()
    {
        await using var app = await GuardedApp.StartAsync();

        Assert.Equal((200, "Grüße"), await app.PostAsync("/echo", new StringContent("Grüße")));
        Assert.Equal((200, $"{Part}--edge--"), await app.PostAsync("/echo", Of(Utf8($"{Part}--edge--"), FormType)));
        Assert.Equal((200, WithCard), await app.PostAsync("/open", new StringContent(WithCard)));
        Assert.Equal(["Passed upload to /echo: clean", "Passed upload to /echo: clean"], app.Log);
    }

    [Fact]
    public async Task A_value_is_blocked_wherever_a_body_holds_it()
    {
        await using var app = await GuardedApp.StartAsync();
        HttpContent[] bodies =
        [
            new StringContent(WithCard),
            new StringContent(WithCard, Encoding.Unicode),
            new FormUrlEncodedContent([new("note", WithCard)]),
            new MultipartFormDataContent { { new StringContent(Planted.Ssn), "ssn" } },
            Compressed(WithCard, "gzip"),
            Compressed(WithCard, "deflate"),
            Compressed(WithCard, "br"),
            Form(Zip(("a.txt", Utf8(WithCard)))),
            Form(Utf8("hello"), $"card {Planted.Card}.txt"),
            Of(Utf8($"{WithCard}\r\n{Part}--edge--"), FormType),
            Of(Utf8($"{Part}--edge--\r\n{WithCard}"), FormType),
            Of(Utf8(WithCard), "text/plain; charset=utf-16"),
        ];

        await Assert.AllAsync(bodies, async body =>
        {
            var (status, answer) = await app.PostAsync("/echo", body);
            Assert.Equal(422, status);
            Assert.Contains("It holds sensitive data", answer, StringComparison.Ordinal);
            Planted.AssertAbsentFrom(answer);
        });
        Assert.Equal(bodies.Length, app.Log.Count(line => line.StartsWith("Blocked", StringComparison.Ordinal)));
        Planted.AssertAbsentFrom(string.Concat(app.Log));
    }

    [Fact]
    public async Task What_cannot_be_checked_is_blocked_unless_the_host_lets_it_pass()
    {
        await using var strict = await GuardedApp.StartAsync();
        await using var lenient = await GuardedApp.StartAsync(options => options.Policy.BlockIncomplete = false);
        Func<HttpContent>[] bodies =
        [
            () => Of(Utf8("not packed"), "text/plain", "gzip"),
            () => Of(Gzip(Utf8("cut short"))[..^9], "text/plain", "gzip"),
            () => Of([.. Gzip(Utf8("more follows")), .. Noise(20)], "text/plain", "gzip"),
            () => Of(Utf8("hello"), "text/plain", "own"),
            () => Of(Utf8("hello"), "text/plain; charset=utf-7"),
            () => Of(Utf8(Part), FormType),
            () => Of(Utf8(Part), "multipart/form-data"),
            () => Form(Noise(1000)),
        ];

        await Assert.AllAsync(bodies, async body =>
        {
            var (status, answer) = await strict.PostAsync("/echo", body());
            Assert.Equal(422, status);
            Assert.Contains("could not be fully checked", answer, StringComparison.Ordinal);
            Assert.Equal(200, (await lenient.PostAsync("/echo", body())).Status);
            Assert.StartsWith("Passed upload to /echo: incomplete", lenient.Log.Last(), StringComparison.Ordinal);
        });
    }

    [Fact]
    public async Task An_endpoint_redacts_text_and_blocks_what_it_cannot_rewrite()
    {
        await using var app = await GuardedApp.StartAsync();
        var field = Part.Replace("name=a\r\n\r\nhello", $"name=ssn\r\n\r\n{Planted.Ssn}", StringComparison.Ordinal);

        Assert.Equal(
            (200, "Pay with [payment-card] today."),
            await app.PostAsync("/redacted", Compressed(WithCard, "br"))
        );
        Assert.Equal(
            (200, $"{Part}{field.Replace(Planted.Ssn, "[us-ssn]", StringComparison.Ordinal)}--edge--"),
            await app.PostAsync("/redacted", Of(Utf8($"{Part}{field}--edge--"), FormType))
        );
        Assert.Equal(422, (await app.PostAsync("/redacted", Form(Zip(("a.txt", Utf8(WithCard)))))).Status);
        Assert.Equal(422, (await app.PostAsync("/redacted", Form(Utf8("hello"), $"card {Planted.Card}.txt"))).Status);
    }

    [Fact]
    public async Task A_password_is_blocked_and_never_rewritten()
    {
        await using var app = await GuardedApp.StartAsync();

        Assert.Equal(422, (await app.PostAsync("/redacted", new StringContent(Login))).Status);
        Assert.Equal("Blocked upload to /redacted: 1 password", Assert.Single(app.Log));
    }

    [Fact]
    public async Task A_password_that_is_only_logged_is_not_rewritten_along_with_a_card()
    {
        await using var app = await GuardedApp.StartAsync(options => options.Policy.Actions["secrets"] = CpAction.Log);

        var (status, problem) = await app.PostAsync("/redacted", new StringContent($"{Login}\n{WithCard}"));

        Assert.Equal((200, Login), await app.PostAsync("/redacted", new StringContent(Login)));
        Assert.Equal(422, status);
        Assert.Contains("""["payment-card","password"]""", problem, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_password_that_only_the_redactor_sees_is_not_rewritten_either()
    {
        await using var app = await GuardedApp.StartAsync();

        // A field's name labels a file's text only when that is redacted.
        using var form = new MultipartFormDataContent
        {
            { new StringContent("made-Up4Tests"), "password", "a.txt" },
            { new StringContent(WithCard), "note" },
        };

        Assert.Equal(422, (await app.PostAsync("/redacted", form)).Status);
    }

    [Theory]
    [InlineData("high", "us-ssn", 200)]
    [InlineData("pci", "high", 200)]
    [InlineData("payment-card", "pci", 200)]
    [InlineData("pci", "payment-card", 422)]
    [InlineData("high", "pci", 422)]
    public async Task A_name_beats_a_tag_and_a_tag_a_severity(string logged, string blocked, int status)
    {
        await using var app = await GuardedApp.StartAsync(options =>
            (options.Policy.Actions[logged], options.Policy.Actions[blocked]) = (CpAction.Log, CpAction.Block)
        );

        Assert.Equal(status, (await app.PostAsync("/echo", new StringContent(WithCard))).Status);
        Assert.EndsWith(": 1 payment-card", Assert.Single(app.Log), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, 200, "pictures not read: 1")]
    [InlineData(true, 422, "incomplete: notes.bin > a.png: It is a picture, and text in pictures is not read.")]
    public async Task Pictures_and_hits_that_are_set_aside_are_logged_and_can_block(
        bool blocks,
        int status,
        string picture
    )
    {
        await using var app = await GuardedApp.StartAsync(options =>
            (options.Policy.BlockSetAside, options.Policy.Pictures) = (
                blocks,
                blocks ? CpPictures.Incomplete : CpPictures.Skip
            )
        );

        Assert.Equal(status, (await app.PostAsync("/echo", Form(Zip(("a.png", Png))))).Status);
        Assert.Equal(status, (await app.PostAsync("/echo", new StringContent($"Order no. {Planted.Card}"))).Status);
        Assert.Equal([picture, "payment-card set aside by a label"], app.Log.Select(line => line.Split(": ", 2)[1]));
    }

    [Fact]
    public async Task A_files_name_cannot_bring_a_secret_or_a_line_into_the_log()
    {
        await using var app = await GuardedApp.StartAsync();

        await app.PostAsync("/echo", Form(Zip(($"{Planted.Card}\nPassed \u001b[2J.bin", Noise(1000)))));

        Planted.AssertAbsentFrom(Assert.Single(app.Log));
        Assert.Contains("[payment-card] Passed  [2J.bin", app.Log.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_body_beyond_the_size_limit_is_refused_whatever_the_policy()
    {
        await using var app = await GuardedApp.StartAsync(options =>
            (options.Policy.SizeLimit, options.Policy.BlockIncomplete) = (100, false)
        );
        var chunked = new StreamContent(new MemoryStream(new byte[101])) { Headers = { ContentLength = null } };

        Assert.Equal(200, (await app.PostAsync("/echo", new StringContent(new('x', 100)))).Status);
        Assert.Equal(413, (await app.PostAsync("/echo", new StringContent(new('x', 101)))).Status);
        Assert.Equal(413, (await app.PostAsync("/echo", chunked)).Status);
    }

    [Fact]
    public async Task A_check_beyond_the_time_limit_is_refused()
    {
        await using var app = await GuardedApp.StartAsync(options =>
            options.Policy.TimeLimit = TimeSpan.FromSeconds(1)
        );

        Assert.Equal(503, (await app.PostAsync("/echo", Form(EndlessPdf()))).Status);
        Assert.Equal("Refused upload to /echo: It could not be checked within 1 s.", Assert.Single(app.Log));
    }

    [Fact]
    public async Task A_body_that_is_still_coming_takes_no_turn()
    {
        await using var app = await GuardedApp.StartAsync(options => options.ConcurrencyLimit = 1);
        using var slow = new TcpClient("127.0.0.1", app.Client.BaseAddress!.Port);
        using var answers = new StreamReader(slow.GetStream());
        await slow.GetStream()
            .WriteAsync(Utf8("POST /echo HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n"));
        Assert.Equal(("HTTP/1.1 100 Continue", ""), (await answers.ReadLineAsync(), await answers.ReadLineAsync()));

        Assert.Equal(200, (await app.PostAsync("/echo", new StringContent("hello"))).Status);
        await slow.GetStream().WriteAsync(Utf8("hi"));
        Assert.Equal("HTTP/1.1 200 OK", await answers.ReadLineAsync());
    }

    [Fact]
    public async Task A_document_beyond_the_concurrency_limit_is_refused_until_there_is_room_and_a_text_is_not()
    {
        await using var app = await GuardedApp.StartAsync(options => options.ConcurrencyLimit = 1);
        using var leaving = new CancellationTokenSource();
        Task<HttpResponseMessage>[] both = [Send(), Send()];

        using var refused = await await Task.WhenAny(both);

        Assert.Equal(503, (int)refused.StatusCode);
        Assert.Equal(200, (await app.PostAsync("/echo", new StringContent("hello"))).Status);
        await leaving.CancelAsync();
        Assert.True(
            SpinWait.SpinUntil(
                () => app.Log.Last().StartsWith("Abandoned", StringComparison.Ordinal),
                TimeSpan.FromMinutes(1)
            )
        );
        Assert.Equal(200, (await app.PostAsync("/echo", Form(Zip(("a.txt", Utf8("hello")))))).Status);

        Task<HttpResponseMessage> Send() =>
            app.Client.PostAsync("/echo", new ByteArrayContent(EndlessPdf()), leaving.Token);
    }

    [Fact]
    public async Task A_body_that_was_read_earlier_does_not_pass_for_an_empty_one()
    {
        await using var app = await GuardedApp.StartAsync(before: web =>
            web.Use(
                async (HttpContext context, RequestDelegate next) =>
                {
                    await context.Request.ReadFormAsync();
                    await next(context);
                }
            )
        );

        Assert.Equal(500, (await app.PostAsync("/echo", new FormUrlEncodedContent([new("note", WithCard)]))).Status);
    }

    [Fact]
    public async Task A_policy_that_names_no_rule_stops_the_start() =>
        await Assert.ThrowsAsync<Microsoft.Extensions.Options.OptionsValidationException>(() =>
            GuardedApp.StartAsync(options => options.Policy.Actions["payment-cards"] = CpAction.Log)
        );

    private static byte[] EndlessPdf() =>
        new Content.Tests.Pdf.PdfBuilder
        {
            Catalog = "/Names<</Dests 7 0 R>>",
            Objects = [.. Enumerable.Range(8, 60).Select(next => $"<</Kids[{next} 0 R {next} 0 R]>>"), "<<>>"],
        }.Build();
}
