using System.Buffers.Binary;

namespace CPcode.CompilerServices;

/// <summary>Cuts binary data into the fields that a format of <c>unpack</c> describes.</summary>
internal static class Unpacker
{
    public static CpList? Unpack(Budget budget, CpString data, ReadOnlySpan<byte> format)
    {
        budget.Work((long)Steps.PerItem * format.Length);
        var fields = new List<CpValue>();
        for (format = format.TrimStart((byte)' '); !format.IsEmpty; format = format.TrimStart((byte)' '))
        {
            var letter = (char)format[0];
            var takesRest = format.StartsWith("a*"u8);
            format = format[(takesRest ? 2 : 1)..];
            var count = takesRest ? data.Length : ReadCount(ref format);
            var width = WidthOf(letter);
            if (width == 0 || count * width > data.Length)
            {
                return null;
            }

            var bytes = data.Slice(0, (int)count * width);
            data = data.Slice(bytes.Length);
            if (letter == 'a')
            {
                budget.ChargeElements(1);
                fields.Add(bytes);
            }
            else if (letter != 'x')
            {
                budget.ChargeElements(count);
                for (var rest = bytes.Span; !rest.IsEmpty; rest = rest[width..])
                {
                    fields.Add(ReadNumber(letter, rest));
                }
            }
        }

        var list = CpList.Wrap([.. fields]);
        budget.CheckSize(list.Size);
        return list;
    }

    private static int WidthOf(char letter) =>
        letter switch
        {
            'c' or 'C' or 'x' or 'a' => 1,
            'n' or 'v' => 2,
            'N' or 'V' => 4,
            _ => 0,
        };

    private static int ReadNumber(char letter, ReadOnlySpan<byte> bytes) =>
        letter switch
        {
            'c' => (sbyte)bytes[0],
            'C' => bytes[0],
            'n' => BinaryPrimitives.ReadUInt16BigEndian(bytes),
            'v' => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            'N' => BinaryPrimitives.ReadInt32BigEndian(bytes),
            _ => BinaryPrimitives.ReadInt32LittleEndian(bytes),
        };

    private static long ReadCount(ref ReadOnlySpan<byte> format)
    {
        long? count = null;
        for (; !format.IsEmpty && ByteClass.IsDigit(format[0]); format = format[1..])
        {
            // No str is as long as the cap, so capping changes no result.
            count = Math.Min(((count ?? 0) * 10) + (format[0] - '0'), int.MaxValue);
        }

        return count ?? 1;
    }
}
