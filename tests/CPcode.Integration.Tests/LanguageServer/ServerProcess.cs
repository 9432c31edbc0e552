using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CPcode.Integration.Tests.LanguageServer;

/// <summary>The real <c>cpcode lsp</c>. The framing is written out here, so that the server's library does not test itself.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Tool _tool = new();
    private readonly Process _process;
    private readonly Task<string> _log;
    private readonly Timer _hangGuard;
    private int _lastId;

    public ServerProcess()
    {
        _process = _tool.Start("lsp", "--stdio");
        _log = _process.StandardError.ReadToEndAsync();
        _hangGuard = new Timer(_ => _process.Kill(), null, TimeSpan.FromMinutes(2), Timeout.InfiniteTimeSpan);
    }

    public TemporaryFolder Folder => _tool.Folder;

    /// <summary>The notifications and requests that the server has sent so far.</summary>
    public List<JsonNode> Received { get; } = [];

    public JsonNode Request(string method, object? parameters)
    {
        var id = ++_lastId;
        Send(
            JsonSerializer.Serialize(
                new
                {
                    jsonrpc = "2.0",
                    id,
                    method,
                    @params = parameters,
                }
            )
        );
        var message = Receive();
        while (message["method"] is not null || (int?)message["id"] != id)
        {
            message = Receive();
        }

        return message;
    }

    public void Notify(string method, object? parameters) =>
        Send(
            JsonSerializer.Serialize(
                new
                {
                    jsonrpc = "2.0",
                    method,
                    @params = parameters,
                }
            )
        );

    public void Send(string json)
    {
        _process.StandardInput.BaseStream.Write(
            Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}")
        );
        _process.StandardInput.BaseStream.Flush();
    }

    public JsonNode Receive()
    {
        var length = 0;
        for (var header = ReadLine(); header.Length > 0; header = ReadLine())
        {
            length = header.Split(':') is ["Content-Length", var value]
                ? int.Parse(value, CultureInfo.InvariantCulture)
                : length;
        }

        var body = new byte[length];
        _process.StandardOutput.BaseStream.ReadExactly(body);
        var message = JsonNode.Parse(body)!;
        if (message["method"] is not null)
        {
            Received.Add(message);
        }

        return message;
    }

    public void CloseInput() => _process.StandardInput.Close();

    public (int Status, string Log) WaitForExit()
    {
        _process.WaitForExit();
        return (_process.ExitCode, _log.Result);
    }

    public void Dispose()
    {
        _hangGuard.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _tool.Dispose();
    }

    private string ReadLine()
    {
        var line = new StringBuilder();
        for (int next; (next = _process.StandardOutput.BaseStream.ReadByte()) != '\n'; )
        {
            line.Append(next >= 0 ? (char)next : throw new EndOfStreamException($"The server ended. {_log.Result}"));
        }

        return line.ToString().TrimEnd('\r');
    }
}
