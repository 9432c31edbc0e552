namespace CPcode.Enforcement;

/// <summary>Where a request or a mail came from, so that an operator can find its decision in the log.</summary>
/// <param name="RequestId">The server's own name for it.</param>
/// <param name="Peer">The address of the caller, the proxy or the mail server.</param>
internal sealed record Origin(string RequestId, string Peer)
{
    /// <summary>A mail's sender, or the client on whose behalf a proxy asks.</summary>
    public string? Sender { get; init; }

    public IReadOnlyList<string> Recipients { get; init; } = [];

    /// <summary>Whether the request opens a tunnel, whose content goes by unseen.</summary>
    public bool OpensTunnel { get; init; }
}
