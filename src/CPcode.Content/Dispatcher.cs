using CPcode.Content.Archives;
using CPcode.Content.Mail;
using CPcode.Content.Markup;
using CPcode.Content.Office;
using CPcode.Content.Ole;
using CPcode.Content.Pdf;
using CPcode.Content.Pictures;
using CPcode.Content.Rtf;

namespace CPcode.Content;

/// <summary>Hands a file to the reader of its format. Each library is loaded only once its reader is called.</summary>
internal static class Dispatcher
{
    public static IEnumerable<CpMessage> ReadMessages(Input input, CpContentOptions options)
    {
        var expansion = new FileExpansion(() => input.KnownSize);
        return Failures.Catch(Once(Read), reason => new CpMessage { Parts = [CpPart.Unreadable("", reason)] });

        IEnumerable<CpMessage> Read()
        {
            var format = FormatDetector.Detect(input.Head);
            options.OnFormat?.Invoke(format);
            if (format == Format.Mail)
            {
                return MailboxReader.ReadMessages(input, options, BeginMessage);
            }

            var context = BeginMessage(size: 0);
            if (format == Format.Ole)
            {
                return [OleReader.ReadMessage(input, context)];
            }

            return [new() { Parts = context.Guard(Once(() => ReadParts(input, format, context))) }];
        }

        ReadContext BeginMessage(long size) => new(options, new Budget(options, expansion, size), ReadParts);
    }

    /// <summary>A second reading would find the stream at its end, and pass for an empty file.</summary>
    private static Func<T> Once<T>(Func<T> read)
    {
        var isRead = false;
        return () =>
            Interlocked.Exchange(ref isRead, true)
                ? throw new UnreadableException("The file had already been read. Scan each message once.")
                : read();
    }

    private static IEnumerable<CpPart> ReadParts(Input input, ReadContext context) =>
        ReadParts(input, FormatDetector.Detect(input.Head), context);

    private static IEnumerable<CpPart> ReadParts(Input input, Format format, ReadContext context) =>
        format switch
        {
            Format.Html => HtmlReader.Read(input, context),
            Format.OpenDocumentXml => OpenDocumentReader.Read(input, context),
            Format.Mail => MailboxReader.ReadParts(input, context),
            Format.Zip => ReadZip(input.AsSeekable(context.Options), context),
            Format.Gzip => GzipReader.Read(input, context),
            Format.Tar => TarballReader.Read(input, context),
            Format.Pdf => ReadPdf(input, context),
            Format.Ole => ReadOle(input, context),
            Format.Rtf => RtfReader.Read(input, context),
            Format.Tnef => TnefAttachments.Read(input, context),
            Format.FlatOffice => FlatOfficeReader.Read(input, context),
            Format.Emf => EmfReader.Read(input, context),
            Format.Packed => PackedReader.Read(input, context),
            Format.Program => ReadProgram(input, context),
            Format.Skipped => Skip(context),
            Format.Unsupported => ReadUnsupported(input, context),
            _ => PlainText.Read(input, context),
        };

    private static IEnumerable<CpPart> ReadOle(Input input, ReadContext context)
    {
        var message = OleReader.ReadMessage(input, context);
        return message.Subject is null
            ? message.Parts
            : message.Parts.Prepend(context.Text("subject", message.Subject));
    }

    private static IEnumerable<CpPart> ReadZip(Stream file, ReadContext context)
    {
        using var zip = ZipReader.Open(file);
        foreach (
            var part in OfficePackage.IsOne(zip) ? OfficeReader.Read(zip, file, context) : ZipReader.Read(zip, context)
        )
        {
            yield return part;
        }
    }

    private static IEnumerable<CpPart> ReadPdf(Input input, ReadContext context)
    {
        var junk = new byte[FormatDetector.PdfStart(input.Head)];
        if (junk.Length == 0)
        {
            return PdfReader.Read(input.AsSeekable(context.Options), context);
        }

        input.ReadExactly(junk);
        return PlainText
            .Read(new(new MemoryStream(junk)), context)
            .Concat(context.Guard(() => PdfReader.Read(input.AsSeekable(context.Options), context)));
    }

    private static IEnumerable<CpPart> ReadProgram(Input input, ReadContext context) =>
        Skip(context)
            .Concat(
                context.Guard(() =>
                    AppendedZip.In(input.AsSeekable(context.Options)) is { } zip ? ReadZip(zip, context) : []
                )
            );

    /// <summary>The empty part lets rules see the name of an attachment such as a program.</summary>
    private static IEnumerable<CpPart> Skip(ReadContext context)
    {
        context.Skip("");
        return [context.Text("", "")];
    }

    /// <summary>A format that is written as text, such as RTF, shows much of its content as it is.</summary>
    private static IEnumerable<CpPart> ReadUnsupported(Input input, ReadContext context)
    {
        CpPart[] problem = [context.Unreadable("", UnsupportedFormats.ReasonFor(input.Head)!)];
        return System.Text.Ascii.IsValid(input.Head[..Math.Min(input.Head.Length, 16)]) && !BinaryData.IsIn(input.Head)
            ? problem.Concat(PlainText.Read(input, context))
            : problem;
    }
}
