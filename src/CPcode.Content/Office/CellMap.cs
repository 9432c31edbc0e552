namespace CPcode.Content.Office;

/// <summary>Which cell each stretch of a text came from.</summary>
internal sealed class CellMap
{
    /// <summary>In place of a column, for a database's row, which is known by its number alone.</summary>
    public const int WholeRow = -1;

    private const int Letters = 26;
    private const int LongestColumnName = 4;

    private readonly List<int> _offsets = [];
    private readonly List<(int Row, int Column)> _cells = [];

    public int Count => _offsets.Count;

    public IEnumerable<(int Offset, (int Row, int Column) Cell)> Marks => _offsets.Zip(_cells);

    /// <summary>Reads a reference such as B7. What it lacks is 0.</summary>
    public static (int Row, int Column) Parse(ReadOnlySpan<char> reference)
    {
        var (column, length) = (0, 0);
        for (
            ;
            length < Math.Min(reference.Length, LongestColumnName) && char.IsAsciiLetter(reference[length]);
            length++
        )
        {
            column = (column * Letters) + char.ToUpperInvariant(reference[length]) - 'A' + 1;
        }

        return (int.TryParse(reference[length..], out var row) ? row : 0, column);
    }

    public void Mark(int offset, (int Row, int Column) cell)
    {
        if (_offsets.Count > 0 && _offsets[^1] >= offset)
        {
            _cells[^1] = cell;
            return;
        }

        _offsets.Add(offset);
        _cells.Add(cell);
    }

    public string? At(long offset)
    {
        var index = _offsets.BinarySearch((int)offset);
        index = index < 0 ? ~index - 1 : index;
        var (row, column) = index < 0 ? default : _cells[index];
        if (column == WholeRow)
        {
            return $"row {row}";
        }

        if (row <= 0 || column <= 0)
        {
            return null;
        }

        var letters = "";
        for (; column > 0; column = (column - 1) / Letters)
        {
            letters = (char)('A' + ((column - 1) % Letters)) + letters;
        }

        return $"{letters}{row}";
    }
}
