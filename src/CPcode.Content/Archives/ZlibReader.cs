using System.IO.Compression;

namespace CPcode.Content.Archives;

/// <summary>Reads zlib data, as Git's objects and many programs' saved states are.</summary>
internal static class ZlibReader
{
    /// <summary>Text may start with <c>x^</c> too.</summary>
    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x78, 0x5E, ..] => BinaryData.IsIn(head) || BinaryData.IsInShortFile(head),
            _ => head is [0x78, 0x01 or 0x9C or 0xDA, ..],
        };

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        using var packed = new LastByteApart(input);
        foreach (
            var part in context.ReadNested("", () =>
                new ZLibStream(packed, CompressionMode.Decompress, leaveOpen: true)
            )
        )
        {
            yield return part;
        }

        if (packed.ReadByte() >= 0)
        {
            yield return context.Unreadable("", "The zlib data was not read to the file's end.");
        }
    }

    /// <summary>
    /// The inflater does not tell where its data ended. But it asks for this last byte only if it needs it.
    /// </summary>
    private sealed class LastByteApart(Stream source) : ForwardStream
    {
        private int _held = source.ReadByte();

        protected override int ReadSome(Span<byte> buffer)
        {
            if (_held < 0)
            {
                return 0;
            }

            buffer[0] = (byte)_held;
            var count = buffer.Length > 1 ? source.Read(buffer[1..]) : 0;
            _held = count > 0 ? buffer[count] : source.ReadByte();
            return Math.Max(1, count);
        }
    }
}
