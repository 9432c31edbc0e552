using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CPcode.Adapters.Tests;

/// <summary>OpenAI's chat completions on loopback. A stream parts its text into pieces of three characters.</summary>
internal sealed class ModelServer : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly Func<string, Reply> _answer;

    /// <param name="answer">Gives the reply to a request's body.</param>
    public ModelServer(Func<string, Reply> answer)
    {
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Address = new($"http://{free.LocalEndpoint}/");
        }

        _answer = answer;
        _listener.Prefixes.Add(Address.AbsoluteUri);
        _listener.Start();
        _ = Task.Run(Serve);
    }

    public Uri Address { get; }

    public List<string> Requests { get; } = [];

    public void Dispose() => _listener.Close();

    private static string Completion(string part, object message, string? finish) =>
        JsonSerializer.Serialize(
            new
            {
                id = "1",
                created = 1,
                model = "m",
                choices = new[]
                {
                    new Dictionary<string, object?>
                    {
                        ["index"] = 0,
                        [part] = message,
                        ["finish_reason"] = finish,
                    },
                },
            }
        );

    private static string Body(Reply reply, bool isStream)
    {
        var calls = reply.Calls.Select(
            (call, index) =>
                new
                {
                    index,
                    id = $"call{index}",
                    type = "function",
                    function = new
                    {
                        name = call.Tool,
                        arguments = JsonSerializer.Serialize(new { value = call.Value }),
                    },
                }
        );
        var finish = reply.Calls.Length > 0 ? "tool_calls" : "stop";
        if (!isStream)
        {
            return Completion(
                "message",
                new
                {
                    role = "assistant",
                    content = reply.Text,
                    tool_calls = calls,
                },
                finish
            );
        }

        var events = reply
            .Text.Chunk(3)
            .Select(piece => Completion("delta", new { role = "assistant", content = new string(piece) }, null))
            .Concat(
                calls.Select(call => Completion("delta", new { role = "assistant", tool_calls = new[] { call } }, null))
            )
            .Append(Completion("delta", new { }, finish))
            .Append("[DONE]");
        return string.Concat(events.Select(data => $"data: {data}\n\n"));
    }

    private async Task Serve()
    {
        while (true)
        {
            var context = await _listener.GetContextAsync();
            var request = await new StreamReader(context.Request.InputStream).ReadToEndAsync();
            Requests.Add(request);
            var isStream = (bool?)JsonNode.Parse(request)!["stream"] ?? false;
            context.Response.ContentType = isStream ? "text/event-stream" : "application/json";
            var reply = _answer(request);
            context.Response.Close(Encoding.UTF8.GetBytes(reply.Body ?? Body(reply, isStream)), willBlock: true);
        }
    }

    internal sealed record Reply(string Text, params (string Tool, string Value)[] Calls)
    {
        /// <summary>The whole body, for another API than chat completions.</summary>
        public string? Body { get; init; }
    }
}
