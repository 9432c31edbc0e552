using System.Text;

namespace CPcode.Files;

/// <summary>
/// A parsed table, which never changes. Its cells lie end to end in one buffer, so reading one allocates nothing.
/// </summary>
/// <param name="name">The file's name, for messages.</param>
/// <param name="text">All cells, as UTF-8.</param>
/// <param name="cellStarts">Where each cell starts in the text, and where the last ends.</param>
/// <param name="rowStarts">The first cell of each row, and the number of cells.</param>
internal sealed class Table(string name, CpString text, int[] cellStarts, int[] rowStarts)
{
    private const int StackNameLength = 128;

    public string Name { get; } = name;

    public int RowCount => rowStarts.Length - 1;

    /// <summary>The number of cells in the widest row.</summary>
    public int Width { get; } = rowStarts.Zip(rowStarts.Skip(1), (start, end) => end - start).DefaultIfEmpty().Max();

    private Dictionary<string, int> Columns => field ??= IndexHeader();

    public int CellCount(int row) => rowStarts[row + 1] - rowStarts[row];

    /// <summary>
    /// The cell, which is empty beyond the end of a short row: some programs leave out the empty cells there.
    /// </summary>
    public CpString Cell(int row, int column)
    {
        if (column >= CellCount(row))
        {
            return default;
        }

        var cell = rowStarts[row] + column;
        return text.Slice(cellStarts[cell], cellStarts[cell + 1] - cellStarts[cell]);
    }

    /// <summary>The first column with that name in row 0, ignoring case and outer spaces, or null.</summary>
    public int? FindColumn(CpString columnName)
    {
        var chars =
            columnName.Length <= StackNameLength ? stackalloc char[StackNameLength] : new char[columnName.Length];
        var key = chars[..Encoding.UTF8.GetChars(columnName.Span, chars)].Trim();
        return Columns.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var column) ? column : null;
    }

    private Dictionary<string, int> IndexHeader()
    {
        var columns = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (var column = 0; RowCount > 0 && column < CellCount(0); column++)
        {
            columns.TryAdd(Cell(0, column).ToString().Trim(), column);
        }

        return columns;
    }
}
