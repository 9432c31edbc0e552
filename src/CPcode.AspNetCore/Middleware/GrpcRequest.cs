using Microsoft.AspNetCore.Http.Features;

namespace CPcode.AspNetCore;

/// <summary>The body of a gRPC call, which gives each message as soon as that has been checked.</summary>
internal sealed class GrpcRequest : OneWayStream
{
    private readonly Stream _source;
    private readonly MemoryStream _passed = new();
    private readonly MessageWriter _messages;
    private readonly byte[] _block = new byte[4096];
    private bool _hasEnded;

    private GrpcRequest(Stream source, Checkpoint checkpoint)
        : base(reads: true) => (_source, _messages) = (source, new(_passed, Framing.Grpc, checkpoint));

    public static async Task RunAsync(Call call, Func<Call, Task> respond)
    {
        var context = call.Context;
        using var checkpoint = call.OpenCheckpoint(isResponse: false);

        // gRPC reads from the pipe, which the middleware for gRPC-Web replaces without the stream.
        context.Request.Body = new GrpcRequest(context.Request.BodyReader.AsStream(leaveOpen: true), checkpoint);
        context.Features.Set<IRequestBodyPipeFeature>(new RequestBodyPipeFeature(context));
        try
        {
            await respond(call);
        }
        catch (Exception) when (checkpoint.Objection is not null)
        {
            // The objection is the cause, and is told below.
        }

        // gRPC has caught the exception, and would call it unknown.
        if (checkpoint.Objection is { } blocked)
        {
            await Objection.To(blocked).WriteAsync(context);
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (_passed.Position == _passed.Length && !_hasEnded)
        {
            _passed.SetLength(0);
            var count = await _source.ReadAsync(_block, cancellationToken);
            _hasEnded = count == 0;
            await (
                _hasEnded
                    ? _messages.CompleteAsync(cancellationToken)
                    : _messages.WriteAsync(_block.AsMemory(0, count), cancellationToken)
            );
            _passed.Position = 0;
        }

        return _passed.Read(buffer.Span);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _messages.Dispose();
            _passed.Dispose();
        }

        base.Dispose(disposing);
    }
}
