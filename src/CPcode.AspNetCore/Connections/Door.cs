using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Logging;

namespace CPcode.AspNetCore;

/// <summary>
/// Lets the allowed peers in. A connection that goes wrong is closed without a verdict, which a proxy or mail server
/// takes for a failure.
/// </summary>
internal sealed partial class Door(IPNetwork[] allowedPeers, Guard guard)
{
    public async Task ServeAsync(ConnectionContext connection, Func<Peer, Task> serve)
    {
        if (connection.RemoteEndPoint is IPEndPoint { Address: var address } && !Allows(address))
        {
            LogStranger(guard.Logger, address);
            return;
        }

        try
        {
            await serve(new(connection));
        }
        catch (ProtocolViolationException violation)
        {
            LogViolation(guard.Logger, connection.RemoteEndPoint, violation.Message);
        }
        catch (Exception gone) when (gone is IOException or OperationCanceledException)
        {
            // The peer has left or fallen silent.
        }
    }

    [LoggerMessage(3, LogLevel.Warning, "Turned away {Peer}, which is not an allowed peer.", EventName = "Stranger")]
    private static partial void LogStranger(ILogger logger, IPAddress peer);

    [LoggerMessage(4, LogLevel.Warning, "Hung up on {Peer}: {Details}", EventName = "Violation")]
    private static partial void LogViolation(ILogger logger, EndPoint? peer, string details);

    private bool Allows(IPAddress address)
    {
        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return allowedPeers.Length == 0
            ? IPAddress.IsLoopback(plain)
            : Array.Exists(allowedPeers, network => network.Contains(plain));
    }
}
