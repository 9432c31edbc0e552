namespace CPcode.Content.Mail;

/// <summary>One mail's bytes.</summary>
/// <param name="Envelope">The line that a mailbox has before it, the commands of an SMTP session, or nothing.</param>
/// <param name="Bytes">Its headers and body.</param>
/// <param name="Place">Which mail of an mbox it is, or empty for the only one.</param>
/// <param name="Problem">Why the bytes are not all of it.</param>
internal sealed record RawMail(string Envelope, ArraySegment<byte> Bytes, string Place, Problem? Problem)
{
    public MemoryStream Open() => new(Bytes.Array!, Bytes.Offset, Bytes.Count, writable: false);
}
