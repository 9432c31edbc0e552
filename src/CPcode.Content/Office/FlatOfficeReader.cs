namespace CPcode.Content.Office;

/// <summary>Reads Office documents that are saved as one XML file.</summary>
internal static class FlatOfficeReader
{
    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head[..Math.Min(head.Length, 200)].IndexOf("<?mso-application progid=\"Word."u8) >= 0;

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        _ = input;
        return [context.Unreadable("", "The file is a document saved as XML, which is not supported.")];
    }
}
