namespace CPcode.Content.Ole.Word;

/// <summary>
/// Splits a list of property modifiers, which MS-DOC calls sprms. Those of Word 6 get the codes of Word 97.
/// </summary>
internal static class Modifiers
{
    public const int Deleted = 0x0800;
    public const int Inserted = 0x0801;
    public const int FieldData = 0x0806;
    public const int OleObject = 0x080A;
    public const int InTable = 0x2416;
    public const int RowEnd = 0x2417;
    public const int InnerCellEnd = 0x244B;
    public const int InnerRowEnd = 0x244C;
    public const int Font = 0x4A4F;
    public const int MoreInData = 0x6646;
    public const int TableInData = 0x646B;
    public const int TableDepth = 0x6649;
    public const int DataOffset = 0x6A03;
    public const int RowDefinition = 0xD608;

    private const int Variable = -1;

    /// <summary>Ends at a modifier that is cut short, since only formatting is lost.</summary>
    public static IEnumerable<(int Code, ReadOnlyMemory<byte> Operand)> In(ReadOnlyMemory<byte> list, bool isWord6)
    {
        var codeSize = isWord6 ? 1 : 2;
        while (list.Length > codeSize)
        {
            var code = isWord6 ? FromWord6(list.ByteAt(0)) : list.UInt16At(0);
            var size = isWord6 ? Word6OperandSize(list.ByteAt(0)) : OperandSize(code);
            list = list[codeSize..];
            if (code == RowDefinition && list.Length >= sizeof(ushort))
            {
                size = list.UInt16At(0) - 1;
                list = list[sizeof(ushort)..];
            }
            else if (size == Variable)
            {
                size = list.ByteAt(0);
                list = list[1..];
            }

            if (size < 0 || size > list.Length)
            {
                yield break;
            }

            yield return (code, list[..size]);
            list = list[size..];
        }
    }

    /// <summary>Gives 0 for a modifier that does not matter.</summary>
    public static int FromWord6(int code) =>
        code switch
        {
            24 => InTable,
            25 => RowEnd,
            65 => Deleted,
            66 => Inserted,
            68 => DataOffset,
            71 => FieldData,
            75 => OleObject,
            93 => Font,
            190 => RowDefinition,
            _ => 0,
        };

    private static int OperandSize(int code) =>
        (code >> 13) switch
        {
            0 or 1 => 1,
            2 or 4 or 5 => 2,
            3 => 4,
            7 => 3,
            _ => Variable,
        };

    private static int Word6OperandSize(int code) =>
        code switch
        {
            0 or 52 or 83 => 0,
            (>= 4 and <= 11) or 13 or 14 or 24 or 25 or 29 or 37 or 44 or 50 or 51 => 1,
            (>= 65 and <= 67) or 71 or 75 or (>= 85 and <= 92) or 94 or 98 or 100 or 102 or 104 => 1,
            (>= 117 and <= 119) or 185 or 186 => 1,
            2 or (>= 16 and <= 19) or 21 or 22 or (>= 26 and <= 49) => 2,
            69 or 72 or 80 or 93 or 96 or 97 or 99 or 101 or 107 or (>= 109 and <= 112) => 2,
            (>= 121 and <= 124) or (>= 182 and <= 184) or 189 or 195 or 197 or 198 => 2,
            73 or 95 => 3,
            20 or 70 or 192 or 194 or 196 or 200 => 4,
            193 or 199 => 5,
            187 => 12,
            _ => Variable,
        };
}
