namespace CPcode.Enforcement;

/// <summary>Checks the messages that go one way in one call, such as those of a gRPC stream or a WebSocket.</summary>
/// <param name="begin">Starts the visit of one message.</param>
/// <param name="shape">What all the messages have in common, with no body.</param>
/// <param name="cancellation">Ends the call.</param>
internal sealed class Checkpoint(Func<Visit> begin, HttpTransfer shape, CancellationToken cancellation) : IDisposable
{
    // Null between two messages.
    private Visit? _visit;

    /// <summary>Why a message did not pass. No later one does either.</summary>
    public CpBlockedException? Objection { get; private set; }

    /// <summary>The start of the message that is under way.</summary>
    public ReadOnlySpan<byte> Held => _visit is null ? [] : _visit.Bytes;

    /// <exception cref="CpBlockedException">The message is beyond a limit.</exception>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _visit ??= Objection is null ? begin() : throw Objection;
            _visit.Body.Write(bytes);
        }
        catch (RefusalException refusal)
        {
            throw Object(new(refusal.Message));
        }
    }

    /// <summary>Ends a message, and gives what may pass in its place.</summary>
    /// <param name="isBinary">Whether it has no type, and need not be text or a file.</param>
    /// <exception cref="CpBlockedException">It may not pass.</exception>
    public async ValueTask<ArraySegment<byte>> PassAsync(bool isBinary = false)
    {
        Add([]);
        using var visit = _visit!;
        _visit = null;
        try
        {
            var transfer = shape with { Body = visit.Bytes, IsBinaryMessage = isBinary };
            var (decision, redacted) = await visit.CheckAsync(transfer, cancellation).ConfigureAwait(false);
            return decision.Action == CpAction.Block
                ? throw Object(new(decision.Summary, decision.Result))
                : ((HttpTransfer?)redacted ?? transfer).Body;
        }
        catch (RefusalException refusal)
        {
            throw Object(new(refusal.Message));
        }
    }

    public void Dispose() => Interlocked.Exchange(ref _visit, null)?.Dispose();

    private CpBlockedException Object(CpBlockedException objection)
    {
        Dispose();
        return Objection = objection;
    }
}
