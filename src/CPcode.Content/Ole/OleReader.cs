using CPcode.Content.Mail;
using CPcode.Content.Ole.Excel;

namespace CPcode.Content.Ole;

/// <summary>Reads a storage by what its streams show it to be: a document, a mail, or the wrapper of an embedded file.</summary>
internal static class OleReader
{
    public static CpMessage ReadMessage(Input input, ReadContext context)
    {
        using var bytes = new MemoryStream();
        Buffering.Copy(input, bytes, context.Options);
        var root = CompoundFile.Open(bytes.ToArray(), context.Budget) ?? throw new InvalidDataException();
        return OutlookReader.IsOne(root)
            ? OutlookReader.Read(root, context)
            : new() { Parts = context.Guard(() => Read(root, context)) };
    }

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context)
    {
        if (storage.Has("EncryptedPackage"))
        {
            return [context.Unreadable("", "The Office document is encrypted.")];
        }

        return XlsReader.IsOne(storage)
            ? XlsReader.Read(storage, context)
            : [context.Unreadable("", "The file is an old Office (OLE) file, which is not supported.")];
    }
}
