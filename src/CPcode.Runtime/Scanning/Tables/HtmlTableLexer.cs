namespace CPcode.Scanning;

/// <summary>Follows the rows and cells of HTML's tables, which may lie within each other.</summary>
internal sealed class HtmlTableLexer(Lexing source, NameReader names) : BlockLexer(source)
{
    private const int Deepest = 16;
    private const int LongestTag = FieldReader.Reach / 2;

    private static readonly WordSet ColumnSpan = new("colspan");
    private static readonly WordSet RowSpan = new("rowspan");

    private readonly List<Table> _tables = [];
    private int _depth;

    // The position of the last tag of a table. A page that speaks of "<tr>" has none after it.
    private long _lastTag;

    protected override bool IsOpen => _depth > 0;

    private Table? Current => _depth is > 0 and <= Deepest ? _tables[_depth - 1] : null;

    protected override int Seek(int index, int to)
    {
        index = Lexing.Reading.Find(index, to, FindTag);
        return index < to ? Read(index) : to;
    }

    protected override int Read(int index)
    {
        var rest = Text.After(index, LongestTag);
        if (rest[0] != '<')
        {
            var length = rest.IndexOf((byte)'<') is >= 0 and var found ? found : rest.Length;
            Current?.AddText(rest[..length]);
            if (Position - _lastTag > Literals.LongestWrapped)
            {
                Close();
            }

            return index + length;
        }

        var tag = Tag.Read(rest);
        if (tag.Length > 0)
        {
            Add(tag, index + tag.Length);
        }

        return index + Math.Max(1, tag.Length);
    }

    protected override void Close()
    {
        while (_depth > 0)
        {
            Leave();
        }
    }

    private static int FindTag(ReadOnlySpan<byte> text, int from, int to)
    {
        while (text[from..to].IndexOf((byte)'<') is >= 0 and var skipped)
        {
            from += skipped + 1;
            if ((text.At(from) | 0x20) == 't' && (text.At(from + 1) | 0x20) is 'r' or 'a')
            {
                return from - 1;
            }
        }

        return to;
    }

    private void Add(Tag tag, int end)
    {
        var (isTable, isRow) = (tag.Is("table"u8), tag.Is("tr"u8));
        var isCell = tag.Is("td"u8) || tag.Is("th"u8);
        _lastTag = isTable || isRow || isCell ? Lexing.Origin + end : _lastTag;
        if (isTable && tag.IsEnd)
        {
            Leave();
        }
        else if (isTable || (isRow && _depth == 0 && !tag.IsEnd))
        {
            Enter();
        }
        else if (isRow)
        {
            Current?.EndRow();
        }
        else if (isCell && !tag.IsEnd)
        {
            Current?.BeginCell(tag, end);
        }
        else
        {
            Current?.AddText(" "u8);
        }
    }

    private void Enter()
    {
        _depth = Math.Min(_depth + 1, 2 * Deepest);
        if (_depth <= Deepest && _depth > _tables.Count)
        {
            _tables.Add(new(Lexing, names));
        }
    }

    private void Leave()
    {
        Current?.Clear();
        _depth = Math.Max(0, _depth - 1);
    }

    private sealed class Table(Lexing lexing, NameReader names)
    {
        private readonly Headings _headings = new(names);
        private readonly Columns _columns = new(lexing);
        private readonly NameList _cells = new();
        private readonly CellGrid _grid = new();
        private bool _isHeadingRow;
        private bool _followsGap;

        public void Clear()
        {
            _headings.Clear();
            _columns.Clear();
            _cells.Clear();
            _grid.Clear();
            _followsGap = false;
        }

        /// <summary>Starts on the cell whose start tag ends at an index.</summary>
        public void BeginCell(Tag tag, int start)
        {
            _isHeadingRow = (_cells.Count == 0 || _isHeadingRow) && tag.Is("th"u8);
            var column = _grid.Place(tag.Span(ColumnSpan), tag.Span(RowSpan));
            var left = _cells.Count == 1 && !_isHeadingRow ? _cells[0].Trim(" :"u8) : [];
            var isLabeled = !left.IsEmpty && names.Survey(left) is { HasOwnLabel: true, IsMostlyLabel: true };
            if (!_isHeadingRow && (_columns.Count > 0 || isLabeled))
            {
                var cell = ContentAt(start);
                _columns.AddCell(column, cell);
                if (isLabeled && cell.End > cell.Start && !CodeLexer.IsWords(lexing.Text[cell.Start..cell.End]))
                {
                    lexing.AddField(cell, lexing.Reading.Fields.Names.Rent(left, lexing.Origin + cell.End));
                }
            }

            while (_cells.Count <= Math.Min(column, Columns.Most))
            {
                _cells.Add([]);
            }
        }

        public void AddText(ReadOnlySpan<byte> text)
        {
            // Any white space is one space, so indentation takes no room from the name, wherever the text is cut.
            while (_cells.Count > 0 && !text.IsEmpty && _cells[_cells.Count - 1].Length < NameList.LongestName)
            {
                var spaces = text.Skip(0, text.Length, Chars.Space);
                var end = text.Skip(spaces, NameList.LongestName, ~Chars.Space);
                _cells.Append(spaces > 0 && _cells[_cells.Count - 1] is [.., not (byte)' '] ? " "u8 : []);
                _cells.Append(text[spaces..end]);
                text = text[end..];
            }
        }

        public void EndRow()
        {
            if (_cells.Count == 0)
            {
                return;
            }

            var isBlank = Marks.Trim(_cells.Text).IsEmpty;
            var numbers = Rows.NumbersIn(_cells.Text);
            if (!isBlank && numbers != Numbers.Long)
            {
                _headings.AddRow(_cells, numbers, _followsGap || _isHeadingRow);
                _cells.Clear();
                _columns.Set(names.HasLabel(_headings.Names.Text) ? _headings.Names : _cells);
            }
            else if (!isBlank)
            {
                _headings.AddRow(null, numbers, _followsGap);
            }

            _followsGap = isBlank;
            _cells.Clear();
            _grid.EndRow();
        }

        /// <summary>The text of the cell that starts at an index, from its first character to its last.</summary>
        private Value ContentAt(int index)
        {
            var text = lexing.Text[..Math.Min(lexing.Text.Length, index + LongestTag)];
            var (start, end, runs) = (index, index, 0);
            while (index < text.Length)
            {
                var next = text[index..].IndexOf((byte)'<') is >= 0 and var length ? index + length : text.Length;
                var first = text.Skip(index, next - index, Chars.Space);
                if (first < next)
                {
                    (start, end) = (runs == 0 ? first : start, text.SkipBack(next, next - first, Chars.Space));
                    runs++;
                }

                var tag = next < text.Length ? Tag.Read(text[next..]) : default;
                if (tag.Length == 0 || tag.Is("td"u8) || tag.Is("th"u8) || tag.Is("tr"u8) || tag.Is("table"u8))
                {
                    break;
                }

                index = next + tag.Length;
            }

            return new(start, end, default, new(FieldSyntax.Table, Quoting.Entities, Quote: '>'))
            {
                IsGuess = runs > 1,
            };
        }
    }
}
