using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Rtf;

/// <summary>
/// A flow of paragraphs and tables, such as the body or one note. RTF marks only the ends of cells and rows, and tells
/// their widths as late as that, so the text is laid out when all of it is known.
/// </summary>
internal sealed class RtfStory(string place, Asides asides, Action countPiece)
{
    private const int DeepestTable = 16;

    // Rows of one table differ by a few twips where their borders do.
    private const int EdgeTolerance = 60;

    private readonly List<Step> _steps = [];
    private readonly List<Table> _open = [];
    private Paragraph? _paragraph;
    private List<int> _edges = [];

    private enum Mark
    {
        Line,
        TableStart,
        CellStart,
        RowEnd,
        TableEnd,
    }

    public string Place => place;

    public Asides Asides => asides;

    public void Add(string run, Revision revision)
    {
        _paragraph ??= new();
        _paragraph.Add(run, revision);
    }

    public void EndParagraph(int tableDepth)
    {
        Enter(Math.Clamp(tableDepth, 0, DeepestTable));
        if (_paragraph is null)
        {
            return;
        }

        AddStep(new(Mark.Line, _paragraph.Wording));
        foreach (var passage in _paragraph.OldPassages())
        {
            asides.Add(Asides.Deletions, passage);
        }

        _paragraph = null;
    }

    public void EndCell(int tableDepth)
    {
        EndParagraph(tableDepth);
        _open[^1].IsInCell = false;
    }

    public void DefineRow() => _edges = [];

    public void DefineCell(int rightEdge) => _edges.Add(rightEdge);

    public void EndRow(bool isNested)
    {
        if (!isNested)
        {
            CloseTables(1);
        }

        if (_open is [.., var table])
        {
            table.Rows.Add((table.Cells, _edges));
            (table.Cells, table.IsInCell) = ([], false);
            AddStep(new(Mark.RowEnd));
        }
    }

    public string Finish()
    {
        EndParagraph(0);
        var text = new StringBuilder();
        var tables = new TableText(text);
        foreach (var step in _steps)
        {
            switch (step.Mark)
            {
                case Mark.Line:
                    text.Append(step.Text).Append('\n');
                    break;
                case Mark.TableStart:
                    tables.BeginTable();
                    break;
                case Mark.CellStart:
                    tables.BeginCell(step.Columns);
                    break;
                case Mark.RowEnd:
                    tables.EndRow();
                    break;
                case Mark.TableEnd:
                    tables.EndTable();
                    break;
            }
        }

        return text.ToString();
    }

    /// <summary>A merged cell is only wider than others. The row with most cells gives the columns.</summary>
    private static void SetSpans(Table table)
    {
        var widest = table.Rows.MaxBy(row => row.Cells.Count);
        var grid = widest.Edges.Take(widest.Cells.Count).Order().ToList();
        foreach (var (cells, edges) in table.Rows.Where(row => row.Cells.Count < grid.Count))
        {
            var column = 0;
            foreach (var (cell, edge) in cells.Zip(edges))
            {
                var found = grid.BinarySearch(edge + EdgeTolerance);
                var columnsSoFar = found < 0 ? ~found : found + 1;
                cell.Columns = Math.Max(1, columnsSoFar - column);
                column += cell.Columns;
            }
        }
    }

    private void AddStep(Step step)
    {
        countPiece();
        _steps.Add(step);
    }

    private void Enter(int depth)
    {
        CloseTables(depth);
        for (var level = 0; level < depth; level++)
        {
            if (level == _open.Count)
            {
                _open.Add(new());
                AddStep(new(Mark.TableStart));
            }

            if (_open[level] is { IsInCell: false } table)
            {
                table.IsInCell = true;
                AddStep(new(Mark.CellStart));
                table.Cells.Add(_steps[^1]);
            }
        }
    }

    private void CloseTables(int depth)
    {
        while (_open.Count > depth)
        {
            if (_open[^1].Rows.Count > 0)
            {
                SetSpans(_open[^1]);
            }

            _open.RemoveAt(_open.Count - 1);
            AddStep(new(Mark.TableEnd));
        }
    }

    private sealed record Step(Mark Mark, string Text = "")
    {
        public int Columns { get; set; } = 1;
    }

    private sealed class Table
    {
        public List<(List<Step> Cells, List<int> Edges)> Rows { get; } = [];

        public List<Step> Cells { get; set; } = [];

        public bool IsInCell { get; set; }
    }
}
