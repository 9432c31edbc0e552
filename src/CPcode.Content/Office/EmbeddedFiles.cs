using System.Text;
using CPcode.Content.Archives;
using CPcode.Content.Ole;

namespace CPcode.Content.Office;

/// <summary>Reads the entries that are files of their own, and takes them out of their OLE wrappers.</summary>
internal static class EmbeddedFiles
{
    public static IEnumerable<CpPart> Read(OfficeEntry entry, Copies copies, ReadContext context)
    {
        if (entry.IsFlatDocument)
        {
            return ReadFlatDocument(entry, context);
        }

        if (entry.Extension is ".xlsx" or ".xlsm" && copies.IsWaiting)
        {
            CrossOffChartData(entry, copies, context);
        }

        return entry.Extension == ".bin" && Unwrap(entry, context) is { } file
            ? context.ReadNested(entry.Place, () => new MemoryStream(file))
            : context.ReadNested(entry.Place, entry.Open);
    }

    private static IEnumerable<CpPart> ReadFlatDocument(OfficeEntry entry, ReadContext context)
    {
        foreach (var text in MarkupEntry.Read(entry))
        {
            yield return text.ToPart(context);
        }

        using var xml = entry.OpenXml();
        while (xml.Advance())
        {
            if (xml.LocalName is "binaryData" or "binData" or "docOleData")
            {
                yield return context.Unreadable(entry.Place, "Files within a flat XML document are not read.");
                break;
            }
        }
    }

    /// <summary>A chart in a document or a slide repeats the cells of its own workbook.</summary>
    private static void CrossOffChartData(OfficeEntry entry, Copies copies, ReadContext context)
    {
        try
        {
            using var file = new MemoryStream(ReadBytes(entry, context));
            using var zip = ZipReader.Open(file);
            var package = new OfficePackage(zip, file, context);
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

    private static byte[]? Unwrap(OfficeEntry entry, ReadContext context)
    {
        var streams = CompoundFile.Open(ReadBytes(entry, context), context.Budget);
        if (
            streams is null
            || streams.Storages.Count > 0
            || !streams.StreamNames.All(name => name is "Package" or "package_stream" or "CONTENTS" or [< ' ', ..])
        )
        {
            return null;
        }

        return streams.Read("Package")
            ?? streams.Read("package_stream")
            ?? streams.Read("CONTENTS")
            ?? (streams.Read("\u0001Ole10Native") is { } native ? Unpack(native) : null);
    }

    /// <summary>Takes the file from what the Object Packager wrote: a label, two paths and the data. Other programs write only their data.</summary>
    private static byte[] Unpack(byte[] native)
    {
        using var reader = new BinaryReader(new MemoryStream(native), Encoding.Latin1);
        reader.ReadInt32();
        if (reader.ReadInt16() != 2)
        {
            return native[sizeof(int)..];
        }

        SkipString();
        SkipString();
        reader.ReadInt32();
        reader.BaseStream.Seek(reader.ReadUInt32(), SeekOrigin.Current);
        var length = reader.ReadUInt32();
        return length <= native.Length - reader.BaseStream.Position
            ? reader.ReadBytes((int)length)
            : throw new EndOfStreamException();

        void SkipString()
        {
            while (reader.ReadByte() != 0) { }
        }
    }
}
