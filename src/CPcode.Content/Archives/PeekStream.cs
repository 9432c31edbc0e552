namespace CPcode.Content.Archives;

/// <summary>Lets the next bytes be looked at, and gives single bytes cheaply. The source stays open.</summary>
internal sealed class PeekStream(Stream source) : ForwardStream
{
    private readonly byte[] _buffer = new byte[16 << 10];
    private int _start;
    private int _end;
    private long _passed;

    public override long Position
    {
        get => _passed + _start;
        set => throw new NotSupportedException();
    }

    /// <summary>Fewer bytes come only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _start < count)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_passed, _start, _end) = (_passed + _start, 0, _end - _start);
            _end += source.ReadAtLeast(_buffer.AsSpan(_end), count - _end, throwOnEndOfStream: false);
        }

        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    public override int ReadByte()
    {
        if (_start == _end && Peek(1).IsEmpty)
        {
            return -1;
        }

        return _buffer[_start++];
    }

    public void Skip(long count)
    {
        for (; count > 0; count--)
        {
            if (ReadByte() < 0)
            {
                throw new EndOfStreamException();
            }
        }
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        var bytes = Peek(Math.Min(buffer.Length, _buffer.Length));
        bytes.CopyTo(buffer);
        _start += bytes.Length;
        return bytes.Length;
    }
}
