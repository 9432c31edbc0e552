using System.Buffers;
using System.Security.Cryptography;

namespace CPcode.Redaction;

/// <summary>Reads a source that can seek, and gives the same bytes each time, or throws.</summary>
/// <remarks>
/// Redaction reads a file once to scan it and again to copy it, and another program may write to it in between.
/// A file may be too large to hold, so this keeps only a hash of each block, and checks a block before it gives any
/// byte of it again. It ends where the source ended at first, so what is appended to a log later is left out.
/// The source stays open.
/// </remarks>
internal sealed class StableStream(Stream source) : Stream
{
    private const int BlockSize = 1 << 20;

    private readonly long _origin = source.Position;
    private readonly Dictionary<long, byte[]> _hashes = [];
    private byte[] _block = ArrayPool<byte>.Shared.Rent(BlockSize);
    private long? _blockStart;
    private int _blockLength;
    private long? _end;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => _end ?? source.Length;

    /// <summary>It counts as the source's does.</summary>
    public override long Position { get; set; } = source.Position;

    /// <summary>
    /// If the source has grown since its end was read, gives a stream that ends with the last whole line before that.
    /// </summary>
    /// <remarks>
    /// A log's writer may have been within a character there, or within a value that no rule finds half of.
    /// </remarks>
    public StableStream? WithoutUnfinishedLine()
    {
        if (_end is not { } end || source.Length <= end)
        {
            return null;
        }

        var tail = new byte[Math.Min(BlockSize, end - _origin)];
        Position = end - tail.Length;
        ReadExactly(tail);
        Position = source.Position = _origin;
        var wholeLines = tail.AsSpan().LastIndexOf((byte)'\n') + 1;
        return wholeLines > 0 ? new(source) { _end = end - tail.Length + wholeLines } : null;
    }

    /// <exception cref="IOException">The source no longer has the bytes that it gave before.</exception>
    public override int Read(Span<byte> buffer)
    {
        if (Position >= _end)
        {
            return 0;
        }

        var offset = (int)((Position - _origin) % BlockSize);
        if (Position - offset != _blockStart)
        {
            LoadBlock(Position - offset);
        }

        var count = Math.Clamp(_blockLength - offset, 0, buffer.Length);
        _block.AsSpan(offset, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (_block.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_block);
            _block = [];
        }

        base.Dispose(disposing);
    }

    private void LoadBlock(long start)
    {
        _blockStart = null;
        source.Position = start;
        var wanted = (int)Math.Min(BlockSize, (_end ?? long.MaxValue) - start);
        var length = source.ReadAtLeast(_block.AsSpan(0, wanted), wanted, throwOnEndOfStream: false);
        var hash = SHA256.HashData(_block.AsSpan(0, length));
        if (!_hashes.TryAdd(start, hash) && !hash.AsSpan().SequenceEqual(_hashes[start]))
        {
            throw new IOException("The text changed while it was being redacted, so the output is not complete.");
        }

        (_blockStart, _blockLength) = (start, length);
        if (length < BlockSize)
        {
            _end = start + length;
        }
    }
}
