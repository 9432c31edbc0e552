using System.IO.Compression;

namespace CPcode.Files;

/// <summary>Decompresses a reply's body. .NET's streams end quietly where their input is cut short, so this checks for that.</summary>
internal static class ContentCoding
{
    // GZipStream goes on to a further member only after a whole one. This one holds a zero byte.
    private static ReadOnlySpan<byte> LastMember =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 0x63, 0, 0, 0x8D, 0xEF, 0x02, 0xD2, 1, 0, 0, 0];

    /// <summary>The decoded body, or null where it goes beyond a limit.</summary>
    /// <exception cref="InvalidDataException">The body is damaged or cut short, or its coding is unknown.</exception>
    public static byte[]? Undo(string coding, byte[] body, int limit) =>
        coding.ToLowerInvariant() switch
        {
            "identity" => body,
            "gzip" or "x-gzip" => UndoGzip(body, limit),
            "deflate" when HasZlibHeader(body) => UndoWhole(body, limit, input => new ZLibStream(
                input,
                CompressionMode.Decompress
            )),
            "deflate" => UndoWhole(body, limit, input => new DeflateStream(input, CompressionMode.Decompress)),
            "br" => UndoWhole(body, limit, input => new BrotliStream(input, CompressionMode.Decompress)),
            _ => throw new InvalidDataException($"The reply has the unknown coding '{coding}'."),
        };

    private static bool HasZlibHeader(byte[] body) =>
        body is [var method, var flags, ..] && (method & 15) == 8 && ((method << 8) | flags) % 31 == 0;

    private static byte[]? UndoGzip(byte[] body, int limit)
    {
        const int Marks = 8;
        var input = new MemoryStream();
        input.Write(body);
        for (var mark = 0; mark < Marks; mark++)
        {
            input.Write(LastMember);
        }

        input.Position = 0;
        using var decoder = new GZipStream(input, CompressionMode.Decompress);
        var output = new BoundedBuffer(limit + Marks);
        if (!output.TryFill(decoder))
        {
            return null;
        }

        var bytes = output.ToArray();
        return body.Length > 0 && bytes.AsSpan().EndsWith(new byte[Marks]) ? bytes[..^Marks] : throw CutShort();
    }

    /// <summary>These decoders know their end, so one that asks for more input has not met it.</summary>
    private static byte[]? UndoWhole(byte[] body, int limit, Func<Stream, Stream> createDecoder)
    {
        using var decoder = createDecoder(new StrictInput(body));
        var output = new BoundedBuffer(limit);
        return output.TryFill(decoder) ? output.ToArray() : null;
    }

    private static InvalidDataException CutShort() => new("The compressed reply is cut short.");

    private sealed class StrictInput(byte[] bytes) : MemoryStream(bytes)
    {
        // A MemoryStream's heirs have their other reads sent here.
        public override int Read(byte[] buffer, int offset, int count) =>
            Position < Length ? base.Read(buffer, offset, count) : throw CutShort();
    }
}
