using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CPcode.AspNetCore;

/// <summary>
/// Holds a response back until it has been checked: as a whole, or message by message where its type is a stream's.
/// </summary>
internal sealed class CheckedResponse(Call call, Stream client) : OneWayStream(reads: false)
{
    private const string Entry = "response from";

    private Visit? _whole;
    private Checkpoint? _checkpoint;
    private MessageWriter? _messages;
    private Objection? _objection;
    private bool _isUnchecked;

    private HttpResponse Response => call.Context.Response;

    private Objection? Failure => _objection ?? (_checkpoint?.Objection is { } blocked ? Objection.To(blocked) : null);

    public static async Task RunAsync(Call call, RequestDelegate next)
    {
        var context = call.Context;
        var original = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        await using var response = new CheckedResponse(call, original.Stream);
        var held = new StreamResponseBodyFeature(response, original);
        context.Features.Set<IHttpResponseBodyFeature>(held);
        try
        {
            await next(context);
            await held.CompleteAsync();
            await response.CompleteAsync();
        }
        catch (Exception) when (response.Failure is not null)
        {
            // The objection is the cause, and is told below.
        }
        finally
        {
            context.Features.Set(original);
        }

        if (response.Failure is { } objection)
        {
            // The headers may hold what was blocked.
            if (!context.Response.HasStarted)
            {
                context.Response.Clear();
            }

            await objection.WriteAsync(context);
        }
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            await (await TargetAsync()).WriteAsync(buffer, cancellationToken);
        }
        catch (RefusalException refusal)
        {
            _objection = Objection.To(refusal);
            throw new CpBlockedException(refusal.Message);
        }
    }

    public override async Task FlushAsync(CancellationToken cancellationToken)
    {
        await WriteAsync(ReadOnlyMemory<byte>.Empty, cancellationToken);
        await (await TargetAsync()).FlushAsync(cancellationToken);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _whole?.Dispose();
            _messages?.Dispose();
            _checkpoint?.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>Where the body goes. The headers decide that, at its first write.</summary>
    private async ValueTask<Stream> TargetAsync()
    {
        if (_objection is not null)
        {
            throw new CpBlockedException(_objection.Detail);
        }

        if (_whole is null && _messages is null)
        {
            var framing = Response.Headers.ContentEncoding is [] or ["identity"]
                ? Framings.Of(Response.ContentType)
                : Framing.None;
            _whole = call.Begin(Entry, isRoutine: false);
            _isUnchecked = !_whole.Expect(Response.ContentLength);
            if (framing != Framing.None)
            {
                await CheckAsync();
                (_checkpoint, Response.ContentLength) = (call.OpenCheckpoint(isResponse: true), null);
                _messages = new(client, framing, _checkpoint);
            }
        }

        return _isUnchecked ? client : _messages ?? (Stream)_whole!.Body;
    }

    private async Task CompleteAsync()
    {
        // After an upgrade, the messages have gone another way.
        if (_messages is not null || _isUnchecked || Response.HasStarted)
        {
            await (_messages?.CompleteAsync(call.Context.RequestAborted) ?? ValueTask.CompletedTask);
            return;
        }

        await WriteAsync(ReadOnlyMemory<byte>.Empty);
        if (await CheckAsync() is { Count: > 0 } body)
        {
            await client.WriteAsync(body, call.Context.RequestAborted);
        }
    }

    /// <summary>Checks the headers and as much of the body as there is, and gives what may pass of that.</summary>
    private async Task<ArraySegment<byte>> CheckAsync()
    {
        using var visit = _whole!;
        var transfer = call.Head(isResponse: true) with { Body = visit.Bytes };
        try
        {
            var (decision, redacted) = await visit.CheckAsync(transfer, call.Context.RequestAborted);
            _objection = decision.Action == CpAction.Block ? Objection.ToResponse(decision) : null;
            if (redacted is HttpTransfer hidden)
            {
                Requests.DescribeAnew(Response.Headers, transfer = hidden);
            }
        }
        catch (RefusalException refusal)
        {
            _objection = Objection.To(refusal);
        }

        return _objection is null ? transfer.Body : throw new CpBlockedException(_objection.Detail);
    }
}
