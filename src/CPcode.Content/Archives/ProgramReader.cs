namespace CPcode.Content.Archives;

/// <summary>Skips a program, but for a zip at its end.</summary>
internal static class ProgramReader
{
    public static bool IsOne(ReadOnlySpan<byte> head) =>
        (head.StartsWith("MZ"u8) || head.StartsWith("\u007FELF"u8)) && BinaryData.IsIn(head);

    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        context.Guard(() => ReadAppendedZip(input, context)).Prepend(context.Skipped());

    private static IEnumerable<CpPart> ReadAppendedZip(Input input, ReadContext context) =>
        AppendedZip.In(input.AsSeekable(context.Options)) is { } zip ? ZipReader.ReadSeekable(zip, context) : [];
}
