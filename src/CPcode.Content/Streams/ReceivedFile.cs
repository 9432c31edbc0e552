namespace CPcode.Content;

/// <summary>
/// The bytes that came from an asynchronous stream before it failed or passed the limit, and then that failure.
/// </summary>
internal sealed class ReceivedFile(MemoryStream bytes, UnreadableException failure) : ForwardStream
{
    private const int BlockSize = 16 << 10;

    /// <summary>Gives a plain memory stream where the whole file came.</summary>
    public static async Task<Stream> TakeIn(Stream source, CpContentOptions options, CancellationToken cancellation)
    {
        var (bytes, block) = (new MemoryStream(), new byte[BlockSize]);
        UnreadableException? failure = null;
        try
        {
            while (await source.ReadAsync(block, cancellation).ConfigureAwait(false) is > 0 and var count)
            {
                var room = (int)(options.BufferSizeLimit - bytes.Length);
                bytes.Write(block, 0, Math.Min(room, count));
                if (count > room)
                {
                    throw Buffering.TooLarge(options);
                }
            }
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            failure = UnreadableException.OfSource(exception);
        }

        bytes.Position = 0;
        return failure is null ? bytes : new ReceivedFile(bytes, failure);
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        var count = bytes.Read(buffer);
        return count > 0 ? count : throw failure;
    }
}
