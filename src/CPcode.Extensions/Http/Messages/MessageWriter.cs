namespace CPcode.Enforcement;

/// <summary>Holds back what is written until a message is whole and has been checked. The target stays open.</summary>
internal sealed class MessageWriter(Stream target, Framing framing, Checkpoint checkpoint) : OneWayStream(reads: false)
{
    /// <exception cref="CpBlockedException">A message may not pass.</exception>
    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        while (!buffer.IsEmpty)
        {
            var count = framing.Wanted(checkpoint.Held, buffer.Span);
            checkpoint.Add(buffer.Span[..count]);
            buffer = buffer[count..];
            if (framing.IsWhole(checkpoint.Held))
            {
                await CompleteAsync(cancellationToken).ConfigureAwait(false);
            }
        }
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => target.FlushAsync(cancellationToken);

    /// <summary>Checks and writes what is held, as at the end of the body.</summary>
    public async ValueTask CompleteAsync(CancellationToken cancellation)
    {
        if (!checkpoint.Held.IsEmpty)
        {
            await target
                .WriteAsync(await checkpoint.PassAsync().ConfigureAwait(false), cancellation)
                .ConfigureAwait(false);
        }
    }
}
