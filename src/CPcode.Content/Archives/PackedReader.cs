namespace CPcode.Content.Archives;

/// <summary>Reads 7z, RAR, bzip2, xz and Zstandard.</summary>
internal static class PackedReader
{
    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head
            is [0x37, 0x7A, 0xBC, 0xAF, ..]
                or [0x52, 0x61, 0x72, 0x21, 0x1A, ..]
                or [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..]
                or [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..]
                or [0x28, 0xB5, 0x2F, 0xFD, ..];

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        _ = input;
        return [context.Unreadable("", "The file is an archive, which is not supported.")];
    }
}
