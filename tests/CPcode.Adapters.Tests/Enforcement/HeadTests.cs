using System.Buffers.Text;
using System.Net.Http.Json;
using CPcode.AspNetCore;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using static CPcode.Adapters.Tests.Enforcement.Bodies;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Adapters.Tests.Enforcement;

/// <summary>URLs and headers, the values that are no secrets, and the fields that an endpoint allows.</summary>
public sealed class HeadTests
{
    public static readonly string Jwt = string.Join(
        '.',
        new[] { Utf8("""{"alg":"HS256","typ":"JWT"}"""), Utf8("""{"sub":"ann","exp":4102444800}"""), Noise(32) }.Select(
            part => Base64Url.EncodeToString(part)
        )
    );

    private const string Digits = "4539918146843953";
    private const string Random = "Zq7Kx2Wv5MadeUp4Jh3Qz8Lm0Tt6";

    [Theory]
    [InlineData("/echo?note=4539+9181+4684+3953", "Accept", "*/*")]
    [InlineData("/echo?api_key=4539+9181+4684+3953", "Accept", "*/*")]
    [InlineData($"/echo?{Digits}", "Accept", "*/*")]
    [InlineData($"/echo?a=1&ssn={Planted.Ssn}", "Accept", "*/*")]
    [InlineData($"/echo?password={Planted.Password}", "Accept", "*/*")]
    [InlineData($"/cards/{Digits}/bills", "Accept", "*/*")]
    [InlineData("/echo", "Cookie", $"lang=en; last={Digits}")]
    [InlineData("/echo", "Cookie", $"ssn={Planted.Ssn}; lang=en")]
    [InlineData("/echo", "Cookie", $"password={Planted.Password}")]
    [InlineData("/echo", "Referer", "https://shop.test/pay?c=4539%209181%204684%203953&x=1")]
    [InlineData("/echo", "Referer", $"https://shop.test/in?pwd={Planted.Password}")]
    [InlineData("/echo", "X-Note", Digits)]
    [InlineData("/echo", "X-Ssn", Planted.Ssn)]
    [InlineData("/echo", "X-Note", $"my password is {Planted.Password}")]
    [InlineData("/echo", "X-Forwarded-For", Digits)]
    [InlineData("/echo", "baggage", $"card={Digits},tenant=7")]
    public async Task A_value_in_a_URL_or_a_header_is_blocked_both_ways(string url, string header, string value)
    {
        await using var app = await GuardedApp.StartAsync();

        using var response = await app.Client.SendAsync(Get(url, header, value));

        Assert.Equal(422, (int)response.StatusCode);
        await Assert.ThrowsAsync<CpBlockedException>(() => app.Partner.SendAsync(Get(url, header, value)));
        Planted.AssertAbsentFrom(string.Concat(app.Log));
    }

    [Fact]
    public async Task A_requests_own_credentials_pass_both_ways()
    {
        await using var app = await GuardedApp.StartAsync();
        (string Url, string Header, string Value)[] requests =
        [
            ("/echo", "Authorization", $"Bearer {Jwt}"),
            ("/echo", "Authorization", $"Basic {Convert.ToBase64String(Utf8($"ann:{Planted.Password}"))}"),
            ("/echo", "X-Api-Key", Random),
            ("/echo", "x-amzn-oidc-data", Jwt),
            (
                "/echo",
                "Cookie",
                $".AspNetCore.Cookies={Base64Url.EncodeToString(Noise(900))}; sessionid={Random}; me={Jwt}"
            ),
            ("/echo", "Cookie", "_ga=GA1.2.1234567890.1735689600; _fbp=fb.1.1735689600123.1116446470"),
            ("/echo", "traceparent", "00-4bf92f3577b34da6a3ce929d0e0e4736-4539918146843953-01"),
            ("/echo", "Referer", $"https://shop.test/reset?token={Random}"),
            ($"/echo?access_token={Jwt}&apikey={Random}&sig={Random}%3D&code={Random}", "Accept", "*/*"),
        ];

        await Assert.AllAsync(requests, async request =>
        {
            using var response = await app.Partner.SendAsync(Get(request.Url, request.Header, request.Value));
            Assert.Equal(200, (int)response.StatusCode);
        });
    }

    [Fact]
    public async Task Tokens_that_are_no_secrets_pass()
    {
        await using var app = await GuardedApp.StartAsync();
        string[] names =
        [
            "progressToken",
            "captchaToken",
            "deviceToken",
            "paymentToken",
            "cursor",
            "nextCursor",
            "pageToken",
            "g-recaptcha-response",
        ];
        string[] values =
        [
            Random,
            Convert.ToHexStringLower(Noise(32)),
            Convert.ToBase64String(Noise(600)),
            $"{Guid.Empty}".Replace('0', '7'),
            Convert.ToBase64String(Utf8($$"""{"id":812,"key":"{{Random}}"}""")),
        ];

        await Assert.AllAsync(values, async value =>
            Assert.Equal(
                200,
                (await app.PostAsync("/echo", JsonContent.Create(names.ToDictionary(name => name, _ => value)))).Status
            )
        );
        Assert.Equal(422, (await app.PostAsync("/echo", JsonContent.Create(new { paymentSecret = Random }))).Status);
    }

    [Theory]
    [InlineData("quoted-printable", "Pay with 4539 91=\r\n81 4684 3953", 422)]
    [InlineData("Quoted-Printable", "=34539=209181=204684=203953", 422)]
    [InlineData("quoted-printable", "Gr=C3=BC=C3=9Fe", 200)]
    [InlineData("base64", "NDUzOSA5\r\nMTgxIDQ2\r\nODQgMzk1Mw==", 422)]
    [InlineData("base64", "aGVsbG8=", 200)]
    [InlineData("x-own", "hello", 422)]
    public async Task A_parts_transfer_encoding_is_undone(string encoding, string text, int status)
    {
        await using var app = await GuardedApp.StartAsync();
        var part = new StringContent(text) { Headers = { { "Content-Transfer-Encoding", encoding } } };

        Assert.Equal(status, (await app.PostAsync("/echo", new MultipartFormDataContent { { part, "note" } })).Status);
    }

    [Theory]
    [InlineData("/login")]
    [InlineData("/account")]
    public async Task An_endpoint_or_a_controller_allows_a_field_and_still_checks_the_others(string path)
    {
        await using var app = await GuardedApp.StartAsync(
            add: builder => builder.Services.AddControllers().AddApplicationPart(typeof(HeadTests).Assembly),
            map: web =>
            {
                web.MapPost("/login", () => "in").WithCPcodePolicy(policy => policy.AllowedFields.Add("password"));
                web.MapControllers();
            }
        );
        var random = new Random(26);
        var printable = Enumerable.Range(' ', 95).Select(code => (char)code).ToArray();
        var passwords = Enumerable
            .Range(0, 60)
            .Select(_ => random.GetString(printable, random.Next(6, 40)))
            .Append(Planted.Card)
            .Append(Jwt);

        await Assert.AllAsync(passwords, async password =>
        {
            Assert.Equal((200, "in"), await app.PostAsync(path, JsonContent.Create(new { user = "ann", password })));
            Assert.Equal(
                (200, "in"),
                await app.PostAsync(
                    path,
                    new FormUrlEncodedContent([new("user", "ann"), new("Input.Password", password)])
                )
            );
            Assert.Equal(
                (200, "in"),
                await app.PostAsync(path, new MultipartFormDataContent { { new StringContent(password), "password" } })
            );
        });
        Assert.Equal(
            422,
            (await app.PostAsync(path, JsonContent.Create(new { password = "x", user = Planted.Card }))).Status
        );
        Assert.Equal(422, (await app.PostAsync("/echo", new StringContent(Login))).Status);
    }

    [Fact]
    public async Task A_client_allows_its_credentials()
    {
        await using var app = await GuardedApp.StartAsync(add: builder =>
            builder
                .Services.AddHttpClient("tokens")
                .AddCPcodeHandler(policy => policy.AllowedFields.Add("client_secret"))
        );
        var client = app.Services.GetRequiredService<IHttpClientFactory>().CreateClient("tokens");
        static FormUrlEncodedContent Grant() =>
            new([new("grant_type", "client_credentials"), new("client_secret", Random)]);

        using var response = await client.PostAsync(new Uri(app.Client.BaseAddress!, "/open"), Grant());

        Assert.True(response.IsSuccessStatusCode);
        await Assert.ThrowsAsync<CpBlockedException>(() => app.Partner.PostAsync("/open", Grant()));
    }

    [Fact]
    public async Task An_endpoint_chooses_among_all_rules_and_hides_its_own_fields()
    {
        await using var app = await GuardedApp.StartAsync(
            options => options.Only.Add("secrets"),
            map: web =>
                web.MapPost("/own", (Microsoft.AspNetCore.Http.HttpRequest request) =>
                        new StreamReader(request.Body).ReadToEndAsync()
                    )
                    .WithMetadata(new CPcodePolicyAttribute { Only = ["pci"], HiddenFields = ["ward"] })
        );

        Assert.Equal(200, (await app.PostAsync("/echo", new StringContent(WithCard))).Status);
        Assert.Equal(422, (await app.PostAsync("/own", new StringContent(WithCard))).Status);
        Assert.Equal(
            (200, """{"ward":"[hidden-field]"}"""),
            await app.PostAsync("/own", JsonContent.Create(new { ward = "B" }))
        );
    }

    private static HttpRequestMessage Get(string url, string header, string value)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.TryAddWithoutValidation(header, value);
        return request;
    }
}

[CPcodePolicy(AllowedFields = ["password"])]
public sealed class AccountController : ControllerBase
{
    [HttpPost("/account")]
    public IActionResult LogIn() => Content("in");
}
