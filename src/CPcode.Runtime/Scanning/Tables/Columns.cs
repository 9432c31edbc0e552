namespace CPcode.Scanning;

/// <summary>The names of a table's columns, for the fields of its cells.</summary>
internal sealed class Columns(Lexing lexing)
{
    public const int Most = 16_384;

    private readonly NameList _headings = new();

    // Made when a column first has a cell.
    private readonly List<FieldName?> _names = [];

    private NameList? _trusted;

    public int Count => _headings.Count;

    /// <summary>
    /// Takes other headings. Equal ones stay, with their counts, since a dump repeats them for each row.
    /// </summary>
    /// <param name="headings">The headings.</param>
    /// <param name="trusted">The last row that surely held headings, where that may be another.</param>
    public void Set(NameList headings, NameList? trusted = null)
    {
        _trusted = trusted is null || trusted.Text.SequenceEqual(headings.Text) ? null : trusted;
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
    public void AddCell(int column, in Value cell) =>
        AddCell(column, cell.Start, cell.End, cell.Spelling, cell.IsGuess);

    /// <inheritdoc cref="AddCell(int, in Value)"/>
    public void AddCell(int column, int start, int end, Spelling spelling, bool isGuess)
    {
        if ((uint)column >= (uint)_names.Count || end <= start || (_names[column] ?? Rent(column)) is not { } name)
        {
            return;
        }

        var cell = lexing.Text[start..end];
        var hasDigit = char.IsAsciiDigit((char)cell[^1]) || cell.HasDigit();
        name.Numbers += hasDigit && name.Numbers < int.MaxValue ? 1 : 0;
        var origin = lexing.Origin;
        lexing.Reading.Fields.Add(
            new(origin + start, origin + end, name, spelling) { Ordinal = name.Numbers, IsGuess = isGuess }
        );
    }

    /// <summary>Whether a column's heading surely is one.</summary>
    public bool IsTrusted(int column) =>
        _trusted is null
        || (column < Math.Min(_trusted.Count, Count) && _trusted[column].SequenceEqual(_headings[column]));

    private FieldName? Rent(int column) =>
        _headings[column].IsEmpty ? null : _names[column] = lexing.Reading.Fields.Names.Rent(_headings[column]);
}
