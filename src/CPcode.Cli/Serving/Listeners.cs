using System.Net;

namespace CPcode.Cli.Serving;

/// <summary>Where a server listens, and to whom.</summary>
/// <param name="Http">The address of the API and the page, if they are served.</param>
/// <param name="Icap">That of the ICAP service.</param>
/// <param name="Milter">That of the milter.</param>
/// <param name="Peers">Who may use those two. With none, this machine may.</param>
/// <param name="Key">What a caller of the API must show, if anything.</param>
internal sealed record Listeners(
    IPEndPoint? Http,
    IPEndPoint? Icap,
    IPEndPoint? Milter,
    IPNetwork[] Peers,
    string? Key
);
