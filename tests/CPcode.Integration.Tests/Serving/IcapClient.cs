using System.Net.Sockets;
using System.Text;

namespace CPcode.Integration.Tests.Serving;

/// <summary>Speaks bare ICAP, for what Squid never sends.</summary>
internal sealed class IcapClient(int port) : IDisposable
{
    public const string HttpHead = "POST /a HTTP/1.1\r\nHost: shop.example\r\n\r\n";

    private readonly TcpClient _client = new("127.0.0.1", port) { ReceiveTimeout = 60_000 };

    private StreamReader Answers => field ??= new(_client.GetStream(), Encoding.Latin1);

    /// <summary>Sends a request with a body, and gives the answer's first line.</summary>
    public string? Ask(string headers, string chunks) =>
        Send(
            $"REQMOD icap://localhost/dlp ICAP/1.0\r\n{headers}Encapsulated: req-hdr=0, req-body={HttpHead.Length}\r\n\r\n{HttpHead}{chunks}"
        );

    /// <summary>Gives the answer's first line, and passes over its headers. Null where the server hung up.</summary>
    public string? Send(string text)
    {
        try
        {
            _client.GetStream().Write(Encoding.Latin1.GetBytes(text));
            return ReadBlock().Split("\r\n")[0] is { Length: > 0 } line ? line : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>The lines up to the next empty one.</summary>
    public string ReadBlock()
    {
        var block = new StringBuilder();
        while (Answers.ReadLine() is { Length: > 0 } line)
        {
            block.Append(line).Append("\r\n");
        }

        return block.ToString();
    }

    public void Dispose() => _client.Dispose();
}
