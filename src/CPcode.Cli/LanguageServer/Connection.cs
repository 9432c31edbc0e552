using System.Text.Json;
using System.Text.Json.Serialization;
using CPcode.Cli.LanguageServer.Protocol;
using StreamJsonRpc;

namespace CPcode.Cli.LanguageServer;

/// <summary>
/// The link to the editor, and the protocol's life cycle. Handlers run one at a
/// time and in order, so they need no locks.
/// </summary>
internal sealed class Connection : IDisposable
{
    private readonly SystemTextJsonFormatter _formatter = new()
    {
        JsonSerializerOptions = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new LenientStringConverter() },
        },
    };

    private readonly TaskCompletionSource _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly JsonRpc _rpc;
    private volatile Phase _phase;

    public Connection(Stream input, Stream output)
    {
        _rpc = new JsonRpc(new HeaderDelimitedMessageHandler(output, input, _formatter));
        _rpc.Disconnected += (_, _) => Defer(() => _exit.TrySetResult());
        Register("exit", (JsonElement? _ = null) => _exit.TrySetResult());
        Register("shutdown", (JsonElement? _ = null) =>
        {
            CheckRunning();
            _phase = Phase.ShutDown;
        });
    }

    private enum Phase
    {
        Starting,
        Running,
        ShutDown,
    }

    public void OnInitialize(Func<InitializeParams, object> handle) =>
        Register("initialize", (InitializeParams parameters) =>
        {
            var result =
                _phase == Phase.Starting
                    ? handle(parameters)
                    : throw Errors.InvalidRequest("The server is already initialized.");
            _phase = Phase.Running;
            return result;
        });

    public void OnRequest<T>(string method, Func<T, object?> handle) => Register(method, (T parameters) =>
        {
            CheckRunning();
            return handle(parameters);
        });

    public void OnNotification<T>(string method, Action<T> handle) => Register(method, (T parameters) =>
        {
            if (_phase == Phase.Running)
            {
                Guard(() => handle(parameters));
            }
        });

    public void Notify(string method, object parameters) => _ = _rpc.NotifyWithParameterObjectAsync(method, parameters);

    /// <summary>Sends a request whose answer does not matter.</summary>
    public void Ask(string method, object parameters) => _ = _rpc.InvokeWithParameterObjectAsync(method, parameters);

    /// <summary>Does some work after the messages that have already arrived.</summary>
    public void Defer(Action work) => _rpc.SynchronizationContext!.Post(_ => Guard(work), null);

    /// <returns>Whether the client asked for a shutdown before it left.</returns>
    public bool Serve(CancellationToken cancellation)
    {
        _rpc.StartListening();
        _exit.Task.Wait(cancellation);
        return _phase == Phase.ShutDown;
    }

    public void Dispose()
    {
        _rpc.Dispose();
        _formatter.Dispose();
    }

    // A request's failure becomes its response. Other work has nobody to answer, and editors keep this stream as a log.
    private static void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            Console.Error.WriteLine(failure);
        }
    }

    private void CheckRunning()
    {
        if (_phase != Phase.Running)
        {
            throw _phase == Phase.Starting
                ? Errors.NotInitialized()
                : Errors.InvalidRequest("The server has shut down.");
        }
    }

    private void Register(string method, Delegate handler) =>
        _rpc.AddLocalRpcMethod(
            handler.Method,
            handler.Target,
            new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true }
        );
}
