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

        return context.ReadNested(entry.Place, entry.Open);
    }

    /// <summary>A chart in a document or a slide repeats the cells of its own workbook.</summary>
    private static void CrossOffChartData(OfficeEntry entry, Copies copies, ReadContext context)
    {
        try
        {
            using var file = new MemoryStream(ReadBytes(entry, context));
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

    private static byte[] ReadBytes(OfficeEntry entry, ReadContext context)
    {
        if (entry.Length > context.Options.BufferSizeLimit)
        {
            throw Buffering.TooLarge(context.Options);
        }

        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);

        // The checksum is compared at the end of the stream.
        stream.ReadByte();
        return bytes;
    }
}
