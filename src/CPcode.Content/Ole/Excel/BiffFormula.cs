namespace CPcode.Content.Ole.Excel;

/// <summary>Finds the quoted texts and long numbers among the tokens of a formula.</summary>
internal static class BiffFormula
{
    private const double SmallestLongNumber = 1_000_000;
    private const int Text = 0x17;
    private const int Attribute = 0x19;
    private const int Number = 0x1F;
    private const int Array = 0x20;
    private const int CachedAreas = 0x26;
    private const int JumpTableFlag = 4;

    /// <summary>Reads tokens of this many bytes, and the data that follows them.</summary>
    public static List<string> Literals(BiffRecord record, int size, BiffWorkbook workbook)
    {
        var (literals, withData, end) = (new List<string>(), new List<int>(), record.Position + size);
        while (record.Position < end)
        {
            // An operand has three codes, by the class of its value.
            var code = record.ReadByte();
            var token = code < Array ? code : (code & 0x1F) | Array;
            if (token == Text)
            {
                literals.Add(workbook.ReadShortText(record));
            }
            else if (token == Number)
            {
                var number = record.ReadDouble();
                if (Math.Abs(number) >= SmallestLongNumber)
                {
                    literals.Add(BiffWorkbook.Digits(number));
                }
            }
            else if (token == Attribute)
            {
                var (flags, count) = (record.ReadByte(), record.ReadUInt16());
                record.Skip((flags & JumpTableFlag) == 0 ? 0 : (count + 1) * sizeof(ushort));
            }
            else if (SizeOf(token, workbook.IsOld) is { } operands)
            {
                record.Skip(operands);
                if (token is Array or CachedAreas)
                {
                    withData.Add(token);
                }
            }
            else
            {
                literals.AddRange(LooseText.In(record.Take(record.Left), workbook.Encoding));
                return literals;
            }
        }

        withData.ForEach(token => ReadData(token, record, workbook, literals));
        return literals;
    }

    /// <summary>Reads a value of an array, or of another workbook's cell.</summary>
    public static string ReadConstant(BiffRecord record, BiffWorkbook workbook)
    {
        const int NumberConstant = 1;
        const int TextConstant = 2;
        switch (record.ReadByte())
        {
            case NumberConstant:
                return BiffWorkbook.Digits(record.ReadDouble());
            case TextConstant:
                return workbook.ReadGrownText(record);
            default:
                record.Skip(sizeof(double));
                return "";
        }
    }

    private static void ReadData(int token, BiffRecord record, BiffWorkbook workbook, List<string> literals)
    {
        if (token == CachedAreas)
        {
            record.Skip(record.ReadUInt16() * (workbook.IsOld ? 6 : 8));
            return;
        }

        var (columns, rows) = (record.ReadByte(), record.ReadUInt16());
        var oldColumns = columns == 0 ? 256 : columns;
        var count = workbook.IsOld ? oldColumns * rows : (columns + 1) * (rows + 1);
        for (var i = 0; i < count; i++)
        {
            literals.Add(ReadConstant(record, workbook));
        }
    }

    /// <summary>The bytes that follow a token's code, or null for an unknown one.</summary>
    private static int? SizeOf(int token, bool isOld) =>
        token switch
        {
            0x01 or 0x02 => 4,
            >= 0x03 and <= 0x16 => 0,
            0x1C or 0x1D => 1,
            0x1E or 0x21 or 0x29 or 0x2E or 0x2F => 2,
            Array => 7,
            0x22 => 3,
            0x23 => isOld ? 14 : 4,
            0x24 or 0x2A or 0x2C => isOld ? 3 : 4,
            0x25 or 0x2B or 0x2D => isOld ? 6 : 8,
            CachedAreas or 0x27 or 0x28 => 6,
            0x39 => isOld ? 24 : 6,
            0x3A or 0x3C => isOld ? 17 : 6,
            0x3B or 0x3D => isOld ? 20 : 10,
            _ => null,
        };
}
