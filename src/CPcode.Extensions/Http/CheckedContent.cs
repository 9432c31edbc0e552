using System.Net;

namespace CPcode.Enforcement;

/// <summary>Stands for a request's content, with its headers, and sends only what has been checked.</summary>
internal sealed class CheckedContent : HttpContent
{
    private readonly HttpContent _original;
    private readonly Func<Stream, CancellationToken, ValueTask> _write;
    private readonly ArraySegment<byte>? _bytes;

    /// <summary>The very bytes that were checked. The original may give others the next time, or none.</summary>
    public CheckedContent(HttpContent original, ArraySegment<byte> bytes, bool isRedacted)
        : this(original, (stream, cancellation) => stream.WriteAsync(bytes, cancellation), isRedacted) =>
        _bytes = bytes;

    /// <summary>
    /// The original's gRPC messages, each as soon as it has been checked, since its answer may be needed for the next.
    /// </summary>
    public CheckedContent(HttpContent original, Func<Checkpoint> open)
        : this(
            original,
            (stream, cancellation) => WriteMessagesAsync(original, open, stream, cancellation),
            isRedacted: false
        ) { }

    private CheckedContent(HttpContent original, Func<Stream, CancellationToken, ValueTask> write, bool isRedacted)
    {
        (_original, _write) = (original, write);
        foreach (var (name, values) in original.Headers.NonValidated)
        {
            if (!isRedacted || !HttpTransfer.DescribesBody(name))
            {
                Headers.TryAddWithoutValidation(name, values);
            }
        }
    }

    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
        _write(stream, CancellationToken.None).AsTask();

    protected override Task SerializeToStreamAsync(
        Stream stream,
        TransportContext? context,
        CancellationToken cancellationToken
    ) => _write(stream, cancellationToken).AsTask();

    protected override void SerializeToStream(
        Stream stream,
        TransportContext? context,
        CancellationToken cancellationToken
    ) => SerializeToStreamAsync(stream, context, cancellationToken).GetAwaiter().GetResult();

    protected override bool TryComputeLength(out long length)
    {
        length = _bytes?.Count ?? 0;
        return _bytes is not null;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _original.Dispose();
        }

        base.Dispose(disposing);
    }

    private static async ValueTask WriteMessagesAsync(
        HttpContent original,
        Func<Checkpoint> open,
        Stream stream,
        CancellationToken cancellation
    )
    {
        using var checkpoint = open();
        using var writer = new MessageWriter(stream, Framing.Grpc, checkpoint);
        await original.CopyToAsync(writer, cancellation).ConfigureAwait(false);
        await writer.CompleteAsync(cancellation).ConfigureAwait(false);
    }
}
