using System.Buffers.Binary;
using CPcode.Content.Rtf;
using MimeKit;
using MimeKit.IO;
using MimeKit.Tnef;

namespace CPcode.Content.Mail;

/// <summary>Reads the bodies, attachments and other texts of an Outlook item.</summary>
internal static class MapiContent
{
    // Lower numbers are those of the envelope.
    private const MapiId FirstContent = MapiId.Body;

    /// <param name="item">The message.</param>
    /// <param name="carrier">What was given by the mail that carries the item as another form of itself.</param>
    /// <param name="context">Where it is.</param>
    public static IEnumerable<CpPart> ReadWithSubject(MapiItem item, SeenText? carrier, ReadContext context)
    {
        var envelope = new MapiEnvelope(item);
        var parts = Read(item, envelope, carrier ?? new(), context);
        return envelope.Subject is { } subject
            ? parts.Prepend(context.Text("subject", carrier?.Unseen(subject) ?? subject))
            : parts;
    }

    public static IEnumerable<CpPart> Read(MapiItem item, MapiEnvelope envelope, SeenText seen, ReadContext context)
    {
        // The richest form is first, since it has the tables and the lines that the others wrap.
        var body = context.At("body");
        var bodies = item.All(MapiId.Html).Concat(item.All(MapiId.CompressedRtf)).Concat(item.All(MapiId.Body));
        var attachments = item.Attachments.Concat(item.Recipients.SelectMany(recipient => recipient.Attachments));
        return bodies
            .SelectMany(form => body.Guard(() => ReadBody(item, form, seen, body)))
            .Concat(context.Guard(() => ReadTexts(item, envelope, seen, context)))
            .Concat(ReadAttachments(attachments, context))
            .Concat(context.Guard(() => item.ReadObject?.Invoke(context) ?? []))
            .Concat(
                IsOpaque(item)
                    ?
                    [
                        context.Unreadable(
                            "",
                            Problem.Encrypted("The mail is encrypted or opaquely signed with S/MIME.")
                        ),
                    ]
                    : []
            );
    }

    private static bool IsOpaque(MapiItem item) =>
        item.Texts(MapiId.MessageClass).Any(name => name.EndsWith(".SMIME", StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<CpPart> ReadBody(MapiItem item, MapiProperty form, SeenText seen, ReadContext context)
    {
        if (form.Id == MapiId.CompressedRtf)
        {
            return ReadRtf(form.Read(), seen, context);
        }

        var (text, doubt) = form.IsText ? (item.TextOf(form), null) : Decode(item, form.Read(), context.Options);
        var parts =
            form.Id == MapiId.Html ? MailContent.ReadHtml(text, seen, context) : MailText.Read(text, seen, context);
        return doubt is null ? parts : parts.Append(context.Unreadable("", doubt));
    }

    private static (string Text, Problem? Doubt) Decode(MapiItem item, byte[] bytes, CpContentOptions options)
    {
        var charset = CodePages.Numbered(item.Number(MapiId.InternetCodePage))?.WebName;
        return MailCharset.Decode(bytes, charset, options);
    }

    private static IEnumerable<CpPart> ReadRtf(byte[] compressed, SeenText seen, ReadContext context)
    {
        const int MethodOffset = 8;
        if (compressed.Length == 0)
        {
            return [];
        }

        var method = compressed.AsSpan(Math.Min(MethodOffset, compressed.Length));
        if (!method.StartsWith("LZFu"u8) && !method.StartsWith("MELA"u8))
        {
            throw new InvalidDataException();
        }

        BoundStatedSizes(compressed);
        var filter = new RtfCompressedToRtf();
        using var rtf = new FilteredStream(new MemoryStream(compressed));
        rtf.Add(filter);
        using var charged = new Input(rtf, context.Budget);
        var parts = RtfReader.ReadBody(charged, seen, context);
        return method.StartsWith("MELA"u8) || filter.IsValidCrc32
            ? parts
            : parts.Append(context.Unreadable("", "The body is damaged: its checksum is wrong."));
    }

    /// <summary>The filter allocates the difference of the header's two sizes at once, be it gigabytes.</summary>
    private static void BoundStatedSizes(Span<byte> compressed)
    {
        const int MostGrowth = 64 << 10;
        Bound(compressed, most: compressed.Length);
        Bound(compressed[sizeof(uint)..], most: (long)compressed.Length + MostGrowth);

        static void Bound(Span<byte> size, long most)
        {
            var stated = BinaryPrimitives.ReadUInt32LittleEndian(size);
            BinaryPrimitives.WriteUInt32LittleEndian(size, (uint)Math.Min(stated, most));
        }
    }

    private static IEnumerable<CpPart> ReadTexts(
        MapiItem item,
        MapiEnvelope envelope,
        SeenText seen,
        ReadContext context
    )
    {
        // Outlook copies the subject, the start of the body and each address into several properties.
        var headers = envelope.HeaderText();
        seen.Unseen(envelope.Subject ?? "");
        HashSet<string> given = [envelope.Subject ?? ""];
        var own = item.Properties.Where(property =>
            property.Id is not (MapiId.Subject or MapiId.Body or MapiId.Html or MapiId.TransportHeaders)
        );
        var isContent = own.ToLookup(property => property.Id >= FirstContent);
        var others = item.Recipients.Concat(item.Attachments).SelectMany(other => Lines(other, other.Properties));
        var addressing = string.Join('\n', Lines(item, isContent[false]).Concat(others));
        yield return context.Text("properties", seen.Unseen(string.Join('\n', Lines(item, isContent[true]))));
        yield return context.Metadata("headers", $"{headers}\n{seen.Unseen(addressing)}");

        IEnumerable<string> Lines(MapiItem owner, IEnumerable<MapiProperty> properties) =>
            from property in properties
            where property.IsText
            let text = owner.TextOf(property)
            where given.Add(text)
            select LabelOf(property) + text;
    }

    private static string LabelOf(MapiProperty property) =>
        property switch
        {
            { Name: { } name } => $"{name}: ",
            { Id: MapiId.GovernmentId } => "Government ID number: ",
            _ => "",
        };

    private static IEnumerable<CpPart> ReadAttachments(IEnumerable<MapiItem> attachments, ReadContext context) =>
        context.ReadEach(attachments.Index(), attachment =>
            context.Guard(() => ReadByName(attachment.Item, attachment.Index + 1, context))
        );

    private static IEnumerable<CpPart> ReadByName(MapiItem attachment, int number, ReadContext context)
    {
        var names = attachment.Texts(MapiId.FileName, MapiId.ShortFileName, MapiId.DisplayName);
        var name = names.FirstOrDefault() ?? $"attachment {number}";
        var place = context.At(name, name);
        return place
            .Guard(() => ReadAttachment(attachment, place))
            .Concat(ReadAttachments(attachment.Attachments, place));
    }

    private static IEnumerable<CpPart> ReadAttachment(MapiItem attachment, ReadContext context)
    {
        var files = attachment.All(MapiId.AttachmentData).Where(data => !data.IsText).ToArray();
        if (files.Length == 0 && attachment.ReadObject is null)
        {
            // These methods attach only a path or a URL, which is among the texts.
            var isLink = attachment.Number(MapiId.AttachmentMethod) is 2 or 3 or 4 or 7;
            return [isLink ? context.Text("", "") : context.Unreadable("", "The attachment's content is missing.")];
        }

        var type = ContentType.TryParse(attachment.Texts(MapiId.MimeType).FirstOrDefault() ?? "", out var declared)
            ? declared
            : new("application", "octet-stream");
        return files
            .SelectMany(file => ReadFile(type, file.Read(), context))
            .Concat(attachment.ReadObject?.Invoke(context) ?? []);
    }

    /// <summary>
    /// A signed mail keeps all its MIME parts as one attachment, with too few headers to be known as a mail.
    /// </summary>
    private static IEnumerable<CpPart> ReadFile(ContentType type, byte[] file, ReadContext context) =>
        type.IsMimeType("multipart", "signed")
            ? context.Descend("", inner => MailboxReader.ReadParts(new(new MemoryStream(file), inner.Budget), inner))
            : MailContent.Read(type, file, null, context);
}
