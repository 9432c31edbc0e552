using System.Text;

namespace CPcode.Content.Ole.Word;

/// <summary>
/// Builds tables from paragraphs, which only know how deep they lie and whether they end a cell or a row.
/// A merged cell is just a wider one, so a table is held until its columns are known.
/// </summary>
internal sealed class TableLayout
{
    // One byte can make a cell, so a larger table is written in pieces.
    private const int MostHeld = 1 << 20;

    private readonly StringBuilder _text = new();
    private readonly Stack<Table> _open = [];
    private int _held;

    private TableText Tables => field ??= new(_text);

    public void Add(string paragraph, int depth, bool endsCell)
    {
        MoveTo(depth);
        if (!_open.TryPeek(out var table))
        {
            Write(paragraph);
            return;
        }

        table.OpenCell().Add(new(paragraph, null));
        table.IsInCell = !endsCell;
    }

    public void EndRow(int depth, int[] edges)
    {
        MoveTo(depth);
        if (_open.TryPeek(out var table))
        {
            table.Rows[^1].Edges = edges;
            table.Rows.Add(new());
            table.IsInCell = false;
        }
    }

    public string Finish()
    {
        CloseTo(0);
        return _text.ToString();
    }

    /// <summary>How many columns of the fullest row each cell covers.</summary>
    private static IEnumerable<int> Spans(Row row, Row fullest)
    {
        var hasEdges = row.Edges.Length > row.Cells.Count && fullest.Edges.Length > 0;
        var hasMergedCells = hasEdges && row.Cells.Count < fullest.Cells.Count;
        var column = 0;
        for (var i = 0; i < row.Cells.Count; i++)
        {
            var end = hasMergedCells ? NearestEdge(fullest.Edges, row.Edges[i + 1]) : 0;
            var span = Math.Max(1, end - column);
            column += span;
            yield return span;
        }
    }

    private static int NearestEdge(int[] edges, int position) =>
        edges.Index().MinBy(edge => Math.Abs(edge.Item - position)).Index;

    private void MoveTo(int depth)
    {
        CloseTo(_held > MostHeld ? 0 : depth);
        _held = _open.Count == 0 ? 0 : _held + 1;
        while (_open.Count < depth)
        {
            _open.Push(new());
            _held++;
        }
    }

    private void CloseTo(int depth)
    {
        while (_open.Count > depth)
        {
            var table = _open.Pop();
            if (_open.TryPeek(out var outer))
            {
                outer.OpenCell().Add(new("", table));
            }
            else
            {
                Write(table);
            }
        }
    }

    private void Write(string paragraph) => _text.Append(paragraph).Append(paragraph.Length > 0 ? "\n" : "");

    private void Write(Table table)
    {
        var fullest = table.Rows.MaxBy(row => row.Cells.Count)!;
        Tables.BeginTable();
        foreach (var row in table.Rows)
        {
            foreach (var (cell, span) in row.Cells.Zip(Spans(row, fullest)))
            {
                Tables.BeginCell(span);
                cell.ForEach(Write);
            }

            Tables.EndRow();
        }

        Tables.EndTable();
    }

    private void Write(Block block)
    {
        Write(block.Paragraph);
        if (block.Table is { } inner)
        {
            Write(inner);
        }
    }

    private readonly record struct Block(string Paragraph, Table? Table);

    private sealed class Row
    {
        public List<List<Block>> Cells { get; } = [];

        public int[] Edges { get; set; } = [];
    }

    private sealed class Table
    {
        public List<Row> Rows { get; } = [new()];

        public bool IsInCell { get; set; }

        public List<Block> OpenCell()
        {
            if (!IsInCell)
            {
                Rows[^1].Cells.Add([]);
                IsInCell = true;
            }

            return Rows[^1].Cells[^1];
        }
    }
}
