namespace CPcode.Scanning;

/// <summary>
/// A table's headings. A row of words may be the headings of a new table, or data that happens to have no number.
/// Losing a labeled column would hide its values, so in doubt the old headings stay.
/// </summary>
internal sealed class Headings(NameReader reader)
{
    private const int MostWordsInTitle = 5;

    // Comparing more of them would take quadratic time.
    private const int MostCompared = 64;

    private readonly List<int> _labeledColumns = [];
    private NameList _names = new();
    private NameList _spare = new();
    private bool _knowsLabeledColumns;
    private bool _hasRows;
    private int _filled;

    public NameList Names => _names;

    private int Count => _names.Count;

    /// <summary>The columns whose headings have a label of some rule.</summary>
    private List<int> LabeledColumns
    {
        get
        {
            if (_knowsLabeledColumns)
            {
                return _labeledColumns;
            }

            for (var column = 0; column < Count; column++)
            {
                if (reader.Survey(_names[column]).HasOwnLabel)
                {
                    _labeledColumns.Add(column);
                }
            }

            _knowsLabeledColumns = true;
            return _labeledColumns;
        }
    }

    public void Clear() => _names.Clear();

    /// <summary>Takes a short line as the heading of a list, if it is little but a label.</summary>
    public bool AddTitle(ReadOnlySpan<byte> line)
    {
        var isShort = line.Count((byte)' ') < MostWordsInTitle && !line.ContainsAny("(.,;"u8);
        var isTitle = isShort && reader.Survey(line) is { HasOwnLabel: true } or { HasLabel: true, OtherWords: 0 };
        if (isTitle)
        {
            _spare.Clear();
            _spare.Add(line.TrimEnd((byte)':'));
            Replace(_spare);
        }

        return isTitle;
    }

    /// <summary>Takes the next row that is not blank, and tells whether it brought new headings.</summary>
    /// <param name="cells">Its cells, or null where it is plainly data.</param>
    /// <param name="numbers">The numbers in it.</param>
    /// <param name="followsGap">Whether a blank row or a title came before it.</param>
    public bool AddRow(NameList? cells, Numbers numbers, bool followsGap)
    {
        var row = cells is null ? default : Survey(cells);
        var canBeHeadings = row.HasOwnLabel || (row.Filled > 1 && numbers == Numbers.None);
        if (canBeHeadings && (Count == 0 || StartsTable(cells!, row, numbers, followsGap)))
        {
            Replace(cells!);
            (_filled, _hasRows) = (row.Filled, false);
            return true;
        }

        if (row.HasOwnLabel && numbers == Numbers.None && cells!.Count == Count)
        {
            AddLabels(cells);
        }

        _hasRows = true;
        return false;
    }

    /// <summary>
    /// Takes a row that is laid out otherwise than the table, and tells whether it brought new headings.
    /// </summary>
    /// <param name="cells">Its cells.</param>
    /// <param name="numbers">The numbers in it.</param>
    /// <param name="followsItsKind">
    /// Whether the line before is laid out alike. A word such as "order" is then only a value.
    /// </param>
    public bool AddForeignRow(NameList cells, Numbers numbers, bool followsItsKind)
    {
        // A row without any label would only be a guess at headings, which prose invites all the time.
        var row = Survey(cells);
        var mayReplace = Count == 0 || LabeledColumns.Count == 0 ? row.MentionsLabel : row.HasLabel;
        var isRowOfWords = row.Filled > 1 && numbers == Numbers.None;
        var isHeadings = row.HasOwnLabel || (mayReplace && !followsItsKind && isRowOfWords);
        if (isHeadings)
        {
            Replace(cells);
            (_filled, _hasRows) = (row.Filled, false);
        }

        return isHeadings;
    }

    private static bool IsNoValue(ReadOnlySpan<byte> cell) =>
        !cell.ContainsAnyExceptInRange((byte)0, (byte)'@') || Vocabulary.MeansNothing(cell);

    private bool StartsTable(NameList cells, Row row, Numbers numbers, bool followsGap)
    {
        var shared = SharedNames(cells);
        if (shared > 1)
        {
            return true;
        }

        // A title or a row of groups came first.
        var isFuller = !_hasRows && row.Filled > _filled && numbers == Numbers.None;
        if (HasGapInLabeledColumn(cells, row))
        {
            return isFuller && row.HasOwnLabel;
        }

        var differsInWidth = cells.Count != Count;
        var bringsLabel = row.HasOwnLabel && numbers == Numbers.None && (differsInWidth || !_hasRows);
        return followsGap || shared > 0 || isFuller || bringsLabel;
    }

    /// <summary>
    /// Whether the row has a blank, a number or a word such as "none" where a labeled column's value belongs.
    /// </summary>
    private bool HasGapInLabeledColumn(NameList cells, Row row)
    {
        foreach (var column in LabeledColumns)
        {
            if (column < cells.Count ? IsNoValue(Marks.Trim(cells[column])) : !row.HasLabel)
            {
                return true;
            }
        }

        return false;
    }

    private int SharedNames(NameList cells)
    {
        var shared = 0;
        for (var cell = 0; cell < Math.Min(cells.Count, MostCompared); cell++)
        {
            var name = Marks.Trim(cells[cell]);
            for (var column = 0; !IsNoValue(name) && column < Math.Min(Count, MostCompared); column++)
            {
                if (name.SequenceEqual(_names[column]))
                {
                    shared++;
                    break;
                }
            }
        }

        return shared;
    }

    private Row Survey(NameList cells)
    {
        var row = default(Row);
        for (var index = 0; index < cells.Count; index++)
        {
            var cell = Marks.Trim(cells[index]);
            var name = cell.IsEmpty ? default : reader.Survey(cell);
            row = new(
                row.Filled + (cell.IsEmpty ? 0 : 1),
                row.MentionsLabel || name.HasLabel,
                row.HasLabel || (name.HasLabel && name.IsMostlyLabel),
                row.HasOwnLabel || (name.HasOwnLabel && name.IsMostlyLabel)
            );
        }

        return row;
    }

    private void Replace(NameList cells)
    {
        _names.Clear();
        for (var column = 0; column < cells.Count; column++)
        {
            _names.Add(Marks.Trim(cells[column]));
        }

        _labeledColumns.Clear();
        _knowsLabeledColumns = false;
    }

    /// <summary>
    /// Gives the labels in a row to the columns that have none, for a table whose start was not seen as such.
    /// </summary>
    private void AddLabels(NameList cells)
    {
        _spare.Clear();
        for (var column = 0; column < Count; column++)
        {
            var isNew =
                !reader.Survey(_names[column]).HasLabel
                && reader.Survey(cells[column]) is { HasOwnLabel: true, IsMostlyLabel: true };
            _spare.Add(isNew ? Marks.Trim(cells[column]) : _names[column]);
        }

        (_names, _spare) = (_spare, _names);
        _labeledColumns.Clear();
        _knowsLabeledColumns = false;
    }

    /// <param name="Filled">How many of its cells have text.</param>
    /// <param name="MentionsLabel">Whether a cell has a label among its words.</param>
    /// <param name="HasLabel">Whether a cell is little but a label of any kind.</param>
    /// <param name="HasOwnLabel">Whether a cell is little but a label that names a rule's values.</param>
    private readonly record struct Row(int Filled, bool MentionsLabel, bool HasLabel, bool HasOwnLabel);
}
