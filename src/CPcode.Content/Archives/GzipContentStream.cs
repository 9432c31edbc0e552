using System.Buffers.Binary;
using System.IO.Compression;

namespace CPcode.Content.Archives;

/// <summary>
/// Unpacks all members of gzip data. <see cref="GZipStream"/> ends in silence on data that is cut short or followed by
/// other data, so it is fed one zero byte after the end: where the last member is whole it stops at that byte, and
/// otherwise it asks for more.
/// </summary>
internal sealed class GzipContentStream : ForwardStream
{
    private readonly Feed _feed;
    private readonly GZipStream _gzip;
    private uint _size;

    public GzipContentStream(Stream packed)
    {
        _feed = new(packed);
        _gzip = new(_feed, CompressionMode.Decompress);
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        var count = _gzip.Read(buffer);
        _size += (uint)count;
        if (count > 0)
        {
            return count;
        }

        if (_feed.ReadsAtEnd > 1)
        {
            throw new UnreadableException("The gzip data is cut short.");
        }

        if (_feed.ReadsAtEnd == 0 && !IsOnlyPadded(buffer))
        {
            throw new UnreadableException("The gzip data is followed by other data.");
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _gzip.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>
    /// Some tar programs pad their output with zeros. Then the last bytes before those are the size that ends a member.
    /// </summary>
    private bool IsOnlyPadded(Span<byte> scratch)
    {
        while (_feed.ReadsAtEnd == 0)
        {
            _ = _feed.Read(scratch);
        }

        Span<byte> size = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(size, _size);
        return _size > 0 && _feed.TailBeforeZeros.AsSpan().EndsWith(size.TrimEnd((byte)0));
    }

    private sealed class Feed(Stream packed) : ForwardStream
    {
        public int ReadsAtEnd { get; private set; }

        public byte[] TailBeforeZeros { get; private set; } = [];

        protected override int ReadSome(Span<byte> buffer)
        {
            var count = packed.Read(buffer);
            if (count == 0)
            {
                buffer[0] = 0;
                ReadsAtEnd++;
                return ReadsAtEnd == 1 ? 1 : 0;
            }

            if (buffer[..count].TrimEnd((byte)0) is { IsEmpty: false } data)
            {
                TailBeforeZeros = data[Math.Max(0, data.Length - sizeof(uint))..].ToArray();
            }

            return count;
        }
    }
}
