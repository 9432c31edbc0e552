using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>Walks the MIME tree of one mail.</summary>
internal sealed class MailReader(ReadContext context)
{
    private int _unnamedFiles;
    private int _unnamedMails;
    private string? _subject;

    public IEnumerable<CpPart> Read(MimeMessage mail, IEnumerable<string> looseLines, bool withSubject)
    {
        _subject = MailHeaders.SubjectOf(mail);
        if (withSubject && _subject is not null)
        {
            yield return context.Text("subject", _subject);
        }

        var headers = new MailHeaders(looseLines);
        headers.Add(mail);
        foreach (var part in mail.Body is null ? [] : Read(mail.Body, headers, null))
        {
            yield return part;
        }

        yield return context.Metadata("headers", headers.ToString());
    }

    private static string? NameOf(MimeEntity entity)
    {
        var name = entity.ContentDisposition?.FileName ?? entity.ContentType.Name;
        return string.IsNullOrWhiteSpace(name) ? null : name;
    }

    /// <summary>TNEF has the subject and the body once more, with the formatting.</summary>
    private static bool IsTnef(MimeEntity entity) => entity is MimeKit.Tnef.TnefPart;

    private IEnumerable<CpPart> Read(MimeEntity entity, MailHeaders headers, SeenText? alternatives) =>
        context.Guard(() =>
        {
            headers.Add(entity);
            return entity switch
            {
                Multipart when entity.ContentType.IsMimeType("multipart", "encrypted") =>
                [
                    context.Unreadable("body", UnsupportedFormats.Pgp),
                ],
                Multipart multipart => ReadMultipart(multipart, headers, alternatives),
                MessagePart { Message: { } mail } => ReadAttachedMail(mail, NameOf(entity)),
                MimePart { Content: not null } part => ReadLeaf(part, alternatives),
                _ => NameOf(entity) is { } name ? [context.At(name, name).Text("", "")] : [],
            };
        });

    private IEnumerable<CpPart> ReadMultipart(Multipart multipart, MailHeaders headers, SeenText? alternatives)
    {
        // The richest alternative is the last, and has the lines that the others wrap.
        var isAlternative = multipart.ContentType.IsMimeType("multipart", "alternative");
        var seen = alternatives ?? (isAlternative || multipart.Any(IsTnef) ? new() : null);
        var parts = ReadLooseText(multipart.Preamble, multipart.Count == 0 ? "body" : "preamble")
            .Concat(
                context.ReadEach(isAlternative ? multipart.Reverse() : multipart, child => Read(child, headers, seen))
            )
            .Concat(ReadLooseText(multipart.Epilogue, "epilogue"));
        var hidesEncodedText =
            multipart.Count == 0
            && multipart.Preamble?.Contains("quoted-printable", StringComparison.OrdinalIgnoreCase) == true;
        return hidesEncodedText
            ? parts.Append(
                context.Unreadable("body", "The mail is damaged: its parts lack the boundary that it declares.")
            )
            : parts;
    }

    private IEnumerable<CpPart> ReadLooseText(string? text, string place) =>
        string.IsNullOrWhiteSpace(text) ? [] : MailText.Read(text, null, context.At(place));

    private IEnumerable<CpPart> ReadAttachedMail(MimeMessage mail, string? name)
    {
        if (name is null)
        {
            _unnamedMails++;
            name = $"attached message {_unnamedMails}";
        }

        return context
            .At(name, name)
            .AsFile(Scanning.FileFacts.Mail)
            .Descend("", inner => new MailReader(inner).Read(mail, [], withSubject: true));
    }

    private IEnumerable<CpPart> ReadLeaf(MimePart part, SeenText? alternatives)
    {
        var isBody = part is TextPart or MessageDeliveryStatus or MessageDispositionNotification && !part.IsAttachment;
        var name = NameOf(part);
        if (name is null && !isBody)
        {
            _unnamedFiles++;
            name = $"attachment {_unnamedFiles}";
        }

        var bodyPlace = part is TextPart ? "body" : "report";
        var place = context.At(name ?? bodyPlace, name);
        if (IsTnef(part))
        {
            alternatives?.Unseen(_subject ?? "");
        }

        return place.Guard(() => MailContent.Read(part, name is null || IsTnef(part) ? alternatives : null, place));
    }
}
