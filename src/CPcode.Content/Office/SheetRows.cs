using System.Text;

namespace CPcode.Content.Office;

/// <summary>Lays out the cells of a sheet, in any of Excel's formats, as rows with tabs between the columns.</summary>
internal sealed class SheetRows(string place, Budget budget)
{
    private const int PieceLength = 4 << 20;

    // Excel allows no more in a formula or a cell. Beyond these, a search of one
    // in the other would take quadratic time.
    private const int MostLiterals = 4096;
    private const int LongestCell = 32_767;

    private readonly StringBuilder _text = new();
    private readonly List<(string Text, int Column)> _literals = [];
    private CellMap _cells = new();
    private int _writtenColumn;
    private int _writtenRow;
    private bool _hasColumns;
    private bool _isContinuation;

    public int Row { get; private set; }

    /// <summary>Whether a piece should be taken at the end of the row.</summary>
    public bool IsFull => _text.Length >= PieceLength;

    /// <summary>Whether a piece should be taken at once, since the row has no end in sight.</summary>
    public bool IsOverfull => _text.Length >= 2 * PieceLength;

    public bool HasPiece(bool isAtRowEnd) => isAtRowEnd ? IsFull : IsOverfull;

    public void BeginRow(int row)
    {
        EndRow();
        Row = row;
    }

    public void Write(string value, int column)
    {
        if (value.Length == 0)
        {
            return;
        }

        // Blank rows part one table from the next.
        _text.Append(_writtenRow > 0 && Row > _writtenRow + 1 ? "\n" : "");
        var gap = _writtenColumn == 0 ? column - 1 : Math.Max(column - _writtenColumn, 1);
        budget.Charge(gap - Math.Min(gap, 1));
        _text.Append('\t', gap);
        _cells.Mark(_text.Length, (Row, column));
        _text.Append(TableText.Quote(value));
        (_writtenRow, _writtenColumn, _hasColumns) = (Row, column, _hasColumns || column > 1);
    }

    /// <summary>
    /// Adds what a formula holds and its cell does not show. That follows the row, so
    /// as not to part a label from its value.
    /// </summary>
    public void AddLiterals(IEnumerable<string> literals, string shown, int column)
    {
        string[] texts = [.. literals.Distinct()];
        var known = texts.Length <= MostLiterals && shown.Length <= LongestCell ? shown : "";
        _literals.AddRange(
            texts.Where(text => !known.Contains(text, StringComparison.Ordinal)).Select(text => (text, column))
        );
    }

    public PlacedText TakePiece()
    {
        EndRow();
        var piece = new PlacedText(place, _text.ToString(), _cells, _isContinuation);
        _text.Clear();
        (_cells, _isContinuation) = (new(), true);
        return piece;
    }

    private void EndRow()
    {
        _literals.ForEach(literal => Write(literal.Text, literal.Column));
        _literals.Clear();

        // Without a tab, a row whose other cells are empty would pass for a title.
        _text.Append(_writtenColumn == 1 && _hasColumns ? "\t" : "");
        _text.Append(_writtenColumn > 0 ? "\n" : "");
        _writtenColumn = 0;
    }
}
