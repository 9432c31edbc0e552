using CPcode.Content.Archives;
using CPcode.Content.Mail;
using CPcode.Content.Markup;
using CPcode.Content.Office;
using CPcode.Content.Ole;
using CPcode.Content.Pdf;
using CPcode.Content.Pictures;
using CPcode.Content.Rtf;

namespace CPcode.Content;

/// <summary>Gives the context in which a file's next message is read.</summary>
/// <param name="size">The size of a mail, or 0 where the message is the whole file.</param>
internal delegate ReadContext BeginMessage(long size);

/// <summary>The readers that can run in a worker process: all but those of text, HTML, zip, tar and gzip.</summary>
internal static class Parsers
{
    public static IEnumerable<CpMessage> Read(Input input, Format format, BeginMessage begin)
    {
        var context = begin(size: 0);
        return format switch
        {
            Format.Mail => MailboxReader.ReadMessages(input, context.Options, begin.Invoke),
            Format.Ole => [OleReader.ReadMessage(input, context)],
            _ => [new() { Parts = context.Guard(() => ReadParts(input, format, context)) }],
        };
    }

    private static IEnumerable<CpPart> ReadParts(Input input, Format format, ReadContext context) =>
        format switch
        {
            Format.Office => ReadOffice(input.AsSeekable(context.Options), context),
            Format.FlatOffice => FlatOfficeReader.Read(input, context),
            Format.OpenDocumentXml => OpenDocumentReader.Read(input, context),
            Format.Pdf => PdfReader.Read(input, context),
            Format.Rtf => RtfReader.Read(input, context),
            Format.Tnef => TnefAttachments.Read(input, context),
            Format.Emf => EmfReader.Read(input, context),
            Format.Packed => PackedReader.Read(input, context),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    private static IEnumerable<CpPart> ReadOffice(Stream file, ReadContext context)
    {
        using var zip = ZipReader.Open(file);
        foreach (var part in OfficeReader.Read(zip, context))
        {
            yield return part;
        }
    }
}
