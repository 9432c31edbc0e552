using CPcode.Content.Markup;
using MimeKit;
using MimeKit.Text;

namespace CPcode.Content.Mail;

/// <summary>
/// Reads the content of one body part or attachment. Its declared type counts only where the bytes cannot tell.
/// </summary>
internal static class MailContent
{
    private const byte DerSequence = 0x30;

    private static ReadOnlySpan<byte> RightsManagedSignature => [0x76, 0xE8, 0x04, 0x60, 0xC4, 0x11, 0xE3, 0x86];

    public static IEnumerable<CpPart> Read(MimePart part, SeenText? alternatives, ReadContext context)
    {
        var (bytes, footer) = TransferEncoding.Decode(part);
        var parts = Read(part.ContentType, bytes, alternatives, context);
        return footer.Length == 0 ? parts : parts.Concat(PlainText.Read(new(new MemoryStream(footer)), context));
    }

    public static IEnumerable<CpPart> Read(ContentType type, byte[] bytes, SeenText? alternatives, ReadContext context)
    {
        switch (type.MimeType.ToLowerInvariant().Replace("/x-", "/", StringComparison.Ordinal))
        {
            case "application/pkcs7-signature" when bytes is [DerSequence, >= 0x80, ..]:
            case "application/pgp-signature"
                when bytes.AsSpan().TrimStart(" \r\n"u8).StartsWith("-----BEGIN PGP SIGNATURE"u8):
                context.Skip("");
                return [];
            case "application/pkcs7-mime":
                return [context.Unreadable("", ProblemOfSMime(type))];
            case var _ when bytes.AsSpan().StartsWith(RightsManagedSignature):
                return [context.Unreadable("", Problem.Encrypted("The mail is encrypted by rights management."))];
            case "application/ms-tnef" or "application/vnd.ms-tnef" when TnefAttachments.IsOne(bytes):
                return context.Descend("", inner => TnefAttachments.Read(bytes, alternatives, inner));
            case "message/partial":
                return ReadFile(bytes, context)
                    .Append(context.Unreadable("", "The mail is one piece of a larger one."));
            case "message/rfc822" or "message/global" when FormatTable.Detect(bytes) == FormatTable.Text:
                return ReadText(type, bytes, FormatTable.Text, alternatives, context);
            case var name when name.StartsWith("multipart/", StringComparison.Ordinal):
                return ReadFile(bytes, context)
                    .Append(context.Unreadable("", "The mail's parts are nested too deeply."));
            case var name when name.StartsWith("text/", StringComparison.Ordinal):
                var format = FormatTable.Detect(bytes);
                return format.IsTextOrHtml()
                    ? ReadText(type, bytes, format, alternatives, context)
                    : ReadFile(bytes, context);
            default:
                return ReadFile(bytes, context);
        }
    }

    private static Problem ProblemOfSMime(ContentType type) =>
        string.Equals(type.Parameters["smime-type"], "signed-data", StringComparison.OrdinalIgnoreCase)
            ? "The mail is wrapped in an opaque S/MIME signature, which is not supported."
            : Problem.Encrypted("The mail is encrypted with S/MIME.");

    private static IEnumerable<CpPart> ReadFile(byte[] bytes, ReadContext context) =>
        context.ReadNested("", () => new MemoryStream(bytes));

    private static IEnumerable<CpPart> ReadText(
        ContentType type,
        byte[] bytes,
        Format format,
        SeenText? alternatives,
        ReadContext context
    )
    {
        var isHtml = format == FormatTable.Html || type.IsMimeType("text", "html");
        context = context.AsFile(format.FileType, bytes.Length);
        var (text, doubt) = MailCharset.Decode(bytes, type.Charset, context.Options);
        if (isHtml)
        {
            return context.WithProblem(ReadHtml(text, alternatives, context), doubt);
        }

        var (unfolded, undecoded) = Unfold(text, type, context.Options);
        return context.WithProblem(MailText.Read(unfolded, alternatives, context), doubt ?? undecoded);
    }

    public static IEnumerable<CpPart> ReadHtml(string html, SeenText? alternatives, ReadContext context)
    {
        var parts = HtmlReader.Read(html, alternatives ?? new(), context);
        return context.WithProblem(parts, UnsupportedFormats.PgpProblemIn(html));
    }

    /// <summary>Joins the lines that a format wraps, since a number may lie across them.</summary>
    private static (string Text, Problem? Doubt) Unfold(string text, ContentType type, CpContentOptions options)
    {
        var isCard = type.MediaSubtype.EndsWith("vcard", StringComparison.OrdinalIgnoreCase);
        if (isCard || type.IsMimeType("text", "calendar") || text.StartsWith("BEGIN:V", StringComparison.Ordinal))
        {
            return FoldedLines.Unfold(text, options.LegacyEncoding);
        }

        var deletesSpace = string.Equals(type.Parameters["delsp"], "yes", StringComparison.OrdinalIgnoreCase);
        var isFlowed = string.Equals(type.Format, "flowed", StringComparison.OrdinalIgnoreCase);
        return (isFlowed ? new FlowedToText { DeleteSpace = deletesSpace }.Convert(text) : text, null);
    }
}
