using System.Buffers.Binary;

namespace CPcode.Content.Databases;

/// <summary>The forms in which SQLite stores numbers. See https://www.sqlite.org/fileformat.html.</summary>
internal static class SqliteNumbers
{
    private const int LongestVarint = 9;

    public static int Short(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    public static long PageNumber(ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]);

    /// <summary>Reads a number of seven bits to a byte, and moves past it. It is -1 if the bytes end first.</summary>
    public static long Varint(ReadOnlySpan<byte> bytes, ref int at)
    {
        var value = 0L;
        for (var length = 1; at < bytes.Length; length++)
        {
            var next = bytes[at++];
            if (length == LongestVarint)
            {
                return (value << 8) | next;
            }

            value = (value << 7) | (next & 0x7FL);
            if (next < 0x80)
            {
                return value;
            }
        }

        return -1;
    }
}
