namespace CPcode.Content;

/// <summary>A stream that can only be read, from start to end.</summary>
internal abstract class ForwardStream : Stream
{
    private bool _isDisposed;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    /// <summary>Fails only in a way that the scanner reports as a problem.</summary>
    public sealed override int Read(Span<byte> buffer)
    {
        try
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            return buffer.IsEmpty ? 0 : ReadSome(buffer);
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or UnreadableException))
        {
            throw new UnreadableException(UnreadableException.ProblemOf(exception));
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected abstract int ReadSome(Span<byte> buffer);

    protected override void Dispose(bool disposing)
    {
        _isDisposed = true;
        base.Dispose(disposing);
    }
}
