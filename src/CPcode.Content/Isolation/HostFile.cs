namespace CPcode.Content.Isolation;

/// <summary>A worker's view of the file that its host holds.</summary>
/// <param name="length">The file's length, or -1 if it cannot seek.</param>
/// <param name="receive">Waits for the host's answer.</param>
/// <param name="wire">The way to the host.</param>
internal sealed class HostFile(long length, Func<BinaryReader> receive, BinaryWriter wire) : ForwardStream
{
    public override bool CanSeek => length >= 0;

    public override long Length => length;

    public override long Position { get; set; }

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

    /// <summary>PdfPig takes a short read for the end, since a file on a disk gives none.</summary>
    protected override int ReadSome(Span<byte> buffer)
    {
        var count = Ask(buffer);
        var filled = count;
        while (CanSeek && count > 0 && filled < buffer.Length)
        {
            count = Ask(buffer[filled..]);
            filled += count;
        }

        return filled;
    }

    private int Ask(Span<byte> buffer)
    {
        wire.Write(Signal.NeedBytes);
        wire.Write(Position);
        wire.Write(Math.Min(buffer.Length, Wire.ChunkSize));
        wire.Flush();

        using var answer = receive();
        if (answer.ReadProblem() is { } failure)
        {
            throw new UnreadableException(failure);
        }

        var count = answer.Read(buffer);
        Position += count;
        return count;
    }
}
