namespace CPcode.Content.Pictures;

/// <summary>Reads the text records of an EMF picture.</summary>
internal static class EmfReader
{
    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head is [1, 0, 0, 0, ..] && head.Length >= 44 && head[40..].StartsWith(" EMF"u8);

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        _ = input;
        return [context.Unreadable("", "The file is an EMF picture, which is not supported.")];
    }
}
