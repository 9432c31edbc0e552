using System.Text;
using CPcode.Cli.Selection;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace CPcode.Cli.Queueing;

/// <summary>
/// One scan's stream, which holds its batches and their results, each under a subject of its own. A subject is written
/// once, so whatever is sent twice counts once.
/// </summary>
internal sealed class ScanStream(QueueServer server, INatsJSStream stream)
{
    public const string NamePrefix = "CPCODE_";

    /// <summary>The server's error for a full disk or account.</summary>
    public const int StoreFailed = 10077;

    private const int NoSuchMessage = 10037;
    private const int NoSuchStream = 10059;
    private const int SubjectIsTaken = 10071;
    private const string Consumer = "workers";

    // In base64 it still fits a message of 1 MiB.
    private const int PieceSize = 512 << 10;

    /// <summary>How long a worker may be silent before its batch goes to another.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(10);

    public string Id { get; } = stream.Info.Config.Name![NamePrefix.Length..];

    /// <summary>The scan's <see cref="ScanOrder"/>.</summary>
    public string Order { get; } = stream.Info.Config.Description ?? "";

    /// <summary>Where workers say that they are there, or why they refuse. It is not stored.</summary>
    public string NewsSubject => $"cpcode.news.{Id}";

    /// <summary>Where workers put a <see cref="ShareQuestion"/> to the scan. It is not stored.</summary>
    public string QuestionSubject => $"cpcode.ask.{Id}";

    public QueueServer Server => server;

    /// <summary>
    /// Makes the stream, or takes up the one that a stopped scan left. An equal scan that is running keeps its own.
    /// </summary>
    /// <param name="server">The queue.</param>
    /// <param name="identity">What equal scans have in common.</param>
    /// <param name="owner">A subject on which this scan, and no other, answers as long as it runs.</param>
    /// <param name="order">Its <see cref="ScanOrder"/>.</param>
    /// <param name="cancellation">Stops the scan.</param>
    public static async Task<ScanStream> ClaimAsync(
        QueueServer server,
        string identity,
        string owner,
        string order,
        CancellationToken cancellation
    )
    {
        for (var slot = 0; ; slot++)
        {
            try
            {
                var stream = await OpenAsync(
                    server,
                    Fingerprint.Hash($"{identity}\0{slot}")[..16],
                    order,
                    cancellation
                );
                if (await stream.TryClaimAsync(owner, cancellation))
                {
                    return stream;
                }
            }
            catch (Exception failure) when (IsGone(failure))
            {
                // Its owner has just finished, and deleted it.
            }
        }
    }

    private static async Task<ScanStream> OpenAsync(
        QueueServer server,
        string id,
        string order,
        CancellationToken cancellation
    )
    {
        var settings = new StreamConfig(NamePrefix + id, [$"cpcode.scan.{id}.>"])
        {
            Description = order,
            Storage = StreamConfigStorage.File,
        };
        var stream = await server.AskAsync(
            () => server.JetStream.CreateStreamAsync(settings, cancellation),
            cancellation
        );

        // With a limit on deliveries, JetStream would drop a batch without a word. So workers count them instead.
        var workers = new ConsumerConfig(Consumer)
        {
            FilterSubject = $"cpcode.scan.{id}.batch.*",
            AckPolicy = ConsumerConfigAckPolicy.Explicit,
            AckWait = Patience,
            MaxDeliver = -1,
            MaxAckPending = -1,
        };
        await server.AskAsync(() => stream.CreateOrUpdateConsumerAsync(workers, cancellation), cancellation);
        return new(server, stream);
    }

    public static bool IsGone(Exception failure) => failure is NatsJSApiException { Error.Code: 404 };

    public Task<INatsJSConsumer> GetConsumerAsync(CancellationToken cancellation) =>
        server.AskAsync(() => stream.GetConsumerAsync(Consumer, cancellation), cancellation);

    public Task AddBatchAsync(string batch, List<QueuedFile> files, CancellationToken cancellation) =>
        AddOnceAsync($"batch.{batch}", Messages.Write(files), cancellation);

    public async Task AddResultAsync(string batch, BatchResult result, CancellationToken cancellation)
    {
        var (attempt, pieces) = (Guid.NewGuid().ToString("N"), Messages.Write(result).Chunk(PieceSize).ToList());
        foreach (var (index, piece) in pieces.SkipLast(1).Index())
        {
            await AddOnceAsync($"piece.{attempt}.{index}", piece, cancellation);
        }

        await AddOnceAsync(
            $"result.{batch}",
            Messages.Write(new StoredResult(attempt, pieces.Count - 1, pieces[^1])),
            cancellation
        );
    }

    public async Task<BatchResult?> FindResultAsync(string batch, CancellationToken cancellation)
    {
        if (await FindAsync($"result.{batch}", cancellation) is not { } message)
        {
            return null;
        }

        var (stored, bytes) = (Messages.Read<StoredResult>(message.Span), new MemoryStream());
        for (var index = 0; index < stored.Pieces; index++)
        {
            var piece = await FindAsync($"piece.{stored.Attempt}.{index}", cancellation) ?? throw Lost();
            bytes.Write(piece.Span);
        }

        bytes.Write(stored.Last);
        return Messages.Read<BatchResult>(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    /// <summary>
    /// Queues a batch once more, for another worker, or for a server that lost its result in a power cut.
    /// </summary>
    public async Task RepeatAsync(string batch, CancellationToken cancellation)
    {
        var files = await FindAsync($"batch.{batch}", cancellation) ?? throw Lost();
        await server.AskAsync(
            () =>
                server.JetStream.PublishAsync(
                    SubjectOf($"batch.{batch}"),
                    files.ToArray(),
                    cancellationToken: cancellation
                ),
            cancellation
        );
    }

    public async Task DeleteAsync(CancellationToken cancellation)
    {
        try
        {
            await server.AskAsync(
                () => server.JetStream.DeleteStreamAsync(NamePrefix + Id, cancellation),
                cancellation
            );
        }
        catch (NatsJSApiException gone) when (gone.Error.ErrCode == NoSuchStream)
        {
            // The first request arrived, and only its answer was lost.
        }
    }

    /// <summary>
    /// Each owner signs under the next number. A subject is written once, so of two that try at once only one wins.
    /// </summary>
    private async Task<bool> TryClaimAsync(string owner, CancellationToken cancellation)
    {
        for (var number = 0; ; number++)
        {
            await AddOnceAsync($"owner.{number}", Encoding.UTF8.GetBytes(owner), cancellation);
            if (await FindAsync($"owner.{number}", cancellation) is not { } signature)
            {
                return false;
            }

            var signer = Encoding.UTF8.GetString(signature.Span);
            if (signer == owner || await server.RequestAsync(signer, [0], cancellation) is not null)
            {
                return signer == owner;
            }
        }
    }

    private IOException Lost() =>
        new($"The queue has lost part of this scan. Delete the stream {NamePrefix}{Id}, and scan again.");

    private string SubjectOf(string name) => $"cpcode.scan.{Id}.{name}";

    private Task<bool> AddOnceAsync(string name, byte[] bytes, CancellationToken cancellation) =>
        server.AskAsync(
            async () =>
            {
                var once = new NatsJSPubOpts { ExpectedLastSubjectSequence = 0 };
                var sent = await server.JetStream.TryPublishAsync(
                    SubjectOf(name),
                    bytes,
                    opts: once,
                    cancellationToken: cancellation
                );
                if (!sent.Success)
                {
                    // A stream that is gone gives no answer, as a server that is away does. Asking for it tells which.
                    await stream.RefreshAsync(cancellation);
                    throw sent.Error;
                }

                return sent.Value.Error is { ErrCode: not SubjectIsTaken } refusal
                    ? throw new NatsJSApiException(refusal)
                    : true;
            },
            cancellation
        );

    private async Task<ReadOnlyMemory<byte>?> FindAsync(string name, CancellationToken cancellation)
    {
        try
        {
            var wanted = new StreamMsgGetRequest { LastBySubj = SubjectOf(name) };
            return (await server.AskAsync(() => stream.GetAsync(wanted, cancellation), cancellation)).Message.Data;
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NoSuchMessage)
        {
            return null;
        }
    }
}
