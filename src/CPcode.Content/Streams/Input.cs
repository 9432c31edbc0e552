namespace CPcode.Content;

/// <summary>A file's bytes, whose start can be looked at before they are read. The source stays open.</summary>
/// <param name="source">The bytes, from its position.</param>
/// <param name="budget">Charged for what is read, if the file was unpacked from another.</param>
internal sealed class Input(Stream source, Budget? budget = null) : ForwardStream
{
    public const int HeadSize = 16 << 10;

    private readonly bool _canRewind = budget is null && source.CanSeek && source.Position == 0;
    private byte[]? _head;
    private int _headLength;
    private int _headTaken;
    private long _bytesRead;
    private UnreadableException? _failure;

    /// <summary>The first bytes. A failure to read them all is put off until those that came have been read.</summary>
    public ReadOnlySpan<byte> Head
    {
        get
        {
            if (_head is null)
            {
                // Only a plain memory stream surely states its true length, and one byte more shows its end.
                var size = source.GetType() == typeof(MemoryStream) ? Math.Min(HeadSize, source.Length + 1) : HeadSize;
                _head = GC.AllocateUninitializedArray<byte>((int)size);
                while (_headLength < size && ReadSource(_head.AsSpan(_headLength)) is > 0 and var count)
                {
                    _headLength += count;
                }
            }

            return _head.AsSpan(0, _headLength);
        }
    }

    /// <summary>The file's size, or as much of it as has come so far.</summary>
    public long KnownSize => source.CanSeek ? source.Length : _bytesRead;

    /// <summary>The file's size, if that is known before it is read.</summary>
    public long? Size { get; } =
        source.CanSeek && source.Length > source.Position ? source.Length - source.Position : null;

    public string? FileName => source is FileStream { CanSeek: true } file ? Path.GetFileName(file.Name) : null;

    /// <summary>Reads past what is left, and gives the file's size.</summary>
    public long MeasureToEnd()
    {
        var block = new byte[HeadSize];
        while (ReadSource(block) > 0) { }

        return _bytesRead;
    }

    /// <summary>
    /// The whole file, in memory unless the source can seek. Call it in place of reading, and leave the result open.
    /// </summary>
    public Stream AsSeekable(CpContentOptions options) => Rewound() ?? Buffering.ReadAll(this, options);

    /// <summary>The source at its start, if it can seek.</summary>
    public Stream? Rewound()
    {
        if (!_canRewind)
        {
            return null;
        }

        source.Position = 0;
        return source;
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        var rest = Head[_headTaken..];
        if (rest.IsEmpty)
        {
            var read = _headLength < HeadSize ? 0 : ReadSource(buffer);
            return read == 0 && _failure is not null ? throw _failure : read;
        }

        var count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        _headTaken += count;
        return count;
    }

    private int ReadSource(Span<byte> buffer)
    {
        try
        {
            var count = _failure is null ? source.Read(buffer) : 0;
            budget?.Charge(count);
            _bytesRead += count;
            return count;
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            _failure =
                budget is null || exception is UnreadableException
                    ? UnreadableException.OfSource(exception)
                    : new(UnreadableException.ProblemOf(exception));
            return 0;
        }
    }
}
