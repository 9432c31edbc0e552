using System.Text;

namespace CPcode.Content.Mail;

/// <summary>Reads a list of properties in TNEF. Every length is checked against the bytes that are there.</summary>
internal sealed class TnefProperties
{
    private const int GuidSize = 16;

    // A value of four bytes takes forty times as much memory.
    private const int MostValues = 1_000_000;

    private int _values;

    public void Read(FieldReader fields, MapiItem item)
    {
        for (var count = (uint)fields.Int32(); count > 0; count--)
        {
            var (flaggedType, id) = (fields.UInt16(), (MapiId)fields.UInt16());
            var name = id >= MapiId.FirstNamed ? ReadName(fields) : null;
            var type = flaggedType & ~MapiProperty.ManyValues;
            var size = SizeOf(type);
            var isCounted = size is null || type != flaggedType;
            for (var values = isCounted ? (uint)fields.Int32() : 1; values > 0; values--)
            {
                _values++;
                if (_values > MostValues)
                {
                    throw new UnreadableException(Problem.OfLimit($"The mail has more than {MostValues} properties."));
                }

                var value = size is null ? ReadPadded(fields) : fields.Bytes(size.Value);

                // An object starts with the ID of its interface, and is then TNEF or a compound file.
                var content = type == MapiProperty.Object ? value[Math.Min(GuidSize, value.Length)..] : value;
                item.Properties.Add(new(id, type, content.ToArray, name));

                // A name is given once, or many short values would multiply it.
                name = null;
            }
        }
    }

    private static string? ReadName(FieldReader fields)
    {
        fields.Skip(GuidSize);
        if (fields.Int32() != 0)
        {
            return Encoding.Unicode.GetString(ReadPadded(fields).Span).TrimEnd('\0');
        }

        fields.Skip(sizeof(int));
        return null;
    }

    private static ReadOnlyMemory<byte> ReadPadded(FieldReader fields)
    {
        var value = fields.Bytes(fields.Int32());
        fields.Skip(Math.Min(-value.Length & 3, fields.Remaining));
        return value;
    }

    /// <summary>Null where each value tells its own size.</summary>
    private static int? SizeOf(int type) =>
        type switch
        {
            MapiProperty.Ansi or MapiProperty.Unicode or MapiProperty.Binary or MapiProperty.Object => null,
            0x01 or 0x02 or MapiProperty.Integer or 0x04 or 0x0A or 0x0B => sizeof(int),
            0x05 or 0x06 or 0x07 or 0x14 or 0x40 => sizeof(long),
            0x48 => GuidSize,
            _ => throw new InvalidDataException(),
        };
}
