using System.Buffers.Binary;

namespace CPcode.Enforcement;

/// <summary>A field as protobuf sends it: a number, or some bytes.</summary>
internal readonly record struct WireField(int Number, ulong Value, ArraySegment<byte>? Bytes)
{
    private const int Varint = 0;
    private const int Fixed64 = 1;
    private const int Delimited = 2;
    private const int GroupStart = 3;
    private const int GroupEnd = 4;
    private const int Fixed32 = 5;

    /// <summary>Whether all of some bytes are fields.</summary>
    public static bool IsMessage(ArraySegment<byte> bytes)
    {
        while (bytes.Count > 0)
        {
            if (!TryTake(ref bytes, out _))
            {
                return false;
            }
        }

        return true;
    }

    public static bool TryTake(ref ArraySegment<byte> rest, out WireField field)
    {
        field = default;
        if (!TryTakeVarint(ref rest, out var tag) || tag >> 3 is 0 or > int.MaxValue)
        {
            return false;
        }

        var (number, kind) = ((int)(tag >> 3), (int)tag & 7);
        switch (kind)
        {
            case Varint when TryTakeVarint(ref rest, out var value):
                field = new(number, value, null);
                return true;
            case Fixed64 or Fixed32 when TryTakeFixed(ref rest, kind == Fixed64 ? 8 : 4, out var value):
                field = new(number, value, null);
                return true;
            case Delimited when TryTakeVarint(ref rest, out var length) && length <= (ulong)rest.Count:
                field = new(number, 0, rest[..(int)length]);
                rest = rest[(int)length..];
                return true;
            default:
                return kind is GroupStart or GroupEnd;
        }
    }

    public static bool TryTakeFixed(ref ArraySegment<byte> rest, int size, out ulong value)
    {
        value = 0;
        if (rest.Count < size)
        {
            return false;
        }

        value =
            size == 8 ? BinaryPrimitives.ReadUInt64LittleEndian(rest) : BinaryPrimitives.ReadUInt32LittleEndian(rest);
        rest = rest[size..];
        return true;
    }

    public static bool TryTakeVarint(ref ArraySegment<byte> rest, out ulong value)
    {
        const int Longest = 10;
        value = 0;
        for (var index = 0; index < Math.Min(rest.Count, Longest); index++)
        {
            value |= (rest[index] & 0x7FUL) << (7 * index);
            if (rest[index] < 0x80)
            {
                rest = rest[(index + 1)..];
                return true;
            }
        }

        return false;
    }
}
