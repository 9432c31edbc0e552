using CPcode.Content.Archives;

namespace CPcode.Content.Office;

/// <summary>Reads the entries that are files of their own.</summary>
internal static class EmbeddedFiles
{
    public static IEnumerable<CpPart> Read(OfficeEntry entry, Copies copies, ReadContext context)
    {
        if (entry.Extension is ".xlsx" or ".xlsm" && copies.IsWaiting)
        {
            CrossOffChartData(entry, copies, context);
        }

        var isPreview = entry.Place.StartsWith("docProps/thumbnail.", StringComparison.Ordinal);
        return context.AsPreview(isPreview).ReadNested(entry.Place, entry.Open);
    }

    /// <summary>A chart in a document or a slide repeats the cells of its own workbook.</summary>
    private static void CrossOffChartData(OfficeEntry entry, Copies copies, ReadContext context)
    {
        try
        {
            using var file = ReadAll(entry, context.Options);
            using var zip = ZipReader.Open(file);
            var package = new OfficePackage(zip, context);
            var workbook = new WorkbookReader(package, copies, context);
            _ = package.Entries.Where(sheet => sheet.Kind == EntryKind.Worksheet).SelectMany(workbook.Read).Count();
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException)
        {
            // The workbook is read again as a file, which reports the damage.
        }
    }

    private static MemoryStream ReadAll(OfficeEntry entry, CpContentOptions options)
    {
        if (entry.Length > options.BufferSizeLimit)
        {
            throw Buffering.TooLarge(options);
        }

        using var stream = entry.Open();
        return Buffering.ReadAll(stream, options);
    }
}
