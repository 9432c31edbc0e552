using System.Net;
using CPcode.AspNetCore;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.AspNetCore.Hosting;

/// <summary>
/// Serves the rules of <c>AddCPcode</c> to a web proxy or a mail server. Neither protocol
/// has a login, so only listed peers are let in.
/// </summary>
public static class CPcodeListenOptionsExtensions
{
    /// <summary>Speaks ICAP on this address, as the service <c>/dlp</c>.</summary>
    /// <param name="listener">The address.</param>
    /// <param name="allowedPeers">
    /// The networks that may connect. With none, only this machine may, through loopback.
    /// </param>
    public static ListenOptions UseCPcodeIcap(
        this ListenOptions listener,
        params IEnumerable<IPNetwork> allowedPeers
    ) => Use(listener, allowedPeers, (peer, guard, files) => new IcapSession(peer, guard, files).RunAsync());

    /// <summary>Speaks the milter protocol on this address.</summary>
    /// <inheritdoc cref="UseCPcodeIcap" path="/param"/>
    public static ListenOptions UseCPcodeMilter(
        this ListenOptions listener,
        params IEnumerable<IPNetwork> allowedPeers
    ) => Use(listener, allowedPeers, (peer, guard, files) => new MilterSession(peer, guard, files).RunAsync());

    private static ListenOptions Use(
        ListenOptions listener,
        IEnumerable<IPNetwork> allowedPeers,
        Func<Peer, Guard, ContentReader, Task> serve
    )
    {
        ArgumentNullException.ThrowIfNull(listener);
        ArgumentNullException.ThrowIfNull(allowedPeers);
        var (guard, files) = (listener.ApplicationServices.GetGuard(), new ContentReader(listener.ApplicationServices));
        var door = new Door([.. allowedPeers], guard);
        listener.Protocols = HttpProtocols.Http1;
        listener.Run(connection => door.ServeAsync(connection, peer => serve(peer, guard, files)));
        return listener;
    }
}
