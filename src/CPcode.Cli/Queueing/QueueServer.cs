using CPcode.Cli.Terminal;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace CPcode.Cli.Queueing;

/// <summary>The connection to NATS, which outlasts the server's restarts.</summary>
internal sealed class QueueServer : IAsyncDisposable
{
    private const int Unavailable = 503;
    private const byte No = 0;
    private const byte Yes = 1;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    private bool _isAway;

    private QueueServer(NatsConnection connection)
    {
        (Connection, JetStream) = (connection, new NatsJSContext(connection));

        // Without a connection a request waits for the next one, and does not fail.
        connection.ConnectionDisconnected += (_, _) =>
        {
            SayAway();
            return ValueTask.CompletedTask;
        };
    }

    public NatsConnection Connection { get; }

    public NatsJSContext JetStream { get; }

    public static async Task<QueueServer> ConnectAsync(string url, CancellationToken cancellation)
    {
        try
        {
            var server = new QueueServer(new(OptionsFor(url)));
            await server.Connection.ConnectAsync();
            await server
                .JetStream.ListStreamNamesAsync(cancellationToken: cancellation)
                .FirstOrDefaultAsync(cancellation);
            return server;
        }
        catch (NatsNoRespondersException)
        {
            throw new UsageException("The NATS server has no JetStream. Start it with -js.");
        }
        catch (Exception failure) when (failure is NatsException or UriFormatException or ArgumentException)
        {
            // The outer message quotes the URL, and so any password in it.
            var cause = failure.InnerException is null ? "Check the URL." : failure.GetBaseException().Message;
            throw new UsageException($"The queue cannot be reached. {cause}");
        }
    }

    /// <summary>Whether the server is away or busy, and has refused nothing.</summary>
    public static bool MayPass(Exception failure, CancellationToken cancellation) =>
        failure switch
        {
            NatsJSApiException refusal => refusal.Error.Code == Unavailable
                && refusal.Error.ErrCode != ScanStream.StoreFailed,
            NatsPayloadTooLargeException => false,
            OperationCanceledException => !cancellation.IsCancellationRequested,
            _ => failure is NatsException or TimeoutException,
        };

    /// <summary>Asks until the server answers. The request must do no harm when it arrives twice.</summary>
    public async Task<T> AskAsync<T>(Func<ValueTask<T>> request, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var answer = await request();
                _isAway = false;
                return answer;
            }
            catch (Exception failure) when (MayPass(failure, cancellation))
            {
                SayAway();
                await Task.Delay(RetryDelay, cancellation);
            }
        }
    }

    /// <summary>
    /// Answers the requests on a subject with yes or no, from when this returns until the result is disposed of.
    /// </summary>
    public async Task<IAsyncDisposable> AnswerAsync(
        string subject,
        Func<byte[], bool> answer,
        CancellationToken cancellation
    )
    {
        var requests = await Connection.SubscribeCoreAsync<byte[]>(subject, cancellationToken: cancellation);
        _ = Task.Run(
            async () =>
            {
                await foreach (var request in requests.Msgs.ReadAllAsync(cancellation))
                {
                    await request.ReplyAsync<byte[]>(
                        [answer(request.Data ?? []) ? Yes : No],
                        cancellationToken: cancellation
                    );
                }
            },
            cancellation
        );
        return requests;
    }

    /// <summary>The answer to a request, which is no if it does not come in time. Null if nobody listens.</summary>
    public async Task<bool?> RequestAsync(string subject, byte[] question, CancellationToken cancellation)
    {
        try
        {
            return (
                await Connection.RequestAsync<byte[], byte[]>(subject, question, cancellationToken: cancellation)
            ).Data
                is [Yes];
        }
        catch (NatsNoRespondersException)
        {
            return null;
        }
        catch (NatsNoReplyException)
        {
            return false;
        }
    }

    public ValueTask DisposeAsync()
    {
        // Leaving is no news.
        _isAway = true;
        return Connection.DisposeAsync();
    }

    /// <summary>The variables are those of the <c>nats</c> command.</summary>
    private static NatsOpts OptionsFor(string url) =>
        new()
        {
            Url = url,
            Name = "cpcode",
            ReconnectWaitMin = RetryDelay,
            AuthOpts = new()
            {
                CredsFile = Variable("NATS_CREDS"),
                NKeyFile = Variable("NATS_NKEY"),
                Token = Variable("NATS_TOKEN"),
                Username = Variable("NATS_USER"),
                Password = Variable("NATS_PASSWORD"),
            },
            TlsOpts = new()
            {
                CaFile = Variable("NATS_CA"),
                CertFile = Variable("NATS_CERT"),
                KeyFile = Variable("NATS_KEY"),
            },
        };

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private void SayAway()
    {
        if (!Interlocked.Exchange(ref _isAway, true))
        {
            Screen.Error.Line("Waiting for the queue's server, which does not answer.");
        }
    }
}
