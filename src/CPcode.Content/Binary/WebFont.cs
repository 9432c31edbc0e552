using System.Buffers.Binary;
using System.IO.Compression;

namespace CPcode.Content;

/// <summary>
/// Reads a WOFF 2 font, whose tables and metadata are each packed with Brotli. That has no signature to search for.
/// </summary>
internal static class WebFont
{
    private const int HeaderSize = 48;
    private const int TableCountOffset = 12;
    private const int MetadataOffset = 28;
    private const int TagSize = 4;

    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head.StartsWith("wOF2"u8) && head.Length > HeaderSize && BinaryData.IsIn(head);

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var header = input.Head;
        var (tables, metadata) = (DirectoryEnd(header), BinaryPrimitives.ReadUInt32BigEndian(header[MetadataOffset..]));
        var file = input.AsSeekable(context.Options);
        return BinaryFile
            .ReadCarried(file, context)
            .Prepend(context.Text("", ""))
            .Concat(ReadPacked("tables", tables))
            .Concat(metadata == 0 ? [] : ReadPacked("metadata", metadata));

        IEnumerable<CpPart> ReadPacked(string place, long start) => context.Descend(place, inner =>
            {
                using var brotli = new BrotliStream(
                    new SliceStream(file, start, file.Length - start),
                    CompressionMode.Decompress
                );
                return BinaryFile.ReadCarried(Buffering.ReadAll(new Input(brotli, inner.Budget), inner.Options), inner);
            });
    }

    /// <summary>Each table has a byte of flags, a tag unless it is a well-known one, and one or two lengths.</summary>
    private static int DirectoryEnd(ReadOnlySpan<byte> head)
    {
        const int Glyphs = 10;
        const int Locations = 11;
        const int OwnTag = 63;
        var index = HeaderSize;
        for (int count = BinaryPrimitives.ReadUInt16BigEndian(head[TableCountOffset..]); count > 0; count--)
        {
            var (tag, version) = (head[index] & OwnTag, head[index] >> 6);
            var isTransformed = tag is Glyphs or Locations ? version == 0 : version != 0;
            index = NumberEnd(head, index + 1 + (tag == OwnTag ? TagSize : 0));
            index = isTransformed ? NumberEnd(head, index) : index;
        }

        return index;
    }

    /// <summary>All bytes of a number but its last have their highest bit set.</summary>
    private static int NumberEnd(ReadOnlySpan<byte> head, int start) =>
        head[start..].IndexOfAnyInRange((byte)0, (byte)0x7F) is >= 0 and var last
            ? start + last + 1
            : throw new InvalidDataException();
}
