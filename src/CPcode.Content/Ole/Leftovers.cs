using CPcode.Content.Pictures;

namespace CPcode.Content.Ole;

/// <summary>
/// Reads or reports what a storage holds beside the streams that the reader of its document asked for.
/// </summary>
internal static class Leftovers
{
    private const string Preview = "preview";

    private static readonly HashSet<string> WithoutText = new(StringComparer.OrdinalIgnoreCase)
    {
        "\u0001CompObj",
        "\u0001Ole",
        "\u0001Ole10ItemName",
        "\u0003ObjInfo",
        "\u0003OCXNAME",
        "\u0003PIC",
        "\u0005DigitalSignature",
        "_signatures",
        "0Table",
        "1Table",
        "Current User",
    };

    /// <summary>Lazy, so that it looks only once the document has been read.</summary>
    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context)
    {
        var streams = storage.UnreadStreams.Where(name => !WithoutText.Contains(name)).ToList();
        var storages = storage.Storages.Where(child => !child.Value.IsTouched).ToList();
        var parts = context
            .ReadEach(streams, name => context.Guard(() => ReadStream(storage, name, context)))
            .Concat(context.ReadEach(storages, child => ReadStorage(child.Key, child.Value, context)));
        foreach (var part in parts)
        {
            yield return part;
        }
    }

    private static IEnumerable<CpPart> ReadStream(Storage storage, string name, ReadContext context)
    {
        ReadOnlyMemory<byte> bytes = storage.Read(name);
        if (!bytes.Span.ContainsAnyExcept((byte)0))
        {
            return [];
        }

        switch (name)
        {
            case "\u0003EPRINT":
                return context.ReadNested(Preview, () => bytes.OpenStream());
            case "\u0003PRINT" or "\u0003META" or "\u0003PICT":
            case var _ when name.StartsWith("\u0002OlePres", StringComparison.Ordinal):
                return [LeavePicture(storage, context.At(Preview))];
            case "\u0003LinkInfo":
                return [context.Text("links", string.Join('\n', StrayText.In(bytes).Distinct()))];
            default:
                return [context.Unreadable(PlaceOf(name), "The OLE stream is of a kind that is not supported.")];
        }
    }

    /// <summary>An object that was pasted as a picture has nothing else, so that is no mere preview.</summary>
    private static CpPart LeavePicture(Storage storage, ReadContext context)
    {
        var hasContent = storage.StreamNames.Any(name =>
            name is not ['\u0002' or '\u0003', ..] && !WithoutText.Contains(name)
        );
        return hasContent ? PictureReader.LeavePreviewUnread(context) : PictureReader.LeaveUnread(context);
    }

    private static IEnumerable<CpPart> ReadStorage(string name, Storage storage, ReadContext context)
    {
        if (name is "Macros" or "VBA" or "_VBA_PROJECT" or "_VBA_PROJECT_CUR")
        {
            return [context.Unreadable("", OleReader.MacrosReason)];
        }

        var holdsOnlyStorages = !storage.StreamNames.Any();
        return name switch
        {
            "_xmlsignatures" => [],
            "ObjectPool" when holdsOnlyStorages => ReadNumbered("object", storage, context, OleReader.Read),
            "MsoDataStore" when holdsOnlyStorages => ReadNumbered("custom XML", storage, context, ReadCustomXml),
            _ => context.Descend(PlaceOf(name), inner => OleReader.Read(storage, inner)),
        };
    }

    private static IEnumerable<CpPart> ReadNumbered(
        string kind,
        Storage list,
        ReadContext context,
        Func<Storage, ReadContext, IEnumerable<CpPart>> read
    ) =>
        context.ReadEach(list.Storages.Values.Index(), item =>
            context.Descend($"{kind} {item.Index + 1}", inner => read(item.Item, inner))
        );

    private static IEnumerable<CpPart> ReadCustomXml(Storage item, ReadContext context) =>
        context
            .ReadEach(item.StreamNames, name => context.ReadNested("", () => new MemoryStream(item.Read(name)!)))
            .Concat(Read(item, context));

    private static string PlaceOf(string name) => string.Concat(name.Where(character => !char.IsControl(character)));
}
