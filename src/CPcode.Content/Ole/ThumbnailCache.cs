namespace CPcode.Content.Ole;

/// <summary>Reads a <c>Thumbs.db</c>, in which Windows keeps a small likeness of each picture in a folder.</summary>
internal static class ThumbnailCache
{
    private const string Catalog = "Catalog";

    /// <summary>
    /// Windows XP numbers the streams, and lists their files in a catalog. Later
    /// versions name them like <c>256_9f3a…</c>.
    /// </summary>
    public static bool IsOne(Storage storage) =>
        storage.StreamNames.Any() && storage.StreamNames.All(name => name == Catalog || IsThumbnail(name));

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context) =>
        context.ReadEach(storage.StreamNames, name => context.Guard(() => Read(name, storage.Read(name), context)));

    private static bool IsThumbnail(string name) =>
        char.IsAsciiDigit(name.FirstOrDefault()) && name.All(letter => letter == '_' || char.IsAsciiHexDigit(letter));

    private static IEnumerable<CpPart> Read(string name, ReadOnlyMemory<byte> stream, ReadContext context)
    {
        if (name == Catalog)
        {
            return [context.Text("entry names", string.Join('\n', StrayText.In(stream)))];
        }

        // A stream starts with the size of its header. The first kind of XP has a second header before its JPEG.
        var picture = stream.From(stream.Int32At(0));
        picture = picture.Span is [1, 0, 0, 0, ..] ? picture.From(16) : picture;
        return context.AsPreview().ReadNested($"thumbnail {name}", () => picture.OpenStream());
    }
}
