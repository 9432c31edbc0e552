using System.Text;

namespace CPcode.Content.Archives;

internal static class GzipReader
{
    private const int HeaderSize = 10,
        ExtraFlag = 4,
        NameFlag = 8;

    /// <summary>The content adds no place of its own, so that a log reads the same packed as unpacked.</summary>
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var content = context.ReadNested("", () => new GzipContentStream(input));
        return StoredName(input.Head) is { } name ? content.Append(context.Text("entry names", name)) : content;
    }

    private static string? StoredName(ReadOnlySpan<byte> head)
    {
        if (head.Length < HeaderSize + 2 || (head[3] & NameFlag) == 0)
        {
            return null;
        }

        var start = HeaderSize + ((head[3] & ExtraFlag) == 0 ? 0 : 2 + head[HeaderSize] + (head[HeaderSize + 1] << 8));
        return start < head.Length && head[start..].IndexOf((byte)0) is > 0 and var length
            ? Encoding.UTF8.GetString(head.Slice(start, length))
            : null;
    }
}
