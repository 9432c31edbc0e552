using System.Runtime.CompilerServices;

namespace CPcode.Content;

/// <summary>
/// Reads files as messages for a <see cref="CpScanner"/>. A format is known by its content, never by a name.
/// </summary>
public static class CpContent
{
    private static readonly CpContentOptions Defaults = new();

    /// <inheritdoc cref="Read(Stream, CpContentOptions)"/>
    public static IEnumerable<CpMessage> Read(Stream stream) => Read(stream, Defaults);

    /// <summary>
    /// Reads a file of any format. What cannot be read becomes an unreadable part, and so does a failure of the stream.
    /// </summary>
    /// <param name="stream">The file, from the stream's position. It need not be seekable, and stays open.</param>
    /// <param name="options">The limits, and how to read.</param>
    /// <returns>
    /// One message, or one for each mail of an mbox. A second enumeration gives one unreadable message.
    /// </returns>
    /// <remarks>
    /// <para>
    /// The stream is read synchronously as the messages are scanned, so scan each
    /// one once, before you ask for the next.
    /// </para>
    /// <para>
    /// A crafted file can overflow a parser's stack, or keep it busy. Read untrusted ones with
    /// <see cref="CpContentOptions.IsolateParsers"/>.
    /// </para>
    /// </remarks>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public static IEnumerable<CpMessage> Read(Stream stream, CpContentOptions options)
    {
        RequireReadable(stream, options);
        return Dispatcher.ReadMessages(new Input(stream), options);
    }

    /// <summary>Reads a file from a stream that allows only asynchronous reads, such as a request's body.</summary>
    /// <param name="stream">The file, from the stream's position. It stays open.</param>
    /// <param name="options">The limits, and how to read.</param>
    /// <param name="cancellationToken">Ends the reading, and any process that it waits for.</param>
    /// <returns>The messages, as <see cref="Read(Stream, CpContentOptions)"/> gives them.</returns>
    /// <remarks>
    /// The file is first taken into memory. What lies beyond
    /// <see cref="CpContentOptions.BufferSizeLimit"/> is an unreadable part.
    /// </remarks>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static IAsyncEnumerable<CpMessage> ReadAsync(
        Stream stream,
        CpContentOptions options,
        CancellationToken cancellationToken = default
    )
    {
        RequireReadable(stream, options);
        return TakeIn(new StrongBox<Stream?>(stream), options, cancellationToken);
    }

    private static async IAsyncEnumerable<CpMessage> TakeIn(
        StrongBox<Stream?> unread,
        CpContentOptions options,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var file = Interlocked.Exchange(ref unread.Value, null) is { } stream
            ? await ReceivedFile.TakeIn(stream, options, cancellationToken).ConfigureAwait(false)
            : new ReceivedFile(new(), UnreadableException.AlreadyRead());
        foreach (var message in Read(file, options.With(cancellationToken)))
        {
            yield return message;
        }
    }

    private static void RequireReadable(Stream stream, CpContentOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(options);
        if (!stream.CanRead)
        {
            throw new ArgumentException("The stream must be open and readable.", nameof(stream));
        }
    }
}
