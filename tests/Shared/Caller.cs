using System.Buffers.Binary;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace CPcode.Tests;

internal enum Protocol
{
    Http,
    Icap,
    Milter,
}

internal enum Verdict
{
    Passed,
    Blocked,

    /// <summary>The status 503, or 451 for mail.</summary>
    TryLater,

    /// <summary>Any other answer, or none.</summary>
    Broken,
}

/// <summary>One connection to a server on loopback. It speaks the bare protocol, so that it can stop or leave at any point.</summary>
internal sealed class Caller(Protocol protocol, int port) : IDisposable
{
    private const int MilterChunkSize = 65535;

    private readonly TcpClient _client = new(AddressFamily.InterNetwork) { NoDelay = true };

    /// <summary>The start of the last answer.</summary>
    public string Answer { get; private set; } = "";

    public static async Task<Verdict> AskAsync(Protocol protocol, int port, byte[] content, string headers = "")
    {
        using var caller = new Caller(protocol, port);
        return await caller.AskAsync(RequestFor(protocol, content, headers));
    }

    /// <summary>All that a client sends for some content. A mail has it as its body, after the headers.</summary>
    public static byte[] RequestFor(Protocol protocol, byte[] content, string headers = "")
    {
        var head = $"POST /v1/scan HTTP/1.1\r\nHost: localhost\r\n{headers}Content-Length: {content.Length}\r\n\r\n";
        var icap =
            $"REQMOD icap://localhost/dlp ICAP/1.0\r\nAllow: 204\r\nEncapsulated: req-hdr=0, req-body={head.Length}\r\n\r\n";
        return protocol switch
        {
            Protocol.Http => [.. Bytes(head), .. content],
            Protocol.Icap => [.. Bytes($"{icap}{head}{content.Length:x}\r\n"), .. content, .. "\r\n0\r\n\r\n"u8],
            _ => MailFor(content, headers),
        };
    }

    public async Task<Verdict> AskAsync(byte[] request)
    {
        await SendAsync(request);
        return await ReadVerdictAsync();
    }

    /// <summary>A server that has refused may hang up before all is sent, which is no failure yet.</summary>
    public async Task SendAsync(ReadOnlyMemory<byte> bytes)
    {
        if (!_client.Connected)
        {
            await _client.ConnectAsync(IPAddress.Loopback, port);
        }

        await _client.Client.SendAsync(bytes).AsTask().ContinueWith(sent => sent.Exception, TaskScheduler.Default);
    }

    public async Task<Verdict> ReadVerdictAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        try
        {
            using var answers = new NetworkStream(_client.Client, ownsSocket: false);
            Answer = await (
                protocol == Protocol.Milter
                    ? ReadReplyAsync(answers, patience.Token)
                    : ReadResponseAsync(answers, patience.Token)
            );
        }
        catch (Exception gone) when (gone is IOException or OperationCanceledException)
        {
            Answer = gone.GetType().Name;
        }

        return Answer switch
        {
            "a" => Verdict.Passed,
            _ when Has("ICAP/1.0 204") || Has("\"status\":\"clean\"") => Verdict.Passed,
            _ when Has("sensitive data") || Has("\"status\":\"matched\"") => Verdict.Blocked,
            _ when Has("HTTP/1.1 503") || Has("y451 ") => Verdict.TryLater,
            _ => Verdict.Broken,
        };

        bool Has(string text) => Answer.Contains(text, StringComparison.Ordinal);
    }

    public void Dispose() => _client.Dispose();

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    private static byte[] MailFor(byte[] body, string headers)
    {
        using var packets = new MemoryStream();
        Add('O', [0, 0, 0, 6, 0, 0, 0, 0, 0, 0, 0, 0]);
        Add('M', Bytes("<ann@example.com>\0"));
        Add('R', Bytes("<bob@example.org>\0"));
        Add('R', Bytes("<cy@example.org>\0"));
        foreach (var header in $"Subject: Hello\r\n{headers}".Split("\r\n", StringSplitOptions.RemoveEmptyEntries))
        {
            Add('L', Bytes($"{string.Join('\0', header.Split(": ", 2))}\0"));
        }

        Add('N', []);
        for (var start = 0; start < body.Length; start += MilterChunkSize)
        {
            Add('B', body.AsSpan(start, Math.Min(MilterChunkSize, body.Length - start)));
        }

        Add('E', []);
        return packets.ToArray();

        void Add(char command, ReadOnlySpan<byte> data)
        {
            byte[] head = [0, 0, 0, 0, (byte)command];
            BinaryPrimitives.WriteInt32BigEndian(head, data.Length + 1);
            packets.Write(head);
            packets.Write(data);
        }
    }

    /// <summary>The first reply that is a verdict, with its letter.</summary>
    private static async Task<string> ReadReplyAsync(Stream answers, CancellationToken cancellation)
    {
        var length = new byte[sizeof(int)];
        while (true)
        {
            await answers.ReadExactlyAsync(length, cancellation);
            var reply = new byte[BinaryPrimitives.ReadInt32BigEndian(length)];
            await answers.ReadExactlyAsync(reply, cancellation);
            if (reply[0] is not ((byte)'c' or (byte)'O'))
            {
                return Encoding.Latin1.GetString(reply);
            }
        }
    }

    private async Task<string> ReadResponseAsync(Stream answers, CancellationToken cancellation)
    {
        var (buffer, response) = (new byte[4096], "");
        while (!IsWhole(response))
        {
            response += Encoding.Latin1.GetString(
                buffer,
                0,
                await answers.ReadAtLeastAsync(buffer, 1, cancellationToken: cancellation)
            );
        }

        return response;
    }

    private bool IsWhole(string response)
    {
        if (response.Split("\r\n\r\n", 2) is not [var head, var body])
        {
            return false;
        }

        if (protocol == Protocol.Http && head.Split("Content-Length: ") is [_, var length])
        {
            return body.Length >= int.Parse(length.Split('\r')[0], CultureInfo.InvariantCulture);
        }

        return head.Contains("null-body=0", StringComparison.Ordinal)
            || body.EndsWith("\r\n0\r\n\r\n", StringComparison.Ordinal);
    }
}
