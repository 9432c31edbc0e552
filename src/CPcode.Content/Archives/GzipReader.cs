using System.Buffers.Binary;
using System.Text;

namespace CPcode.Content.Archives;

internal static class GzipReader
{
    private const int HeaderSize = 10;
    private const int FlagsOffset = 3;
    private const int ExtraFlag = 4;
    private const int NameFlag = 8;

    /// <summary>The content adds no place of its own, so that a log reads the same packed as unpacked.</summary>
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var content = context.ReadNested("", () => new GzipContentStream(input));
        return StoredName(input.Head) is { } name ? content.Append(context.Text("entry names", name)) : content;
    }

    private static string? StoredName(ReadOnlySpan<byte> head)
    {
        if (head.Length < HeaderSize + sizeof(ushort) || (head[FlagsOffset] & NameFlag) == 0)
        {
            return null;
        }

        var start = HeaderSize;
        if ((head[FlagsOffset] & ExtraFlag) != 0)
        {
            start += sizeof(ushort) + BinaryPrimitives.ReadUInt16LittleEndian(head[HeaderSize..]);
        }

        var rest = head[Math.Min(start, head.Length)..];
        var length = rest.IndexOf((byte)0);
        return length > 0 ? Encoding.UTF8.GetString(rest[..length]) : null;
    }
}
