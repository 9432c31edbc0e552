namespace CPcode.Content.Ole;

/// <summary>A record of a drawing (MS-ODRAW) or a presentation (MS-PPT), which share their header.</summary>
internal readonly record struct OfficeRecord(int Type, int Instance, bool IsContainer, ReadOnlyMemory<byte> Body)
{
    public const int HeaderSize = 8;

    private const int ContainerVersion = 0xF;

    public int Size => HeaderSize + Body.Length;

    public IEnumerable<OfficeRecord> Children => Run(Body);

    public static OfficeRecord At(ReadOnlyMemory<byte> bytes, long offset)
    {
        var options = bytes.UInt16At(offset);
        var body = bytes.Range(offset + HeaderSize, bytes.Int32At(offset + 4));
        return new(bytes.UInt16At(offset + 2), options >> 4, (options & 0xF) == ContainerVersion, body);
    }

    public static IEnumerable<OfficeRecord> Run(ReadOnlyMemory<byte> bytes)
    {
        for (var offset = 0; offset + HeaderSize <= bytes.Length; )
        {
            var record = At(bytes, offset);
            offset += record.Size;
            yield return record;
        }
    }

    public OfficeRecord? Child(int type) =>
        Children.Where(child => child.Type == type).Select(child => (OfficeRecord?)child).FirstOrDefault();
}
