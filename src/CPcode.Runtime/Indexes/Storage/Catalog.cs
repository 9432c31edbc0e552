namespace CPcode.Indexes;

internal enum IndexKind : byte
{
    Records = 1,
    Documents = 2,
}

/// <summary>
/// The encrypted end of an index: where its sections lie, and what a matcher must know besides the hashes.
/// </summary>
internal sealed record Catalog(IndexKind Kind, Section[] Sections)
{
    /// <summary>For records, what the primary values look like.</summary>
    public ValueShapes Primaries { get; init; } = new();

    /// <summary>For records, what the values beside them look like.</summary>
    public ValueShapes Fields { get; init; } = new();

    /// <summary>For documents, their names.</summary>
    public IReadOnlyList<string> Documents { get; init; } = [];

    public static Catalog Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var catalog = new Catalog((IndexKind)reader.ReadByte(), new Section[Section.Count]);
        foreach (ref var section in catalog.Sections.AsSpan())
        {
            section = new(
                reader.ReadInt64(),
                reader.ReadInt32(),
                reader.ReadInt32(),
                reader.ReadUInt32(),
                reader.ReadUInt32()
            );
        }

        if (catalog.Kind == IndexKind.Records)
        {
            return catalog with { Primaries = ValueShapes.Read(reader), Fields = ValueShapes.Read(reader) };
        }

        var names = new string[reader.ReadInt32()];
        foreach (ref var name in names.AsSpan())
        {
            name = reader.ReadString();
        }

        return catalog with
        {
            Documents = names,
        };
    }

    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)Kind);
        foreach (var section in Sections)
        {
            writer.Write(section.Start);
            writer.Write(section.Hashes);
            writer.Write(section.Values);
            writer.Write(section.FilterChecksum);
            writer.Write(section.TableChecksum);
        }

        if (Kind == IndexKind.Records)
        {
            Primaries.Write(writer);
            Fields.Write(writer);
        }
        else
        {
            writer.Write(Documents.Count);
            foreach (var name in Documents)
            {
                writer.Write(name);
            }
        }

        return bytes.ToArray();
    }
}
