using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>
/// Skims a mail before its tree is built. MimeKit takes quadratic time for a long header,
/// and a hundred times the bytes of a small one.
/// </summary>
internal sealed class MailBounds : MimeReader
{
    private const int LongestHeader = 128 << 10;
    private const int MostHeaders = 100_000;
    private const int MostParts = 25_000;

    private readonly Feed _feed;
    private int _headers;
    private int _parts;

    private MailBounds(ParserOptions options, Feed feed)
        : base(options, feed, MimeFormat.Entity) => _feed = feed;

    /// <exception cref="UnreadableException">The mail is beyond a bound.</exception>
    public static void Check(RawMail raw, ParserOptions options)
    {
        if (raw.Bytes.Count > LongestHeader)
        {
            new MailBounds(options, new Feed(raw.Open())).ReadMessage();
        }
    }

    protected override void OnHeadersBegin(long beginOffset, int beginLineNumber, CancellationToken cancellationToken)
    {
        _parts++;
        if (_parts > MostParts)
        {
            throw new UnreadableException(Problem.OfLimit($"The mail has more than {MostParts} parts."));
        }

        _feed.HeaderLength = 0;
    }

    protected override void OnHeaderRead(Header header, int beginLineNumber, CancellationToken cancellationToken)
    {
        _headers++;
        if (_headers > MostHeaders)
        {
            throw new UnreadableException(Problem.OfLimit($"The mail has more than {MostHeaders} headers."));
        }

        _feed.HeaderLength = 0;
    }

    protected override void OnHeadersEnd(
        long beginOffset,
        int beginLineNumber,
        long endOffset,
        int endLineNumber,
        CancellationToken cancellationToken
    ) => _feed.HeaderLength = null;

    /// <summary>Stops within a long header, since even collecting one is quadratic.</summary>
    private sealed class Feed(Stream mail) : ForwardStream
    {
        /// <summary>The bytes that were read for the current header, or null in a body.</summary>
        public int? HeaderLength { get; set; }

        protected override int ReadSome(Span<byte> buffer)
        {
            if (HeaderLength > LongestHeader)
            {
                throw new UnreadableException(
                    Problem.OfLimit($"The mail has a header of more than {LongestHeader} bytes.")
                );
            }

            var count = mail.Read(buffer);
            HeaderLength += count;
            return count;
        }
    }
}
