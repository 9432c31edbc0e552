using CPcode.Files;

namespace CPcode.Content.Indexes;

/// <summary>
/// Reads the rows of CSV or of a sheet's text a block at a time, so that a table of any length fits in memory.
/// </summary>
/// <param name="reader">The text.</param>
/// <param name="knownSeparator">The separator, or null to work it out.</param>
internal sealed class DelimitedRows(TextReader reader, char? knownSeparator)
{
    private const int BlockLength = 32 * 1024;
    private const int LongestRow = 16 << 20;

    private readonly List<Range> _cells = [];
    private string _text = "";
    private int _start;
    private int _next;
    private long _linesBefore;
    private bool _hasEnded;
    private char? _separator = knownSeparator;

    /// <summary>The line at which the last row starts.</summary>
    public long Line => _linesBefore + _text.AsSpan(0, _start).Count('\n') + 1;

    /// <summary>Reads the next row, or gives false at the end.</summary>
    /// <exception cref="InvalidDataException">The row's quotes are broken.</exception>
    public bool TryRead(List<string> row)
    {
        _start = Math.Min(_next, _text.Length);
        while (!TryFindRow())
        {
            if (_hasEnded && _start == _text.Length)
            {
                return false;
            }

            if (_hasEnded || _text.Length - _start > LongestRow)
            {
                throw new InvalidDataException($"Line {Line}: {TableParser.BrokenQuotes(_separator ?? ',')}");
            }

            ReadBlock();
        }

        row.Clear();
        foreach (var cell in _cells)
        {
            row.Add(TableParser.Unquote(_text.AsSpan(cell)).ToString());
        }

        _next = _cells[^1].End.Value + 1;
        return true;
    }

    private bool TryFindRow() =>
        _start < _text.Length
        && TableParser.TryFindCells(_text, _start, _separator!.Value, _cells)
        && (_hasEnded || _cells[^1].End.Value < _text.Length);

    private void ReadBlock()
    {
        // A long row is read again after each block, so the blocks grow with it.
        var block = new char[Math.Max(BlockLength, _text.Length - _start)];
        var length = reader.ReadBlock(block);
        _hasEnded = length < block.Length;
        if (!_hasEnded && block[^1] == '\r' && reader.Peek() == '\n')
        {
            reader.Read();
        }

        var added = new string(block, 0, length).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (_separator is null)
        {
            var declared = Separators.TakeDeclaration(ref added);
            (_separator, _linesBefore) = (declared ?? Separators.Detect(added), declared is null ? 0 : 1);
        }

        _linesBefore = Line - 1;
        (_text, _start) = (string.Concat(_text.AsSpan(_start), added), 0);
    }
}
