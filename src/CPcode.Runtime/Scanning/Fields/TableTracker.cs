using System.Buffers;

namespace CPcode.Scanning;

/// <summary>Cuts a text into rows, which a quoted cell may carry over several lines, and counts the columns of the current one.</summary>
internal sealed class TableTracker(RuleSet rules) : IFieldTracker
{
    private const int LongestHeadingRow = 512 * 1024;
    private const int LongestQuotedCell = 1024 * 1024;
    private const int Glance = 64;

    private static readonly SearchValues<byte> LineEndsAndQuotes = SearchValues.Create("\n\r\"'"u8);

    private readonly TableLayout _layout = new(rules);

    // The start of a long row that may be headings, which the window will let go of.
    private readonly ArrayBufferWriter<byte> _longRow = new();
    private long _position;
    private long _rowStart;
    private long _cellStart;
    private int _column;
    private bool _isData;

    // Outside a table, quotes matter only in a row that may be its headings.
    private bool _ignoresQuotes;

    // The quote of the cell that is open, and the position after its closing one if that is known.
    private byte _quote;
    private long _quotedEnd;

    /// <inheritdoc cref="FieldFinder.UnreadFrom"/>
    public long UnreadFrom => _isData ? _position : _rowStart;

    public void Restart()
    {
        _layout.Restart();
        RestartRows();
    }

    /// <summary>Starts another text, which goes on with the same table.</summary>
    public void RestartRows()
    {
        (_position, _quote) = (0, 0);
        BeginRow(0);
    }

    public void Advance(ReadOnlySpan<byte> text, long origin, int to)
    {
        var index = (int)(_position - origin);
        while (index < to)
        {
            index = _quote != 0 ? PassQuoted(text, origin, index, to) : PassPlain(text, origin, index, to);
        }

        _position = origin + index;
        if (_position - _rowStart > FieldFinder.Reach / 2)
        {
            KeepLongRow(text, origin, index);
        }
    }

    public void Describe(ReadOnlySpan<byte> text, long origin, int start, int end, FieldList fields)
    {
        var marksStart = origin + Marks.StartBefore(text, start);
        var place = new RowPlace(_column, StartsCell: marksStart <= _cellStart, StartsRow: marksStart <= _rowStart);
        _layout.Describe(text, start, end, place, fields);
    }

    public void ReportHeld(ActiveRules active)
    {
        _layout.ReportHeld(active);
        if (!_isData)
        {
            active.AddLabelsIn(_longRow.WrittenSpan);
        }
    }

    private void BeginRow(long start)
    {
        (_rowStart, _cellStart, _column, _isData) = (start, start, 0, false);
        _ignoresQuotes = false;
        _longRow.ResetWrittenCount();
    }

    private int PassPlain(ReadOnlySpan<byte> text, long origin, int index, int to)
    {
        var rest = text[index..to];
        var length = _ignoresQuotes ? rest.IndexOfLineEnd() : rest.IndexOfAny(LineEndsAndQuotes);
        var stop = length < 0 ? to : index + length;
        if (_layout.IsDelimited)
        {
            CountCells(text[index..stop], origin + index);
        }

        if (length < 0)
        {
            return to;
        }

        if (!Bytes.IsLineEnd((char)text[stop]))
        {
            var endsKey = text.At(stop + 1) == ':' || text.At(stop - 1) == '=';
            _ignoresQuotes = !_layout.IsDelimited && endsKey;
            TryOpenCell(text, origin, stop);
            return stop + 1;
        }

        EndRow(text, origin, stop);
        var next = text.Skip(stop, 2, "\r"u8);
        next = text.At(next) == '\n' ? next + 1 : stop + 1;
        BeginRow(origin + next);
        return next;
    }

    private void CountCells(ReadOnlySpan<byte> text, long start)
    {
        var count = Separators.Count(text, _layout.Separator, out var lastEnd);
        if (count > 0)
        {
            _column = Math.Min(_column + count, int.MaxValue / 2);
            _cellStart = start + lastEnd;
        }
    }

    /// <summary>A quote that no proper one closes is text, or it would swallow the rows after it.</summary>
    private void TryOpenCell(ReadOnlySpan<byte> text, long origin, int opening)
    {
        if (!Separators.MayOpenCell(text, opening))
        {
            return;
        }

        var (inside, limit) = (opening + 1, Math.Min(text.Length, opening + FieldFinder.Reach - Glance));
        var closing = Separators.FindClosing(text, text[opening], ref inside, limit);
        var isLongCell = closing < 0 && text[opening] == '"' && limit < text.Length && _layout.IsDelimited;
        if (closing >= 0 && Separators.IsCellEnd(text, closing + 1))
        {
            (_quote, _quotedEnd) = (text[opening], origin + closing + 1);
        }
        else if (isLongCell && !_layout.HasRowsAfter(text[opening..limit]))
        {
            (_quote, _quotedEnd, _isData) = (text[opening], long.MaxValue, true);
        }
    }

    private int PassQuoted(ReadOnlySpan<byte> text, long origin, int index, int to)
    {
        if (_quotedEnd != long.MaxValue)
        {
            index = (int)Math.Min(to, _quotedEnd - origin);
            _quote = origin + index < _quotedEnd ? _quote : (byte)0;
            return index;
        }

        var limit = (int)Math.Min(to, _cellStart + LongestQuotedCell - origin);
        var isClosed = Separators.FindClosing(text, _quote, ref index, limit) >= 0;
        _quote = isClosed || origin + index >= _cellStart + LongestQuotedCell ? (byte)0 : _quote;
        return index;
    }

    private void EndRow(ReadOnlySpan<byte> text, long origin, int end)
    {
        if (!_isData && _longRow.WrittenCount == 0)
        {
            var start = (int)(_rowStart - origin);
            _layout.AddRow(text[start..], end - start, _column + 1);
            return;
        }

        KeepLongRow(text, origin, end);
        if (_isData)
        {
            _layout.AddDataRow(_column + 1);
        }
        else
        {
            _layout.AddRow(_longRow.WrittenSpan, _longRow.WrittenCount, _column + 1);
        }
    }

    private void KeepLongRow(ReadOnlySpan<byte> text, long origin, int end)
    {
        if (!_isData)
        {
            var added = text[(int)(_rowStart + _longRow.WrittenCount - origin)..end];
            _isData = _longRow.WrittenCount + added.Length > LongestHeadingRow || Rows.NumbersIn(added) == Numbers.Long;
            _longRow.Write(_isData ? [] : added);
        }
    }
}
