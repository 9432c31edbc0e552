namespace CPcode.Content.Archives;

/// <summary>Reads a single packed file. As with gzip, its content adds no place of its own.</summary>
internal static class PackedReader
{
    public static IEnumerable<CpPart> ReadBzip2(Input input, ReadContext context) =>
        context.ReadNested("", () => new Bzip2ContentStream(input, context));

    public static IEnumerable<CpPart> ReadXz(Input input, ReadContext context) =>
        context.ReadNested("", () => new XzContentStream(input, context));

    public static IEnumerable<CpPart> ReadZstandard(Input input, ReadContext context) =>
        context.ReadNested("", () => new ZstandardContentStream(input, context));
}
