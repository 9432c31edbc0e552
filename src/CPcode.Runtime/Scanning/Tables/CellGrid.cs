namespace CPcode.Scanning;

/// <summary>Gives the cells of an HTML table their columns, around those that span several columns or rows.</summary>
internal sealed class CellGrid
{
    // HTML's own limit.
    private const int WidestSpan = 1000;
    private const int MostTallCells = 64;

    // The cells that reach below their own row, with the first row that they leave free.
    private readonly List<(int Column, int End, long FreeRow)> _tall = [];
    private long _row;
    private int _next;

    public void Clear()
    {
        _tall.Clear();
        (_row, _next) = (0, 0);
    }

    /// <summary>The column, from 0, of the row's next cell.</summary>
    public int Place(int columns, int rows)
    {
        var place = 0;
        for (; place < _tall.Count && _tall[place].Column <= _next; place++)
        {
            _next = Math.Max(_next, _tall[place].End);
        }

        var column = _next;
        _next = Math.Min(column + Math.Clamp(columns, 1, WidestSpan), int.MaxValue / 2);
        if (rows > 1 && _tall.Count < MostTallCells)
        {
            _tall.Insert(place, (column, _next, _row + rows));
        }

        return column;
    }

    public void EndRow()
    {
        (_row, _next) = (_row + 1, 0);
        for (var place = _tall.Count - 1; place >= 0; place--)
        {
            if (_tall[place].FreeRow <= _row)
            {
                _tall.RemoveAt(place);
            }
        }
    }
}
