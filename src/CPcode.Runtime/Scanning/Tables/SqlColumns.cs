namespace CPcode.Scanning;

/// <summary>
/// The columns of the current statement: those that it lists, or else those with which its table was created.
/// </summary>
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

    /// <summary>The columns of the current statement.</summary>
    public NameList Current()
    {
        if (!_hasList)
        {
            var (first, count) = ColumnsOfTable;
            _listed.Clear();
            for (var column = 0; column < count; column++)
            {
                _listed.Add(_defined[first + column]);
            }
        }

        return _listed;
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
        _hasList = false;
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
        if (!_isDefining && _listed.Count < Columns.Most)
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

    private bool IsFull =>
        _defined.Text.Length > MostDefinedBytes || _defined.Count + _tables.Count > MostDefinedColumns;
}
