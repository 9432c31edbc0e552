namespace CPcode.Scanning;

/// <summary>The names of a table's columns, for the fields of its cells.</summary>
internal sealed class Columns(Lexing lexing)
{
    public const int Most = 16_384;

    private readonly NameList _headings = new();

    // Made when a column first has a cell.
    private readonly List<FieldName?> _names = [];

    public int Count => _headings.Count;

    /// <summary>Takes other headings. Equal ones stay, with their counts, since a dump repeats them for each row.</summary>
    public void Set(NameList headings)
    {
        if (headings.Text.SequenceEqual(_headings.Text))
        {
            return;
        }

        Clear();
        for (var column = 0; column < headings.Count; column++)
        {
            _headings.Add(headings[column]);
            _names.Add(null);
        }
    }

    public void Clear()
    {
        foreach (var name in _names)
        {
            name?.UsedUntil = lexing.Reading.Window.End;
        }

        _names.Clear();
        _headings.Clear();
    }

    /// <summary>Makes a field of a cell, if both it and its heading have text.</summary>
    public void AddCell(int column, in Value cell)
    {
        if ((uint)column >= (uint)Count || cell.End <= cell.Start || _headings[column].IsEmpty)
        {
            return;
        }

        var name = _names[column] ??= lexing.Reading.Fields.Names.Rent(_headings[column]);
        name.Numbers += lexing.Text[cell.Start..cell.End].HasDigit() && name.Numbers < int.MaxValue ? 1 : 0;
        lexing.AddField(cell, name, name.Numbers);
    }
}
