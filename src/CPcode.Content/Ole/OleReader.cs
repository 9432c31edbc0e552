using CPcode.Content.Mail;
using CPcode.Content.Office;
using CPcode.Content.Ole.Excel;
using CPcode.Content.Ole.PowerPoint;
using CPcode.Content.Ole.Word;

namespace CPcode.Content.Ole;

/// <summary>
/// Reads a storage by what its streams show it to be: a document, a mail, or the wrapper of an embedded file.
/// </summary>
internal static class OleReader
{
    public static readonly Problem Encrypted = Problem.Encrypted("The Office document is encrypted.");
    public const string MacrosReason = "Macros are not read.";
    public const string Properties = "properties";

    public static CpMessage ReadMessage(Input input, ReadContext context)
    {
        using var bytes = Buffering.ReadAll(input, context.Options);
        var root = CompoundFile.Open(bytes.ToArray(), context.Budget) ?? throw new InvalidDataException();
        context.RefineType("ole", TypeOf(root));
        return OutlookReader.IsOne(root)
            ? OutlookReader.Read(root, context)
            : new() { Parts = context.Guard(() => Read(root, context)) };
    }

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context)
    {
        if (OutlookReader.IsOne(storage))
        {
            return PartsOf(OutlookReader.Read(storage, context), context);
        }

        return storage.Has("EncryptedPackage") || storage.Has("\tDRMContent")
            ? [context.Unreadable("", Encrypted)]
            : ReadWithProperties(storage, context);
    }

    private static string? TypeOf(Storage root) =>
        root switch
        {
            _ when OutlookReader.IsOne(root) => Scanning.FileFacts.Mail,
            _ when DocReader.IsOne(root) => "doc",
            _ when PptReader.IsOne(root) => "ppt",
            _ when XlsReader.IsOne(root) => "xls",
            _ => null,
        };

    private static IEnumerable<CpPart> PartsOf(CpMessage message, ReadContext context) =>
        message.Subject is null ? message.Parts : message.Parts.Prepend(context.Text("subject", message.Subject));

    /// <summary>Properties repeat titles and names of sheets, so they come last, with only what is new.</summary>
    private static IEnumerable<CpPart> ReadWithProperties(Storage storage, ReadContext context)
    {
        var copies = new Copies();
        var problems = SummaryProperties
            .Streams.SelectMany(name => context.At(Properties).Guard(() => Hold(name)))
            .ToList();
        foreach (
            var part in context.Guard(() => ReadContent(storage, context).Concat(Leftovers.Read(storage, context)))
        )
        {
            copies.CrossOff(part.Text);
            yield return part;
        }

        foreach (var part in copies.Remaining().Select(text => text.ToPart(context)).Concat(problems))
        {
            yield return part;
        }

        IEnumerable<CpPart> Hold(string stream)
        {
            copies.Hold([
                new(Properties, string.Join('\n', SummaryProperties.Read(storage.Read(stream), context.Budget))),
            ]);
            return [];
        }
    }

    private static IEnumerable<CpPart> ReadContent(Storage storage, ReadContext context) =>
        storage switch
        {
            _ when DocReader.IsOne(storage) => DocReader.Read(storage, context),
            _ when PptReader.IsOne(storage) => PptReader.Read(storage, context),
            _ when XlsReader.IsOne(storage) => XlsReader.Read(storage, context),
            _ when ThumbnailCache.IsOne(storage) => ThumbnailCache.Read(storage, context),
            _ => Wrappers.Read(storage, context),
        };
}
