namespace CPcode.Scanning;

/// <summary>The columns of the current statement: those that it lists, or else those with which its table was created.</summary>
internal sealed class SqlColumns
{
    private const int MostDefinedBytes = 8 << 20;
    private const int MostDefinedColumns = 1 << 19;

    private readonly NameList _listed = new();
    private readonly NameList _defined = new();
    private readonly Dictionary<long, long> _tables = [];
    private long _table;
    private bool _isDefining;
    private bool _hasList;
    private int _reportedBytes;

    public ReadOnlySpan<byte> this[int column]
    {
        get
        {
            if (_hasList)
            {
                return column < _listed.Count ? _listed[column] : [];
            }

            var (first, count) = ColumnsOfTable;
            return column < count ? _defined[first + column] : [];
        }
    }

    private (int First, int Count) ColumnsOfTable
    {
        get => _tables.TryGetValue(_table, out var both) ? ((int)(both >> 32), (int)both) : default;
        set => _tables[_table] = ((long)value.First << 32) + value.Count;
    }

    public void Clear()
    {
        _listed.Clear();
        _defined.Clear();
        _tables.Clear();
        (_hasList, _reportedBytes) = (false, 0);
    }

    public void ChooseTable(ReadOnlySpan<byte> name)
    {
        // FNV-1a, without case.
        (_table, _hasList) = (unchecked((long)0xCBF29CE484222325), false);
        foreach (var character in name)
        {
            _table = unchecked((_table ^ (uint)(character | 0x20)) * 0x100000001B3);
        }
    }

    public void BeginList(bool isDefinition)
    {
        (_isDefining, _hasList) = (isDefinition, !isDefinition);
        _listed.Clear();
        if (isDefinition && !IsFull)
        {
            ColumnsOfTable = (_defined.Count, 0);
        }
    }

    public void Add(ReadOnlySpan<byte> column)
    {
        if (!_isDefining && _listed.Count < Headings.MostColumns)
        {
            _listed.Add(column);
        }
        else if (_isDefining && !IsFull)
        {
            var (first, count) = ColumnsOfTable;
            ColumnsOfTable = (first, count + 1);
            _defined.Add(column);
        }
    }

    /// <summary>Any later statement may name a table that was created, so its labels stay for the rest of the part.</summary>
    public void ReportHeld(ActiveRules active)
    {
        active.AddLabelsIn(_listed);
        active.KeepLabelsIn(_defined.Text[_reportedBytes..]);
        _reportedBytes = _defined.Text.Length;
    }

    private bool IsFull =>
        _defined.Text.Length > MostDefinedBytes || _defined.Count + _tables.Count > MostDefinedColumns;
}
