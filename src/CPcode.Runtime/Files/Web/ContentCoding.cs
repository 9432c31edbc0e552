using System.IO.Compression;

namespace CPcode.Files;

/// <summary>
/// Decompresses a reply's body. .NET's streams end quietly where their input is cut short, so this checks for that.
/// </summary>
internal static class ContentCoding
{
    private const int ChunkSize = 16 << 10;

    // GZipStream goes on to a further member only after a whole one. This one holds a zero byte.
    private static ReadOnlySpan<byte> LastMember =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 0x63, 0, 0, 0x8D, 0xEF, 0x02, 0xD2, 1, 0, 0, 0];

    /// <summary>The decoded body, or null where it goes beyond a limit.</summary>
    /// <remarks>
    /// It decodes twice, first only to count. A buffer that grew instead would take several times the memory.
    /// </remarks>
    /// <param name="coding">The name of the coding.</param>
    /// <param name="body">The encoded bytes.</param>
    /// <param name="limit">The most bytes that they may give.</param>
    /// <param name="onCounted">
    /// Is told of each further stretch that was counted, before any memory is taken for it.
    /// </param>
    /// <exception cref="InvalidDataException">The body is damaged or cut short, or its coding is unknown.</exception>
    public static byte[]? Undo(string coding, byte[] body, int limit, Action<int>? onCounted = null)
    {
        const CompressionMode Mode = CompressionMode.Decompress;
        return coding.ToLowerInvariant() switch
        {
            "identity" => body,
            "gzip" or "x-gzip" => UndoGzip(body, limit, onCounted),
            "deflate" when HasZlibHeader(body) => UndoWhole(input => new ZLibStream(input, Mode)),
            "deflate" => UndoWhole(input => new DeflateStream(input, Mode)),
            "br" => UndoWhole(input => new BrotliStream(input, Mode)),
            _ => throw new InvalidDataException($"The reply has the unknown coding '{coding}'."),
        };

        // These decoders know their end, so one that asks for more input has not met it.
        byte[]? UndoWhole(Func<Stream, Stream> createDecoder) =>
            Decode(() => createDecoder(new StrictInput(body)), limit, trailingZeros: 0, onCounted);
    }

    private static bool HasZlibHeader(byte[] body) =>
        body is [var method, var flags, ..] && (method & 15) == 8 && ((method << 8) | flags) % 31 == 0;

    private static byte[]? UndoGzip(byte[] body, int limit, Action<int>? onCounted)
    {
        const int Marks = 8;
        if (body.Length == 0)
        {
            throw CutShort();
        }

        var input = new byte[body.Length + (Marks * LastMember.Length)];
        body.CopyTo(input, 0);
        for (var start = body.Length; start < input.Length; start += LastMember.Length)
        {
            LastMember.CopyTo(input.AsSpan(start));
        }

        return Decode(
            () => new GZipStream(new MemoryStream(input), CompressionMode.Decompress),
            limit,
            Marks,
            onCounted
        );
    }

    /// <summary>Gives what a decoder does, without the zero bytes with which that must end.</summary>
    private static byte[]? Decode(Func<Stream> open, int limit, int trailingZeros, Action<int>? onCounted)
    {
        Span<byte> chunk = stackalloc byte[ChunkSize];
        long length = -trailingZeros;
        using (var counted = open())
        {
            while (counted.Read(chunk) is > 0 and var count)
            {
                length += count;
                if (length > limit)
                {
                    return null;
                }

                onCounted?.Invoke(count);
            }
        }

        var bytes = length >= 0 ? new byte[length] : throw CutShort();
        using var decoder = open();
        decoder.ReadExactly(bytes);
        decoder.ReadExactly(chunk[..trailingZeros]);
        return chunk[..trailingZeros].ContainsAnyExcept((byte)0) ? throw CutShort() : bytes;
    }

    private static InvalidDataException CutShort() => new("The compressed reply is cut short.");

    private sealed class StrictInput(byte[] bytes) : MemoryStream(bytes)
    {
        // A MemoryStream's heirs have their other reads sent here.
        public override int Read(byte[] buffer, int offset, int count) =>
            Position < Length ? base.Read(buffer, offset, count) : throw CutShort();
    }
}
