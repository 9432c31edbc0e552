using System.Buffers.Binary;
using System.Text;
using CPcode.Content.Ole;
using CPcode.Content.Pictures;
using CPcode.Scanning;

namespace CPcode.Content.Rtf;

/// <summary>Makes files of the pictures and objects in RTF, and reads them.</summary>
internal static class RtfFiles
{
    private const int EmbeddedObject = 2;
    private const int PlaceableHeaderSize = 22;

    private static ReadOnlySpan<byte> PlaceableSignature => [0xD7, 0xCD, 0xC6, 0x9A];

    public static IEnumerable<CpPart> Read(RtfData data, ReadContext context)
    {
        var bytes = data.ToArray();
        var parts = context.Guard(() =>
            data.Kind switch
            {
                _ when bytes.Length == 0 => [],
                RtfDataKind.Object => ReadObject(bytes, context),
                RtfDataKind.DataStore => ReadDataStore(bytes, context),
                RtfDataKind.PictureFile => ReadFile(bytes, context),
                RtfDataKind.Metafile => ReadFile(ToMetafile(bytes), context),
                RtfDataKind.Bitmap => context.ReadNested("", () => DeviceBitmap.Open(bytes)),
                _ => [context.Unreadable("", "The picture is of a kind that is not supported.")],
            }
        );
        return data.IsDamaged ? parts.Append(context.Unreadable("", "The embedded data is damaged.")) : parts;
    }

    private static IEnumerable<CpPart> ReadFile(byte[] file, ReadContext context) =>
        context.ReadNested("", () => new MemoryStream(file));

    /// <summary>RTF leaves out the header by which a WMF file is known.</summary>
    private static byte[] ToMetafile(byte[] records) =>
        records is [1 or 2, 0, 9, 0, ..]
            ? [.. PlaceableSignature, .. new byte[PlaceableHeaderSize - PlaceableSignature.Length], .. records]
            : records;

    private static IEnumerable<CpPart> ReadObject(byte[] wrapped, ReadContext context)
    {
        var (program, source, native) = Unwrap(wrapped);
        IEnumerable<CpPart> names = source.Length == 0 ? [] : [context.Text("details", source)];
        if (native is null)
        {
            return names;
        }

        var isCompoundFile = FileSignatures.IsOle(native);
        if (isCompoundFile || !program.Equals("Package", StringComparison.OrdinalIgnoreCase))
        {
            return names.Concat(ReadFile(native, context));
        }

        // A compound file has the same data in a stream, after its length.
        byte[] stream = [0, 0, 0, 0, .. native];
        BinaryPrimitives.WriteInt32LittleEndian(stream, native.Length);
        var storage = new Storage();
        storage.Add("\u0001Ole10Native", () => stream);
        return names.Concat(context.Descend("", inner => OleReader.Read(storage, inner)));
    }

    private static IEnumerable<CpPart> ReadDataStore(byte[] wrapped, ReadContext context)
    {
        var root = CompoundFile.Open(Unwrap(wrapped).Native ?? [], context.Budget) ?? throw new InvalidDataException();
        return context.ReadEach(ItemsOf(root), item => ReadFile(item, context));
    }

    private static IEnumerable<byte[]> ItemsOf(Storage storage) =>
        storage
            .StreamNames.Where(name => name != "Properties")
            .Select(name => storage.Read(name)!)
            .Concat(storage.Storages.Values.SelectMany(ItemsOf));

    /// <summary>Opens an OLE 1.0 object (MS-OLEDS). A link has a source and no data.</summary>
    private static (string Program, string Source, byte[]? Native) Unwrap(byte[] wrapped)
    {
        var fields = new FieldReader(wrapped);
        fields.Skip(sizeof(int));
        var isEmbedded = fields.Int32() == EmbeddedObject;
        var (program, topic, item) = (Name(), Name(), Name());
        return (program, $"{topic}\n{item}".Trim(), isEmbedded ? fields.Bytes(fields.Int32()).ToArray() : null);

        string Name() => Encoding.Latin1.GetString(fields.Bytes(fields.Int32()).Span).TrimEnd('\0');
    }
}
