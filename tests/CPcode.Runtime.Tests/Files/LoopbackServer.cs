using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace CPcode.Runtime.Tests.Files;

/// <summary>An HTTP server on 127.0.0.1 that sends what it is told to, well formed or not, and then waits for the client to hang up.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();

    public LoopbackServer()
    {
        _listener.Start();
        Origin = $"http://{_listener.LocalEndpoint}";
        _ = Task.Run(AcceptAsync);
    }

    public string Origin { get; }

    /// <summary>The head of each request so far.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>The response for a path.</summary>
    public Func<string, byte[]> Respond { get; set; } = _ => Response(200, "body");

    public static byte[] Response(int status, string body = "", string headers = "") =>
        Response(status, Encoding.UTF8.GetBytes(body), headers);

    public static byte[] Response(int status, byte[] body, string headers = "") =>
        [
            .. Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {status} Status\r\nConnection: close\r\nContent-Length: {body.Length}\r\n{headers}\r\n"
            ),
            .. body,
        ];

    public static byte[] Redirect(string location) =>
        Response(302, "", $"Location: {location}\r\nSet-Cookie: id=1\r\n");

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync(_stop.Token));
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        var stream = connection.GetStream();
        using var reader = new StreamReader(stream);
        var head = "";
        while (await reader.ReadLineAsync(_stop.Token) is { Length: > 0 } line)
        {
            head += line + "\n";
        }

        Requests.Enqueue(head);
        await stream.WriteAsync(Respond(head.Split(' ')[1]), _stop.Token);
        await reader.ReadToEndAsync(_stop.Token);
    }
}
