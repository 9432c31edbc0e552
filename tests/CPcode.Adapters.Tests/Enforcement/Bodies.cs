using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text;

namespace CPcode.Adapters.Tests.Enforcement;

internal static class Bodies
{
    public const string Login = """{"user":"ann","password":"made-Up4Tests"}""";
    public const string WithCard = $"Pay with {Planted.Card} today.";

    public static HttpContent Of(byte[] bytes, string type, string? coding = null)
    {
        var content = new ByteArrayContent(bytes) { Headers = { ContentType = MediaTypeHeaderValue.Parse(type) } };
        content.Headers.TryAddWithoutValidation("Content-Encoding", coding is null ? [] : new[] { coding });
        return content;
    }

    public static HttpContent Form(byte[] file, string name = "notes.bin") =>
        new MultipartFormDataContent("edge")
        {
            { new StringContent("Notes"), "title" },
            { Of(file, "application/octet-stream"), "file", name },
        };

    public static HttpContent Compressed(string text, string coding)
    {
        var packed = new MemoryStream();
        using (
            Stream packer = coding switch
            {
                "gzip" => new GZipStream(packed, CompressionLevel.Fastest),
                "deflate" => new ZLibStream(packed, CompressionLevel.Fastest),
                _ => new BrotliStream(packed, CompressionLevel.Fastest),
            }
        )
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return Of(packed.ToArray(), "text/plain", coding);
    }
}
