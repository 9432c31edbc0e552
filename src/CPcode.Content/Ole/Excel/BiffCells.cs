using CPcode.Content.Office;

namespace CPcode.Content.Ole.Excel;

/// <summary>Reads the cells of one sheet.</summary>
internal sealed class BiffCells(BiffWorkbook workbook, Budget budget)
{
    private readonly List<Cell> _cells = [];
    private bool _lacksString;

    public static bool Reads(RecordType type) =>
        type
            is RecordType.SharedLabel
                or RecordType.Label
                or RecordType.RichLabel
                or RecordType.Number
                or RecordType.ShortNumber
                or RecordType.ShortNumbers
                or RecordType.BooleanOrError
                or RecordType.Formula
                or RecordType.FormulaText
                or RecordType.ArrayFormula
                or RecordType.SharedFormula;

    /// <summary>Gives what was read before any damage, and then throws.</summary>
    public IEnumerable<PlacedText> Read(int offset, string place)
    {
        var isDamaged = false;
        try
        {
            foreach (var (record, depth) in workbook.Records(offset))
            {
                if (depth == 1 && Reads(record.Type))
                {
                    Add(record);
                }
            }
        }
        catch (InvalidDataException)
        {
            isDamaged = true;
        }

        // The records need not be in order.
        var rows = new SheetRows(place, budget);
        foreach (var (row, column, shown, literals) in _cells.OrderBy(cell => (cell.Row, cell.Column)))
        {
            if (rows.IsOverfull || (rows.IsFull && row != rows.Row))
            {
                yield return rows.TakePiece();
            }

            if (row != rows.Row)
            {
                rows.BeginRow(row);
            }

            // One shared string can fill any number of cells.
            budget.Charge(shown.Length);
            rows.Write(shown, column);
            if (literals is { Count: > 0 })
            {
                rows.AddLiterals(literals, shown, column);
            }
        }

        yield return rows.TakePiece();
        if (isDamaged || _lacksString)
        {
            throw new UnreadableException("The sheet is damaged or cut short.");
        }
    }

    /// <summary>Four bytes hold a whole number or the upper half of a double, which may be in hundredths.</summary>
    private static double Expand(int packed)
    {
        var number = (packed & 2) != 0 ? packed >> 2 : BitConverter.Int64BitsToDouble((long)(packed & ~3) << 32);
        return (packed & 1) != 0 ? number / 100 : number;
    }

    private static string BooleanOrError(int value, bool isError) =>
        (isError, value) switch
        {
            (false, 0) => "FALSE",
            (false, _) => "TRUE",
            (_, 0x00) => "#NULL!",
            (_, 0x07) => "#DIV/0!",
            (_, 0x0F) => "#VALUE!",
            (_, 0x17) => "#REF!",
            (_, 0x1D) => "#NAME?",
            (_, 0x24) => "#NUM!",
            _ => "#N/A",
        };

    private void Add(BiffRecord record)
    {
        if (record.Type is RecordType.FormulaText or RecordType.ArrayFormula or RecordType.SharedFormula)
        {
            AddToFormula(record);
            return;
        }

        var (row, column) = record.ReadCell();
        if (record.Type == RecordType.ShortNumbers)
        {
            for (; record.Left > sizeof(ushort); column++)
            {
                _cells.Add(new(row, column, ReadValue(record)));
            }

            return;
        }

        _cells.Add(new(row, column, ReadValue(record)));
        if (record.Type == RecordType.Formula)
        {
            AddToFormula(record);
        }
    }

    /// <summary>A formula's text result, and the tokens that several cells share, follow its cell.</summary>
    private void AddToFormula(BiffRecord record)
    {
        var cell = _cells.Count > 0 ? _cells[^1] : throw new InvalidDataException();
        if (record.Type == RecordType.FormulaText)
        {
            _cells.Add(cell with { Shown = workbook.ReadText(record) });
            _cells[^2] = cell with { Literals = null };
            return;
        }

        var beforeTokens = record.Type switch
        {
            RecordType.ArrayFormula => 12,
            RecordType.SharedFormula => 8,
            _ => 6,
        };
        var literals = cell.Literals ?? [];
        literals.AddRange(BiffFormula.Literals(record, record.Skip(beforeTokens).ReadUInt16(), workbook));
        _cells[^1] = cell with { Literals = literals };
    }

    private string ReadValue(BiffRecord record)
    {
        var style = record.ReadUInt16();
        switch (record.Type)
        {
            case RecordType.SharedLabel:
                var text = workbook.SharedString(record.ReadInt32());
                _lacksString |= text is null;
                return text ?? "";
            case RecordType.Label or RecordType.RichLabel:
                return workbook.ReadText(record);
            case RecordType.ShortNumber or RecordType.ShortNumbers:
                return workbook.Show(Expand(record.ReadInt32()), style);
            case RecordType.BooleanOrError:
                return BooleanOrError(record.ReadByte(), isError: record.ReadByte() != 0);
            default:
                // A formula's result that is no number has its kind in the first byte: text, truth, error or nothing.
                return record.Take(sizeof(double)) switch
                {
                    [(1 or 2) and var kind, _, var value, .., 0xFF, 0xFF] => BooleanOrError(value, isError: kind == 2),
                    [.., 0xFF, 0xFF] => "",
                    var bytes => workbook.Show(BitConverter.ToDouble(bytes), style),
                };
        }
    }

    private readonly record struct Cell(int Row, int Column, string Shown, List<string>? Literals = null);
}
