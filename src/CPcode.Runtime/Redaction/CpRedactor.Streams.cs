using System.Text;
using CPcode.Redaction;

namespace CPcode;

public sealed partial class CpRedactor
{
    /// <summary>
    /// Copies UTF-8 text from one stream to another, redacted. It writes once all is checked, and leaves both open.
    /// </summary>
    /// <remarks>
    /// A source that can seek may have any length. It is read twice, and only bytes that were scanned are written,
    /// so what is appended to it after the scan is left out. Any other source is held in memory.
    /// </remarks>
    /// <returns>The scan's result. Where the text was withheld, it tells why.</returns>
    /// <exception cref="IOException">The source changed after the scan. The output stops short.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public CpScanResult Redact(Stream source, Stream destination, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        using Stream text = source.CanSeek ? new StableStream(source) : CopyOf(source);
        var result = StartStream(mostHeld: int.MaxValue, cancellationToken).Run(text, destination);
        if (result.ObstacleToRedaction is not null)
        {
            destination.Write(Encoding.UTF8.GetBytes(Withheld));
        }

        return result;
    }

    /// <summary>
    /// Copies UTF-8 text line by line, redacted, as it comes. A line waits only while a secret may go on in the next.
    /// </summary>
    /// <remarks>
    /// The whole is never known, so each accepted hit is hidden, whatever its rule's threshold or <c>run</c> would say.
    /// </remarks>
    /// <returns>Whether something was hidden, or else withheld, by the time that the source ended.</returns>
    /// <exception cref="InvalidOperationException">
    /// A rule needs the whole text, or has no patterns or keywords.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public CpScanStatus Follow(Stream source, Stream destination, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        return Follow([], source, destination, cancellationToken);
    }

    /// <summary>Follows a source whose start has been read already.</summary>
    internal CpScanStatus Follow(
        ReadOnlySpan<byte> start,
        Stream rest,
        Stream destination,
        CancellationToken cancellation
    ) => new Follower(Scanner, Policy, destination, cancellation).Run(start, rest);

    /// <summary>Starts the redaction of a stream that holds only about so many findings at a time.</summary>
    internal StreamRedaction StartStream(int mostHeld, CancellationToken cancellation) =>
        new(Scanner, Policy, mostHeld, cancellation);

    private static MemoryStream CopyOf(Stream source)
    {
        var copy = new MemoryStream();
        source.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }
}
