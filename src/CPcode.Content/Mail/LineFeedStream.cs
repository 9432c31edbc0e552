namespace CPcode.Content.Mail;

/// <summary>
/// Gives a mail whose lines end in a carriage return alone, as on the classic Mac OS, with line feeds.
/// </summary>
internal sealed class LineFeedStream(Stream mail) : ForwardStream
{
    protected override int ReadSome(Span<byte> buffer)
    {
        var count = mail.Read(buffer);
        buffer[..count].Replace((byte)'\r', (byte)'\n');
        return count;
    }
}
