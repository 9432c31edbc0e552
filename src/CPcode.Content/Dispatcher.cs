using CPcode.Content.Archives;
using CPcode.Content.Isolation;
using CPcode.Content.Markup;
using CPcode.Content.Office;
using CPcode.Content.Pictures;

namespace CPcode.Content;

/// <summary>Hands a file to the reader of its format. Each library is loaded only once its reader is called.</summary>
internal static class Dispatcher
{
    public static IEnumerable<CpMessage> ReadMessages(Input input, CpContentOptions options, Format? known = null)
    {
        var expansion = new FileExpansion(() => input.KnownSize);
        return Failures.Catch(Once(Read), reason => new CpMessage { Parts = [CpPart.Unreadable("", reason)] });

        IEnumerable<CpMessage> Read()
        {
            var format = known ?? FormatDetector.Detect(input.Head);
            options.OnFormat?.Invoke(format);
            if (format is Format.Mail or Format.Ole)
            {
                return Parse(input, format, BeginMessage);
            }

            var context = BeginMessage(size: 0);
            return [new() { Parts = context.Guard(Once(() => ReadParts(input, format, context))) }];
        }

        ReadContext BeginMessage(long size) => new(options, new Budget(options, expansion, size), ReadParts);
    }

    /// <summary>Reads a file that is one of several in a message.</summary>
    public static IEnumerable<CpPart> ReadParts(Input input, Spot spot, CpContentOptions options)
    {
        var budget = new Budget(options, new(() => input.KnownSize), messageSize: 0);
        var context = new ReadContext(options, budget, ReadParts).MovedTo(spot);
        return context.Guard(() => ReadParts(input, context));
    }

    /// <summary>A second reading would find the stream at its end, and pass for an empty file.</summary>
    private static Func<T> Once<T>(Func<T> read)
    {
        var isRead = false;
        return () => Interlocked.Exchange(ref isRead, true) ? throw UnreadableException.AlreadyRead() : read();
    }

    private static IEnumerable<CpPart> ReadParts(Input input, ReadContext context) =>
        ReadParts(input, FormatDetector.Detect(input.Head), context);

    private static IEnumerable<CpPart> ReadParts(Input input, Format format, ReadContext context) =>
        format switch
        {
            Format.Text => PlainText.Read(input, context),
            Format.Html => HtmlReader.Read(input, context),
            Format.Zip => ReadZip(input.AsSeekable(context.Options), context),
            Format.Gzip => GzipReader.Read(input, context),
            Format.Tar => TarballReader.Read(input, context),
            Format.Picture => PictureReader.Read(input, context),
            Format.Program => ReadProgram(input, context),
            Format.Skipped => [context.Skipped()],
            Format.Unsupported => ReadUnsupported(input, context),
            _ => ParseWithin(input, format, context),
        };

    private static IEnumerable<CpMessage> Parse(Input input, Format format, BeginMessage begin) =>
        begin(size: 0).Options.IsolateParsers
            ? IsolatedParse.Read(input, format, begin)
            : Parsers.Read(input, format, begin);

    /// <summary>The messages of a file within another become parts of that one's message.</summary>
    private static IEnumerable<CpPart> ParseWithin(Input input, Format format, ReadContext context)
    {
        foreach (var message in Parse(input, format, _ => context))
        {
            if (message.Protocol is not null)
            {
                yield return context.Envelope(message);
            }

            if (message.Subject is not null)
            {
                yield return context.At(message.Name ?? "").Text("subject", message.Subject);
            }

            foreach (var part in message.Parts)
            {
                yield return part;
            }

            // Each further mail of a mailbox would only repeat the problem.
            if (context.Budget.IsSpent && format == Format.Mail)
            {
                yield return context.Rest();
                break;
            }
        }
    }

    private static IEnumerable<CpPart> ReadZip(Stream file, ReadContext context)
    {
        using var zip = ZipReader.Open(file);
        var isPackage = OfficePackage.IsOne(zip);
        file.Position = 0;
        foreach (var part in isPackage ? ParseWithin(new(file), Format.Office, context) : ZipReader.Read(zip, context))
        {
            yield return part;
        }
    }

    private static IEnumerable<CpPart> ReadProgram(Input input, ReadContext context) =>
        context
            .Guard(() => AppendedZip.In(input.AsSeekable(context.Options)) is { } zip ? ReadZip(zip, context) : [])
            .Prepend(context.Skipped());

    /// <summary>A format that is written as text, such as PostScript, shows much of its content as it is.</summary>
    private static IEnumerable<CpPart> ReadUnsupported(Input input, ReadContext context)
    {
        CpPart[] problem = [context.Unreadable("", UnsupportedFormats.ReasonFor(input.Head)!)];
        return System.Text.Ascii.IsValid(input.Head[..Math.Min(input.Head.Length, 16)]) && !BinaryData.IsIn(input.Head)
            ? problem.Concat(PlainText.Read(input, context))
            : problem;
    }
}
