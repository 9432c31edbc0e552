using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Databases;

/// <summary>
/// Lays out a table as a sheet is: a line of column names, which label the values, and a line for each row.
/// A binary value is read as a file of its own.
/// </summary>
internal sealed class TableRows(IReadOnlyList<string> columns, ReadContext context)
{
    private const int PieceLength = 1 << 20;

    // Binary values up to this size are keys and hashes. As files, they would soon pass the limit on entries.
    private const int LongestKey = 64;

    private readonly StringBuilder _text = new();
    private CellMap _rows = new();
    private bool _hasGivenPiece;

    /// <summary>Gives the parts of all rows. Each cell is a string, a byte array or null.</summary>
    public IEnumerable<CpPart> Read(IEnumerable<(int Row, object?[] Cells)> rows) =>
        context.Guard(() => rows.SelectMany(line => Add(line.Row, line.Cells))).Concat(context.Guard(Rest));

    /// <summary>The text that stands for a binary value in its row, or null if it must be read as a file.</summary>
    private static string? AsText(byte[] value)
    {
        if (FormatTable.Detect(value) != FormatTable.Text)
        {
            return null;
        }

        if (BinaryData.IsText(value))
        {
            return Encoding.UTF8.GetString(value);
        }

        return value.Length <= LongestKey ? string.Join(' ', LooseStrings.In(value)) : null;
    }

    private IEnumerable<CpPart> Add(int row, object?[] cells)
    {
        var texts = Array.ConvertAll(cells, cell => cell is byte[] bytes ? AsText(bytes) : (string?)cell ?? "");
        context.Budget.Charge(texts.Sum(text => 1L + (text?.Length ?? 0)));
        BeginPiece();
        _rows.Mark(_text.Length, (row, CellMap.WholeRow));
        WriteLine(texts);
        if (_text.Length >= PieceLength)
        {
            yield return TakePiece();
        }

        for (var column = 0; column < cells.Length; column++)
        {
            if (texts[column] is null && cells[column] is byte[] file)
            {
                foreach (var part in context.ReadNested($"row {row} > {columns[column]}", () => new MemoryStream(file)))
                {
                    yield return part;
                }
            }
        }

        if (context.Budget.IsSpent)
        {
            throw new UnreadableException(Problem.OfLimit("The rest was not read, because a limit was passed."));
        }
    }

    private IEnumerable<CpPart> Rest()
    {
        if (_text.Length > 0 || !_hasGivenPiece)
        {
            BeginPiece();
            yield return TakePiece();
        }
    }

    /// <summary>Each piece has the names again, since files are read between the pieces.</summary>
    private void BeginPiece()
    {
        if (_text.Length == 0)
        {
            WriteLine(columns);
        }
    }

    private void WriteLine(IReadOnlyList<string?> cells)
    {
        _text.AppendJoin('\t', cells.Select(cell => TableText.Quote(cell ?? "")));

        // Without a tab, a single column would not be taken for a table.
        _text.Append(cells.Count == 1 ? "\t\n" : "\n");
    }

    private CpPart TakePiece()
    {
        var piece = new PlacedText("", _text.ToString(), _rows);
        _text.Clear();
        (_rows, _hasGivenPiece) = (new(), true);
        return piece.ToPart(context);
    }
}
