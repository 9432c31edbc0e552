using System.Net;
using System.Text.Json;
using CPcode.Content.Tests.Pdf;

namespace CPcode.Integration.Tests;

public sealed class UploadGuardServer() : SampleServer("UploadGuard");

public sealed class UploadGuardSampleTests(UploadGuardServer server) : IClassFixture<UploadGuardServer>
{
    [Fact]
    public async Task A_clean_upload_is_accepted() =>
        Assert.Equal((HttpStatusCode.NoContent, ""), await UploadAsync(Pdf("Table for six at noon.")));

    [Fact]
    public async Task The_samples_own_rule_tells_the_sender_why() =>
        Assert.Equal(
            (HttpStatusCode.UnprocessableEntity, "Board papers stay in the data room."),
            await UploadAsync(Pdf("Board confidential"))
        );

    [Fact]
    public async Task A_PDF_that_overflows_the_parsers_stack_is_refused_and_the_next_request_is_served()
    {
        var looping = new PdfBuilder { Catalog = "/Names<</Dests 7 0 R>>", Objects = ["<</Kids[7 0 R]>>"] };

        var (status, detail) = await UploadAsync(looping.Build());

        Assert.Equal(HttpStatusCode.ServiceUnavailable, status);
        Assert.Contains("The parser crashed", detail, StringComparison.Ordinal);
        Assert.Equal((HttpStatusCode.NoContent, ""), await UploadAsync(Pdf("Hello")));
    }

    [Fact]
    public async Task A_comment_is_redacted()
    {
        using var response = await server.Client.PostAsync("/comment", new StringContent($"Use {Tool.Card}."));

        Assert.Equal("Use [payment-card].", await response.Content.ReadAsStringAsync());
    }

    private static byte[] Pdf(string text) => new PdfBuilder($"BT /F 10 Tf 100 400 Td ({text}) Tj ET").Build();

    private async Task<(HttpStatusCode Status, string? Detail)> UploadAsync(byte[] file)
    {
        using var form = new MultipartFormDataContent { { new ByteArrayContent(file), "file", "notes.pdf" } };
        using var response = await server.Client.PostAsync("/upload", form);
        var body = await response.Content.ReadAsStringAsync();
        return (response.StatusCode, body == "" ? "" : JsonElement.Parse(body).GetProperty("detail").GetString());
    }
}
