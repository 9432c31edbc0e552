namespace CPcode.Content.Ole.Excel;

/// <summary>Reads an old Excel workbook.</summary>
internal static class XlsReader
{
    public static bool IsOne(Storage storage) => storage.Has("Workbook") || storage.Has("Book");

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context)
    {
        _ = storage;
        return [context.Unreadable("", "The file is an old Excel workbook (.xls), which is not supported.")];
    }
}
