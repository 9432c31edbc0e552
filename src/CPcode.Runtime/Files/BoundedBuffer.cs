using System.Buffers;

namespace CPcode.Files;

/// <summary>
/// Reads a stream to its end without trusting its stated length, and gives up once it goes beyond a limit.
/// </summary>
internal sealed class BoundedBuffer(int limit)
{
    private const int ChunkSize = 4096;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    public bool TryFill(Stream stream)
    {
        while (Accept(stream.Read(_bytes.GetSpan(ChunkSize)))) { }

        return _bytes.WrittenCount <= limit;
    }

    public async Task<bool> TryFillAsync(Stream stream, CancellationToken cancellation)
    {
        while (Accept(await stream.ReadAsync(_bytes.GetMemory(ChunkSize), cancellation).ConfigureAwait(false))) { }

        return _bytes.WrittenCount <= limit;
    }

    public byte[] ToArray() => _bytes.WrittenSpan.ToArray();

    private bool Accept(int count)
    {
        _bytes.Advance(count);
        return count > 0 && _bytes.WrittenCount <= limit;
    }
}
