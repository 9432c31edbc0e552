using CPcode.Content.Isolation;
using CPcode.Enforcement;

namespace CPcode.Content;

/// <summary>Hands a file to the reader of its format, in this process or in a worker.</summary>
internal static class Dispatcher
{
    public static IEnumerable<CpMessage> ReadMessages(Input input, CpContentOptions options, Format? known = null)
    {
        var expansion = new FileExpansion(() => input.KnownSize);
        return Failures.Catch(Once(Read), problem => new CpMessage { Parts = [CpPart.For(problem, "")] });

        IEnumerable<CpMessage> Read()
        {
            var format = known ?? Identify(input, Spot.Start, options);
            if (format.ReadMessages is not null)
            {
                return Parse(input, format, BeginMessage)
                    .Select(message => message.FromFile(input.FileName, message.Size ?? input.Size));
            }

            var context = BeginMessage(size: 0);
            var parts = context.Guard(Once(() => ReadMeasured(format, input, context)));
            return
            [
                new()
                {
                    FileName = input.FileName,
                    Size = input.Size,
                    Parts = parts,
                },
            ];

            ReadContext BeginMessage(long size) =>
                new ReadContext(options, new Budget(options, expansion, size), ReadParts).AsFile(
                    format.FileType,
                    input.Size
                );
        }
    }

    /// <summary>Reads a file that is one of several in a message.</summary>
    public static IEnumerable<CpPart> ReadParts(Input input, Spot spot, CpContentOptions options)
    {
        var budget = new Budget(options, new(() => input.KnownSize), messageSize: 0);
        var context = new ReadContext(options, budget, ReadParts).MovedTo(spot);
        return context.Guard(() => ReadParts(input, context));
    }

    public static IEnumerable<CpPart> ReadAs(Format format, Input input, ReadContext context)
    {
        if (!format.IsTextOrHtml())
        {
            context.Options.Watcher?.BeforeWork(format == FormatTable.Mail ? Workload.Text : Workload.Document);
        }

        return format is { NeedsNoIsolation: true, ReadParts: { } read }
            ? read(input, context)
            : ParseWithin(input, format, context);
    }

    /// <summary>A second reading would find the stream at its end, and pass for an empty file.</summary>
    private static Func<T> Once<T>(Func<T> read)
    {
        var isRead = false;
        return () => Interlocked.Exchange(ref isRead, true) ? throw UnreadableException.AlreadyRead() : read();
    }

    private static IEnumerable<CpPart> ReadParts(Input input, ReadContext context)
    {
        var format = Identify(input, context.Spot, context.Options);
        return context.Spot.File is null
            ? ReadMeasured(format, input, context.AsFile(format.FileType, input.Size))
            : ReadAs(format, input, context);
    }

    /// <summary>Reads a file, and learns its size if only its end can tell that.</summary>
    private static IEnumerable<CpPart> ReadMeasured(Format format, Input input, ReadContext context)
    {
        var (facts, isShown) = (context.Spot.File!, false);
        foreach (var part in context.Guard(() => ReadAs(format, input, context)))
        {
            isShown |= part.FileName == context.Spot.FileName;
            yield return part;
        }

        // Rules learn of a file from its parts, and a picture without text has none.
        if (!isShown)
        {
            yield return context.Metadata("", "");
        }

        facts.Size ??= facts.IsSizeWanted ? input.MeasureToEnd() : null;
    }

    private static Format Identify(Input input, Spot spot, CpContentOptions options)
    {
        var format = FormatTable.Detect(input.Head, options);
        options.OnFormat?.Invoke(format, spot);
        return format;
    }

    private static IEnumerable<CpMessage> Parse(Input input, Format format, BeginMessage begin) =>
        begin(size: 0).Options.IsolateParsers ? IsolatedParse.Read(input, format, begin) : format.Parse(input, begin);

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
            if (context.Budget.IsSpent && format == FormatTable.Mail)
            {
                yield return context.Rest();
                break;
            }
        }
    }
}
