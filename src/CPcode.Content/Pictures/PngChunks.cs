using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace CPcode.Content.Pictures;

/// <summary>Reads the text chunks of a PNG, which may be packed.</summary>
internal static class PngChunks
{
    private const int SignatureSize = 8;
    private const int HeaderSize = 8;
    private const int ChecksumSize = 4;

    /// <summary>Clears each chunk that it has read, so that the file's strings do not repeat it.</summary>
    public static IEnumerable<CpPart> TakeTexts(byte[] file, ReadContext context)
    {
        foreach (var (type, data) in Chunks(file))
        {
            if (type is "tEXt" or "zTXt" or "iTXt")
            {
                yield return context.Metadata("metadata", TextOf(type, data.Span, context));
                data.Span.Clear();
            }
        }
    }

    public static bool IsAnimated(byte[] file) => Chunks(file).Any(chunk => chunk.Type == "fdAT");

    /// <summary>Ends at damage, which the decoder reports.</summary>
    private static IEnumerable<(string Type, Memory<byte> Data)> Chunks(byte[] file)
    {
        var rest =
            file is [0x89, (byte)'P', ..] && file.Length > SignatureSize ? file.AsMemory(SignatureSize) : default;
        while (rest.Length >= HeaderSize + ChecksumSize)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(rest.Span);
            if (length < 0 || length > rest.Length - HeaderSize - ChecksumSize)
            {
                break;
            }

            yield return (
                Encoding.Latin1.GetString(rest.Span[sizeof(int)..HeaderSize]),
                rest.Slice(HeaderSize, length)
            );
            rest = rest[(HeaderSize + length + ChecksumSize)..];
        }
    }

    private static string TextOf(string type, ReadOnlySpan<byte> data, ReadContext context)
    {
        var name = TakeString(ref data);
        if (type != "iTXt")
        {
            return $"{name}: {Encoding.Latin1.GetString(type == "zTXt" ? Unpack(data[1..], context) : data)}";
        }

        var isPacked = data[0] != 0;
        data = data[2..];
        var (language, translatedName) = (TakeString(ref data), TakeString(ref data));
        var text = Encoding.UTF8.GetString(isPacked ? Unpack(data, context) : data);
        return $"{language} {translatedName}\n{name}: {text}";
    }

    private static string TakeString(ref ReadOnlySpan<byte> data)
    {
        var length = data.IndexOf((byte)0) is >= 0 and var end ? end : throw new InvalidDataException();
        var text = Encoding.Latin1.GetString(data[..length]);
        data = data[(length + 1)..];
        return text;
    }

    private static byte[] Unpack(ReadOnlySpan<byte> packed, ReadContext context)
    {
        using var zlib = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        using var charged = new Input(zlib, context.Budget);
        using var text = Buffering.ReadAll(charged, context.Options);
        return text.ToArray();
    }
}
