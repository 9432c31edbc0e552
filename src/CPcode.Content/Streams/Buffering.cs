namespace CPcode.Content;

/// <summary>Takes a stream into memory, within <see cref="CpContentOptions.BufferSizeLimit"/>.</summary>
internal static class Buffering
{
    private const int BlockSize = 4096;

    /// <summary>The rest of the source, to be read from its start.</summary>
    /// <exception cref="LimitException">The source is too large to hold.</exception>
    public static MemoryStream ReadAll(Stream source, CpContentOptions options)
    {
        var copy = new MemoryStream();
        Copy(source, copy, options);
        copy.Position = 0;
        return copy;
    }

    /// <summary>What came before any failure, since that is still worth a scan, and the failure's reason.</summary>
    public static (ReadOnlyMemory<byte> Bytes, Problem? Failure) ReadUntilFailure(
        Stream source,
        CpContentOptions options
    )
    {
        using var copy = new MemoryStream();
        Problem? failure = null;
        try
        {
            Copy(source, copy, options);
        }
        catch (UnreadableException exception)
        {
            failure = exception.Problem;
        }

        return (copy.GetBuffer().AsMemory(0, (int)copy.Length), failure);
    }

    public static LimitException TooLarge(CpContentOptions options) =>
        new($"The file needs more than {options.BufferSizeLimit} bytes of memory", nameof(options.BufferSizeLimit));

    private static void Copy(Stream source, MemoryStream copy, CpContentOptions options)
    {
        Span<byte> block = stackalloc byte[BlockSize];
        while (source.Read(block) is > 0 and var count)
        {
            if (copy.Length + count > options.BufferSizeLimit)
            {
                throw TooLarge(options);
            }

            copy.Write(block[..count]);
        }
    }
}
