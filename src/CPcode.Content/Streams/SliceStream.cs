namespace CPcode.Content;

/// <summary>
/// A stretch of a seekable stream, as a file of its own. It moves the stream's position, and leaves it open.
/// </summary>
internal sealed class SliceStream(Stream whole, long start, long length) : ForwardStream
{
    public override bool CanSeek => true;

    public override long Length => length;

    public override long Position
    {
        get;
        set => field = value >= 0 ? value : throw new EndOfStreamException();
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => length + offset,
        };
        return Position;
    }

    public override int ReadByte()
    {
        Span<byte> one = stackalloc byte[1];
        return Read(one) == 1 ? one[0] : -1;
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        if (Position >= length)
        {
            return 0;
        }

        whole.Position = start + Position;
        var count = whole.Read(buffer[..(int)Math.Min(buffer.Length, length - Position)]);
        Position += count;
        return count;
    }
}
