namespace CPcode.Content.Rtf;

/// <summary>Reads RTF.</summary>
internal static class RtfReader
{
    public static bool IsOne(ReadOnlySpan<byte> head) => head.StartsWith(@"{\rtf"u8);

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        _ = input;
        return [context.Unreadable("", "The file is an RTF document, which is not supported.")];
    }
}
