using System.Globalization;
using System.Text;
using CPcode.Content.Ole;

namespace CPcode.Content.Mail;

/// <summary>
/// Reads an Outlook message (MS-OXMSG), which keeps each long value in a stream that is named for its property.
/// </summary>
internal sealed class OutlookReader
{
    private const string FixedValues = "__properties_version1.0";
    private const string ValuePrefix = "__substg1.0_";
    private const string NameTable = "__nameid_version1.0";
    private const string AttachedObject = "__substg1.0_3701000D";
    private const int TagLength = 8;
    private const int FixedValueSize = 16;

    private readonly Dictionary<MapiId, string> _names = [];

    public static bool IsOne(Storage storage) => storage.Has(FixedValues);

    public static CpMessage Read(Storage storage, ReadContext context)
    {
        var reader = new OutlookReader();
        if (storage.Storages.TryGetValue(NameTable, out var names))
        {
            reader.ReadNames(names, context.Budget);
        }

        var item = reader.ReadItem(storage, new(null, context.Options.LegacyEncoding));
        var envelope = new MapiEnvelope(item);
        return envelope.ToMessage(context.Guard(() => MapiContent.Read(item, envelope, new(), context)));
    }

    private static bool Starts(string name, string prefix) =>
        name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);

    private static uint? TagOf(string stream)
    {
        var digits = Starts(stream, ValuePrefix) ? stream.AsSpan(ValuePrefix.Length) : "";
        return
            digits.Length >= TagLength && uint.TryParse(digits[..TagLength], NumberStyles.HexNumber, null, out var tag)
            ? tag
            : null;
    }

    /// <summary>The header's size depends on the kind of item, but the values are whole and lie at the end.</summary>
    private static void AddNumbers(byte[] table, MapiItem item)
    {
        var fields = new FieldReader(table.AsMemory(table.Length % FixedValueSize));
        while (fields.Remaining > 0)
        {
            var (type, id) = (fields.UInt16(), fields.UInt16());
            fields.Skip(sizeof(int));
            var value = fields.Bytes(sizeof(long));
            if (type == MapiProperty.Integer)
            {
                item.Properties.Add(new((MapiId)id, type, value.ToArray));
            }
        }
    }

    /// <summary>An entry that the format does not provide for is read as an attachment.</summary>
    private static void AddStray(MapiItem item, string name, Func<ReadContext, IEnumerable<CpPart>> read)
    {
        var stray = new MapiItem(item) { ReadObject = read };
        stray.Properties.Add(new(MapiId.FileName, MapiProperty.Unicode, () => Encoding.Unicode.GetBytes(name)));
        item.Attachments.Add(stray);
    }

    private void ReadNames(Storage table, Budget budget)
    {
        const int EntrySize = 8;
        const int LongestName = 512;
        var entries = new FieldReader(table.Read($"{ValuePrefix}00030102"));
        var strings = table.Read($"{ValuePrefix}00040102") ?? [];
        while (entries.Remaining >= EntrySize)
        {
            var (offset, kind, index) = (entries.Int32(), entries.UInt16(), entries.UInt16());
            var hasName = (kind & 1) == 1 && offset >= 0 && offset <= strings.Length - sizeof(int);
            if (hasName)
            {
                var fields = new FieldReader(strings.AsMemory(offset));
                var length = Math.Clamp(fields.Int32(), 0, Math.Min(fields.Remaining, LongestName));
                budget.Charge(length);
                _names[MapiId.FirstNamed + index] = Encoding.Unicode.GetString(fields.Bytes(length).Span);
            }
        }
    }

    private MapiItem ReadItem(Storage storage, MapiItem item)
    {
        AddNumbers(storage.Read(FixedValues) ?? [], item);
        foreach (var name in storage.StreamNames.Where(name => !Starts(name, FixedValues) && name is not [< ' ', ..]))
        {
            AddStream(name, () => storage.Read(name)!, item);
        }

        foreach (var (name, inner) in storage.Storages.Where(entry => !Starts(entry.Key, NameTable)))
        {
            if (Starts(name, "__recip_version"))
            {
                item.Recipients.Add(ReadItem(inner, new(item)));
            }
            else if (Starts(name, "__attach_version"))
            {
                item.Attachments.Add(ReadItem(inner, new(item)));
            }
            else if (name.Equals(AttachedObject, StringComparison.OrdinalIgnoreCase))
            {
                item.ReadObject = context => context.Descend("", below => ReadObject(inner, item, below));
            }
            else
            {
                AddStray(item, name, context => context.Descend("", below => OleReader.Read(inner, below)));
            }
        }

        return item;
    }

    private void AddStream(string name, Func<byte[]> read, MapiItem item)
    {
        if (TagOf(name) is not { } tag)
        {
            AddStray(item, name, context => context.ReadNested("", () => new MemoryStream(read())));
            return;
        }

        // Each of many values has a numbered stream. The one without a number lists their lengths.
        var (id, type) = ((MapiId)(tag >> 16), (int)(tag & 0xFFFF));
        if ((type & MapiProperty.ManyValues) == 0 || name.Length > ValuePrefix.Length + TagLength)
        {
            item.Properties.Add(new(id, type & ~MapiProperty.ManyValues, read, _names.GetValueOrDefault(id)));
        }
    }

    private IEnumerable<CpPart> ReadObject(Storage storage, MapiItem attachment, ReadContext context) =>
        IsOne(storage)
            ? MapiContent.ReadWithSubject(ReadItem(storage, new(attachment)), null, context)
            : OleReader.Read(storage, context);
}
