namespace CPcode.Content.Archives;

/// <summary>What the readers of archives and packed files share.</summary>
internal static class Unpacking
{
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
    public static long ReadNumber(this BinaryReader reader)
    {
        var number = reader.Read7BitEncodedInt64();
        return number >= 0 ? number : throw new InvalidDataException();
    }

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
