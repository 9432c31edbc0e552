using MimeKit.Tnef;

namespace CPcode.Content.Mail;

/// <summary>
/// Reads Outlook's TNEF (MS-OXTNEF), which is a list of attributes of a message and then of each attachment.
/// </summary>
internal static class TnefAttachments
{
    private const int HeaderSize = 6;
    private const int ChecksumSize = 2;

    public static bool IsOne(ReadOnlySpan<byte> head) => head is [0x78, 0x9F, 0x3E, 0x22, ..];

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        using var file = Buffering.ReadAll(input, context.Options);
        return Read(file.ToArray(), null, context);
    }

    /// <param name="file">The TNEF.</param>
    /// <param name="carrier">What the mail around it has given, since that has the body as plain text.</param>
    /// <param name="context">Where it is.</param>
    public static IEnumerable<CpPart> Read(byte[] file, SeenText? carrier, ReadContext context)
    {
        var message = new MapiItem(null, context.Options.LegacyEncoding);

        // What came before any damage is still read.
        var problems = context.Guard(() => Load(file, message, context)).ToArray();
        return context.Guard(() => MapiContent.ReadWithSubject(message, carrier, context)).Concat(problems);
    }

    private static CpPart[] Load(byte[] file, MapiItem message, ReadContext context)
    {
        using var reader = new TnefReader(new MemoryStream(file), 0, TnefComplianceMode.Loose);
        var properties = new TnefProperties();
        var end = HeaderSize;
        while (reader.ReadNextAttribute())
        {
            var start = reader.AttributeRawValueStreamOffset;
            var value = new FieldReader(file.AsMemory(start)).Bytes(reader.AttributeRawValueLength);
            end = start + value.Length + ChecksumSize;

            // Nothing would read a file that was taken for a property of the message.
            var isOfAttachment =
                reader.AttributeLevel == TnefAttributeLevel.Attachment
                || reader.AttributeTag == TnefAttributeTag.AttachData;
            var startsAttachment =
                reader.AttributeTag == TnefAttributeTag.AttachRenderData || message.Attachments.Count == 0;
            if (isOfAttachment && startsAttachment)
            {
                context.Budget.CountEntry();
                message.Attachments.Add(new(message));
            }

            var item = isOfAttachment ? message.Attachments[^1] : message;
            Add(reader.AttributeTag, value, item, properties, context.Budget);
        }

        var isWhole = end <= file.Length && !file.AsSpan(end).ContainsAnyExcept("\0\r\n "u8);
        return isWhole ? [] : [context.Unreadable("", "The file is damaged or cut short.")];
    }

    private static void Add(
        TnefAttributeTag tag,
        ReadOnlyMemory<byte> value,
        MapiItem item,
        TnefProperties properties,
        Budget budget
    )
    {
        var fields = new FieldReader(value);
        switch (tag)
        {
            case TnefAttributeTag.MapiProperties or TnefAttributeTag.Attachment:
                properties.Read(fields, item);
                break;
            case TnefAttributeTag.RecipientTable:
                for (var rows = (uint)fields.Int32(); rows > 0; rows--)
                {
                    budget.CountEntry();
                    item.Recipients.Add(new(item));
                    properties.Read(fields, item.Recipients[^1]);
                }

                break;
            case TnefAttributeTag.From or TnefAttributeTag.Owner or TnefAttributeTag.SentFor:
                // A name and an address, between short numbers.
                var text = Array.ConvertAll(value.ToArray(), unit => unit < ' ' ? (byte)'\n' : unit);
                item.Properties.Add(new(MapiId.None, MapiProperty.Ansi, () => text));
                break;
            case var _ when PropertyOf(tag) is var (id, type):
                item.Properties.Add(new(id, type, value.ToArray));
                break;
        }
    }

    private static (MapiId Id, int Type)? PropertyOf(TnefAttributeTag tag) =>
        tag switch
        {
            TnefAttributeTag.OemCodepage => (MapiId.CodePage, MapiProperty.Integer),
            TnefAttributeTag.MessageClass => (MapiId.MessageClass, MapiProperty.Ansi),
            TnefAttributeTag.Subject => (MapiId.Subject, MapiProperty.Ansi),
            TnefAttributeTag.Body => (MapiId.Body, MapiProperty.Ansi),
            TnefAttributeTag.AttachTitle => (MapiId.ShortFileName, MapiProperty.Ansi),
            TnefAttributeTag.AttachData => (MapiId.AttachmentData, MapiProperty.Binary),

            // The high half of a tag is its type, and these two are text.
            _ when (int)tag >> 16 is 1 or 2 => (MapiId.None, MapiProperty.Ansi),
            _ => null,
        };
}
