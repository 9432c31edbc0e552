namespace CPcode.Content;

/// <summary>Reads files as messages for a <see cref="CpScanner"/>. A format is known by its content, never by a name.</summary>
public static class CpContent
{
    private static readonly CpContentOptions Defaults = new();

    /// <inheritdoc cref="Read(Stream, CpContentOptions)"/>
    public static IEnumerable<CpMessage> Read(Stream stream) => Read(stream, Defaults);

    /// <summary>Reads a file of any format. What cannot be read becomes an unreadable part, and so does a failure of the stream.</summary>
    /// <param name="stream">The file, from the stream's position. It need not be seekable, and stays open.</param>
    /// <param name="options">The limits, and the code page of legacy text.</param>
    /// <returns>One message, or one for each mail of an mbox. A second enumeration gives one unreadable message.</returns>
    /// <remarks>
    /// <para>The stream is read synchronously as the messages are scanned, so scan each one once, before you ask for the next.</para>
    /// <para>A crafted PDF can overflow the stack of the PDF parser, or keep it busy. Read untrusted PDFs in a process that may be ended.</para>
    /// </remarks>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public static IEnumerable<CpMessage> Read(Stream stream, CpContentOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(options);
        return stream.CanRead
            ? Dispatcher.ReadMessages(new Input(stream), options)
            : throw new ArgumentException("The stream must be open and readable.", nameof(stream));
    }
}
