namespace CPcode.Scanning;

/// <summary>Follows the rows and cells of HTML's tables, which may lie within each other.</summary>
internal sealed class HtmlTables(RuleSet rules)
{
    private const int Deepest = 16;

    private static readonly WordSet ColumnSpan = new("colspan");
    private static readonly WordSet RowSpan = new("rowspan");

    private readonly List<Table> _tables = [];
    private int _depth;

    private Table? Current => _depth is > 0 and <= Deepest ? _tables[_depth - 1] : null;

    public void Restart() => _depth = 0;

    public void Add(Tag tag)
    {
        var isRow = tag.Is("tr"u8);
        var isCell = tag.Is("td"u8) || tag.Is("th"u8);
        var isTable = tag.Is("table"u8);
        var startsLoneRow = isRow && _depth == 0 && !tag.IsEnd;
        if (isTable && tag.IsEnd)
        {
            _depth = Math.Max(0, _depth - 1);
        }
        else if (isTable || startsLoneRow)
        {
            Begin();
        }
        else if (isRow)
        {
            Current?.EndRow();
        }
        else if (isCell && !tag.IsEnd)
        {
            Current?.BeginCell(tag);
        }
        else
        {
            AddText(" "u8);
        }
    }

    public void AddText(ReadOnlySpan<byte> text) => Current?.AddText(text);

    /// <param name="isAlone">Whether the hit is all the text between two tags.</param>
    /// <param name="fields">The list to add to.</param>
    public void Describe(bool isAlone, FieldList fields) => Current?.Describe(isAlone, fields);

    public void ReportHeld(ActiveRules active)
    {
        for (var level = 0; level < Math.Min(_depth, Deepest); level++)
        {
            _tables[level].ReportHeld(active);
        }
    }

    private void Begin()
    {
        _depth = Math.Min(_depth + 1, 2 * Deepest);
        if (_depth <= Deepest && _depth > _tables.Count)
        {
            _tables.Add(new(rules));
        }

        Current?.Restart();
    }

    private sealed class Table(RuleSet rules)
    {
        private readonly Headings _headings = new(rules);
        private readonly NameList _cells = new();
        private readonly CellGrid _grid = new();
        private bool _isHeadingRow;
        private bool _followsGap;
        private int _column;

        public void Restart()
        {
            _headings.Clear();
            _cells.Clear();
            _grid.Clear();
            _followsGap = false;
        }

        public void BeginCell(Tag tag)
        {
            _isHeadingRow = (_cells.Count == 0 || _isHeadingRow) && tag.Is("th"u8);
            _column = _grid.Place(tag.Span(ColumnSpan), tag.Span(RowSpan));
            while (_cells.Count <= Math.Min(_column, Headings.MostColumns))
            {
                _cells.Add([]);
            }
        }

        public void AddText(ReadOnlySpan<byte> text)
        {
            if (_cells.Count == 0)
            {
                return;
            }

            // Any white space is one space, so indentation takes no room from the name, wherever the text is cut.
            var cell = _cells[_cells.Count - 1];
            var followsSpace = cell is [] or [.., (byte)' '];
            Span<byte> room = stackalloc byte[NameList.LongestName - cell.Length];
            var length = 0;
            for (var index = 0; index < text.Length && length < room.Length; index++)
            {
                var isSpace = Bytes.IsSpace((char)text[index]);
                if (!isSpace || !followsSpace)
                {
                    room[length] = isSpace ? (byte)' ' : text[index];
                    length++;
                }

                followsSpace = isSpace;
            }

            _cells.Append(room[..length]);
        }

        public void EndRow()
        {
            if (_cells.Count == 0)
            {
                return;
            }

            var isBlank = Marks.Trim(_cells.Text).IsEmpty;
            var numbers = Rows.NumbersIn(_cells.Text);
            if (!isBlank)
            {
                _headings.AddRow(numbers == Numbers.Long ? null : _cells, numbers, _followsGap || _isHeadingRow);
            }

            _followsGap = isBlank;
            _cells.Clear();
            _grid.EndRow();
        }

        public void Describe(bool isAlone, FieldList fields)
        {
            if (_cells.Count > 0)
            {
                var isWholeCell = isAlone && Marks.Trim(_cells[_cells.Count - 1]).IsEmpty;
                fields.Add(_headings[_column], isWholeCell ? Trust.Certain : Trust.Around);
            }
        }

        public void ReportHeld(ActiveRules active)
        {
            _headings.ReportHeld(active);
            active.AddLabelsIn(_cells);
        }
    }
}
