using System.Net.WebSockets;

namespace CPcode.AspNetCore;

/// <summary>
/// Checks each message that comes, and each that goes if responses are checked.
/// One that is blocked closes the connection.
/// </summary>
internal sealed class CheckedWebSocket(WebSocket inner, Call call) : WebSocket
{
    // A close frame holds 123 bytes of it.
    private const int LongestReason = 120;

    private readonly Checkpoint _incoming = call.OpenCheckpoint(isResponse: false);
    private readonly Checkpoint? _outgoing = call.Settings.Policy.CheckResponses
        ? call.OpenCheckpoint(isResponse: true)
        : null;
    private readonly byte[] _block = new byte[4096];
    private (ReadOnlyMemory<byte> Unread, WebSocketMessageType Type)? _passed;

    public override WebSocketCloseStatus? CloseStatus =>
        Reason is null ? inner.CloseStatus : WebSocketCloseStatus.PolicyViolation;

    public override string? CloseStatusDescription => Reason ?? inner.CloseStatusDescription;

    public override WebSocketState State => inner.State;

    public override string? SubProtocol => inner.SubProtocol;

    private string? Reason =>
        (_incoming.Objection ?? _outgoing?.Objection)?.Message is { } message
            ? string.Concat(message.Where(char.IsAscii).Take(LongestReason))
            : null;

    public override async ValueTask<ValueWebSocketReceiveResult> ReceiveAsync(
        Memory<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        var (rest, type) = _passed ?? await ReceiveMessageAsync(cancellationToken);
        var count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        _passed = count < rest.Length ? (rest[count..], type) : null;
        return new(count, type, endOfMessage: _passed is null);
    }

    public override async Task<WebSocketReceiveResult> ReceiveAsync(
        ArraySegment<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        var result = await ReceiveAsync(buffer.AsMemory(), cancellationToken);
        return result.MessageType == WebSocketMessageType.Close
            ? new(0, result.MessageType, endOfMessage: true, CloseStatus, CloseStatusDescription)
            : new(result.Count, result.MessageType, result.EndOfMessage);
    }

    public override Task SendAsync(
        ArraySegment<byte> buffer,
        WebSocketMessageType messageType,
        bool endOfMessage,
        CancellationToken cancellationToken
    ) => SendAsync(buffer.AsMemory(), messageType, endOfMessage, cancellationToken).AsTask();

    public override ValueTask SendAsync(
        ReadOnlyMemory<byte> buffer,
        WebSocketMessageType messageType,
        bool endOfMessage,
        CancellationToken cancellationToken
    ) =>
        SendAsync(
            buffer,
            messageType,
            endOfMessage ? WebSocketMessageFlags.EndOfMessage : WebSocketMessageFlags.None,
            cancellationToken
        );

    public override async ValueTask SendAsync(
        ReadOnlyMemory<byte> buffer,
        WebSocketMessageType messageType,
        WebSocketMessageFlags messageFlags,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            _outgoing?.Add(buffer.Span);
            if (_outgoing is null || messageFlags.HasFlag(WebSocketMessageFlags.EndOfMessage))
            {
                var passed = _outgoing is null
                    ? buffer
                    : await _outgoing.PassAsync(messageType == WebSocketMessageType.Binary);
                await inner.SendAsync(passed, messageType, messageFlags, cancellationToken);
            }
        }
        catch (CpBlockedException)
        {
            await CloseForPolicyAsync(cancellationToken);
            throw;
        }
    }

    // After a blocked message the close frame has gone, and the app's own would be a second.
    public override Task CloseAsync(
        WebSocketCloseStatus closeStatus,
        string? statusDescription,
        CancellationToken cancellationToken
    ) =>
        Reason is null || inner.State == WebSocketState.CloseSent
            ? inner.CloseAsync(closeStatus, statusDescription, cancellationToken)
            : Task.CompletedTask;

    public override Task CloseOutputAsync(
        WebSocketCloseStatus closeStatus,
        string? statusDescription,
        CancellationToken cancellationToken
    ) =>
        Reason is null ? inner.CloseOutputAsync(closeStatus, statusDescription, cancellationToken) : Task.CompletedTask;

    public override void Abort() => inner.Abort();

    public override void Dispose()
    {
        _incoming.Dispose();
        _outgoing?.Dispose();
        inner.Dispose();
    }

    private async ValueTask<(ReadOnlyMemory<byte>, WebSocketMessageType)> ReceiveMessageAsync(
        CancellationToken cancellation
    )
    {
        try
        {
            while (
                await inner.ReceiveAsync(_block.AsMemory(), cancellation)
                    is { MessageType: not WebSocketMessageType.Close } piece
            )
            {
                _incoming.Add(_block.AsSpan(0, piece.Count));
                if (piece.EndOfMessage)
                {
                    return (
                        await _incoming.PassAsync(piece.MessageType == WebSocketMessageType.Binary),
                        piece.MessageType
                    );
                }
            }
        }
        catch (CpBlockedException)
        {
            await CloseForPolicyAsync(cancellation);
        }

        return (default, WebSocketMessageType.Close);
    }

    private Task CloseForPolicyAsync(CancellationToken cancellation) =>
        inner.State is WebSocketState.Open or WebSocketState.CloseReceived
            ? inner.CloseOutputAsync(WebSocketCloseStatus.PolicyViolation, Reason, cancellation)
            : Task.CompletedTask;
}
