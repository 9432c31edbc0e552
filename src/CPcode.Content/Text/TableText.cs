using System.Text;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>
/// Lays out a document's tables as the scanner reads them: a line for each row, a tab before each column but the first,
/// and a blank line before each table. The reader writes the cells' text itself, between these calls.
/// </summary>
internal sealed class TableText(StringBuilder text)
{
    // Spans let a few bytes ask for thousands of tabs.
    private const int MostPadding = 32 << 20;
    private const int LongestCell = 32_767;
    private const int Deepest = 64;

    private readonly Stack<Table> _open = [];
    private int _tooDeep;
    private int _padding;

    /// <summary>A cell's text, in quotes where it would otherwise pass for several cells or rows.</summary>
    public static string Quote(string cell) =>
        cell.AsSpan().ContainsAny('\n', '\r', '\t') || cell.StartsWith('"')
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;

    public void BeginTable()
    {
        if (_open.TryPeek(out var outer))
        {
            outer.HoldsTable = true;
        }

        EndLine();
        text.Append(text.Length > 0 ? "\n" : "");
        if (_open.Count < Deepest)
        {
            _open.Push(new());
        }
        else
        {
            _tooDeep++;
        }
    }

    public void EndTable()
    {
        EndRow();
        if (_tooDeep > 0)
        {
            _tooDeep--;
        }
        else
        {
            _open.TryPop(out _);
        }
    }

    /// <summary>Starts the row's next cell, which spans some columns and rows.</summary>
    public void BeginCell(int columns = 1, int rows = 1)
    {
        if (_open.Count == 0)
        {
            BeginTable();
        }

        var table = _open.Peek();
        if (table.CellStart < 0)
        {
            EndLine();
        }

        EndCell(table, isAlone: false);
        (table.Column, table.CellStart, table.HoldsTable) = (table.Grid.Place(columns, rows), text.Length, false);
    }

    /// <summary>Makes the current cell span more columns.</summary>
    public void Widen(int columns)
    {
        if (_open.TryPeek(out var table) && columns > 0)
        {
            table.Grid.Place(columns, rows: 1);
        }
    }

    public void EndRow()
    {
        if (!_open.TryPeek(out var table) || table.CellStart < 0)
        {
            EndLine();
            return;
        }

        var hasColumns = table.Column > 0;
        EndCell(table, isAlone: !hasColumns);

        // Without a tab, a row whose other cells are empty would pass for a title.
        text.Append(hasColumns && table.WrittenColumn == 0 ? "\t\n" : "\n");
        table.Grid.EndRow();
        (table.CellStart, table.WrittenColumn) = (-1, 0);
    }

    public void EndLine() => text.Append(text is [.., not '\n'] ? "\n" : "");

    private void EndCell(Table table, bool isAlone)
    {
        var length = text.Length - table.CellStart;
        if (table.CellStart < 0 || length <= 0)
        {
            return;
        }

        // A cell that lays out a page is left as it is, and so are the tables within it.
        if (table.HoldsTable || length > LongestCell)
        {
            if (!table.HoldsTable && table.Column > 0)
            {
                text.Insert(table.CellStart, '\t');
            }

            EndLine();
            return;
        }

        var cell = text.ToString(table.CellStart, length).Trim();
        text.Length = table.CellStart;
        if (cell.Length > 0)
        {
            var gap = table.Column - table.WrittenColumn;
            gap = _padding < MostPadding ? Math.Min(gap, MostPadding - _padding) : Math.Min(gap, 1);
            text.Append('\t', gap).Append(isAlone ? cell : Quote(cell));
            (table.WrittenColumn, _padding) = (table.Column, _padding + Math.Max(0, gap - 1));
        }
    }

    private sealed class Table
    {
        public CellGrid Grid { get; } = new();

        /// <summary>Where the current cell's text starts, or -1 between rows.</summary>
        public int CellStart { get; set; } = -1;

        public int Column { get; set; }

        public int WrittenColumn { get; set; }

        public bool HoldsTable { get; set; }
    }
}
