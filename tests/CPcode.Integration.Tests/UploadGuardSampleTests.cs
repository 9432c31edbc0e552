using System.Net;
using System.Net.Http.Headers;

namespace CPcode.Integration.Tests;

public sealed class UploadGuardSampleTests(UploadGuardServer server) : IClassFixture<UploadGuardServer>
{
    private const string Password = "made-Up4Tests";
    private const string Settings = $"Server=db.example;User Id=shop;Password={Password};";

    [Fact]
    public async Task A_clean_upload_is_accepted()
    {
        Assert.Equal((HttpStatusCode.NoContent, ""), await PostAsync(new StringContent("Table for six at noon.")));
        Assert.Equal((HttpStatusCode.NoContent, ""), await PostAsync(Form("Table for six at noon.")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_secret_at_the_end_of_a_long_upload_is_refused_and_not_echoed(bool asForm)
    {
        var text = string.Concat(Enumerable.Repeat("Nothing to see on this line.\n", 20_000)) + Settings;

        var (status, body) = await PostAsync(asForm ? Form(text) : new StringContent(text));

        Assert.Equal(HttpStatusCode.UnprocessableEntity, status);
        Assert.Contains("connection-string-password", body, StringComparison.Ordinal);
        Assert.DoesNotContain(Password, body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("text/plain", "gzip")]
    [InlineData("application/x-www-form-urlencoded", null)]
    [InlineData("multipart/form-data", null)]
    [InlineData("multipart/form-data; boundary=edge", null)]
    public async Task What_cannot_be_checked_is_refused(string type, string? encoding)
    {
        var content = new StringContent(
            "--edge\r\nContent-Disposition: form-data; name=a\r\n\r\ncut short",
            MediaTypeHeaderValue.Parse(type)
        );
        if (encoding is not null)
        {
            content.Headers.ContentEncoding.Add(encoding);
        }

        var (status, body) = await PostAsync(content);

        Assert.Equal(HttpStatusCode.UnprocessableEntity, status);
        Assert.Contains("could not be fully checked", body, StringComparison.Ordinal);
    }

    private static MultipartFormDataContent Form(string text) =>
        new() { { new StringContent("Notes"), "title" }, { new StringContent(text), "file", "notes.txt" } };

    private async Task<(HttpStatusCode Status, string Body)> PostAsync(HttpContent content)
    {
        using (content)
        {
            using var response = await server.Client.PostAsync("/upload", content);
            return (response.StatusCode, await response.Content.ReadAsStringAsync());
        }
    }
}
