namespace CPcode.Content.Archives;

/// <summary>Reads 7z, RAR, bzip2, xz and Zstandard.</summary>
internal static class PackedReader
{
    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head
            is [0x37, 0x7A, 0xBC, 0xAF, ..]
                or [0x52, 0x61, 0x72, 0x21, 0x1A, ..]
                or [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..]
                or [0x42, 0x5A, 0x68, _, 0x17, 0x72, 0x45, ..]
                or [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..]
                or [0x28, 0xB5, 0x2F, 0xFD, ..]
                or [0x50, 0x2A, 0x4D, 0x18, 4, 0, 0, 0, _, _, _, _, 0x28, 0xB5, ..];

    /// <summary>As with gzip, the content of a single packed file adds no place of its own.</summary>
    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        input.Head[0] switch
        {
            0x37 => SolidArchive.ReadSevenZip(input.AsSeekable(context.Options), context),
            0x52 => SolidArchive.ReadRar(input.AsSeekable(context.Options), context),
            0x42 => context.ReadNested("", () => new Bzip2ContentStream(input, context)),
            0xFD => context.ReadNested("", () => new XzContentStream(input, context)),
            _ => context.ReadNested("", () => new ZstandardContentStream(input, context)),
        };

    /// <summary>A decoder takes the memory that a header asks for, however little data follows.</summary>
    public static void RequireDictionary(long size, CpContentOptions options)
    {
        if (size > options.BufferSizeLimit)
        {
            throw Buffering.TooLarge(options);
        }
    }

    /// <summary>The size that the one property byte of LZMA2 stands for.</summary>
    public static long Lzma2Dictionary(byte property) => (2L | (property & 1L)) << (Math.Min(property / 2, 20) + 11);

    /// <summary>Reads a number of xz or RAR 5, which has seven bits in each byte, the lowest first.</summary>
    public static long ReadNumber(this BinaryReader reader) =>
        reader.Read7BitEncodedInt64() is >= 0 and var number ? number : throw new InvalidDataException();

    /// <summary>Reads to the end, and tells whether there was only padding.</summary>
    public static bool HasOnlyZeros(Stream rest)
    {
        var block = new byte[4096];
        while (rest.Read(block) is > 0 and var count)
        {
            if (block.AsSpan(0, count).ContainsAnyExcept((byte)0))
            {
                return false;
            }
        }

        return true;
    }

    public static bool IsDamage(Exception exception) =>
        exception is not (OperationCanceledException or UnreadableException or OutOfMemoryException);
}
