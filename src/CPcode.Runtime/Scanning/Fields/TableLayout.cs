using System.Buffers;

namespace CPcode.Scanning;

/// <summary>Where a hit stands in its row.</summary>
/// <param name="Column">The separators before it.</param>
/// <param name="StartsCell">Whether only marks come before it in its cell.</param>
/// <param name="StartsRow">Whether only marks come before it in its row.</param>
internal readonly record struct RowPlace(int Column, bool StartsCell, bool StartsRow);

/// <summary>Makes tables of the rows of a text: delimited ones, aligned ones, and lists of one value a line.</summary>
internal sealed class TableLayout(RuleSet rules)
{
    // So many lines that are no rows end a table. Fewer may be subtitles or a page's footer.
    private const int MostLinesBetweenRows = 8;
    private const int MostWordsInListHeading = 5;
    private const int LongestListItem = 48;
    private const int LongestCompared = 1024;

    private static readonly SearchValues<byte> EmptyCells = SearchValues.Create(" \t,;|\"'"u8);

    private readonly Headings _headings = new(rules);
    private readonly AlignedColumns _aligned = new();
    private readonly NameList _cells = new();

    // The last line of words, while only lone values have followed it.
    private readonly NameList _title = new();

    // The line before, which tells a row among others of its kind from the first of a table.
    private readonly byte[] _previousLine = new byte[LongestCompared];
    private int _previousLength;
    private int _textLines;
    private bool _followsBlank;
    private bool _isDoubleSpaced;
    private bool _hasRows;

    public byte Separator { get; private set; }

    public bool IsDelimited => Separator is not (Separators.None or Separators.Spaces);

    /// <summary>Where a blank line comes before each row, it does not part tables.</summary>
    private bool FollowsGap => _textLines > 0 || (_followsBlank && !_isDoubleSpaced);

    public void Restart()
    {
        EndTable();
        _title.Clear();
        _previousLength = 0;
    }

    public void ReportHeld(ActiveRules active)
    {
        _headings.ReportHeld(active);
        active.AddLabelsIn(_title);
    }

    /// <param name="text">The row, and whatever follows it.</param>
    /// <param name="length">The row's length, without its line end.</param>
    /// <param name="width">Its cells, by the table's separator.</param>
    public void AddRow(ReadOnlySpan<byte> text, int length, int width)
    {
        var row = text[..length];
        var shape = LineShape.Of(text, length);
        var isProse = !shape.MayHaveCells && width == 1;
        if (shape.HasLongNumber)
        {
            AddData(row, width);
        }
        else if (!row.ContainsAnyExcept(EmptyCells))
        {
            _followsBlank = true;
        }
        else if (Rows.IsRuler(row))
        {
            AddRuler(row);
        }
        else if (shape.HasDigit && isProse && !MayBeListHeading(row, shape))
        {
            AddData(row, width);
        }
        else
        {
            AddWords(row, width, shape.HasDigit ? Rows.NumbersIn(row) : Numbers.None, isProse);
        }

        _previousLength = shape.MayHaveCells && row.TryCopyTo(_previousLine) ? length : 0;
    }

    public void AddDataRow(int width)
    {
        _title.Clear();
        AddLine(width > 1);
    }

    /// <summary>Whether the lines after a quote are rows of the table, and so no part of one long cell.</summary>
    public bool HasRowsAfter(ReadOnlySpan<byte> text)
    {
        var lines = text[(text.IndexOf((byte)'\n') + 1)..];
        var length = lines.LastIndexOf((byte)'\n');
        var rows = 0;
        foreach (var line in lines[..Math.Max(0, length)].Split((byte)'\n'))
        {
            rows += Separators.Count(lines[line], Separator, out _) == _headings.Count - 1 ? 1 : -1;
        }

        // Only a writer that quotes its cells doubles the quotes in them.
        return rows > 0 && text[1..].IndexOf("\"\""u8) < 0;
    }

    public void Describe(ReadOnlySpan<byte> text, int start, int end, RowPlace place, FieldList fields)
    {
        var next = Marks.EndAfter(text, end);
        if (IsDelimited)
        {
            DescribeCell(text, next, place, fields);
        }
        else if (Separator == Separators.Spaces)
        {
            var line = text.Before(start, FieldFinder.Reach);
            var column = _aligned.ColumnOf(line[line.LastLineStart()..], end - start, out var isFlush);
            if (isFlush || !FollowsGap)
            {
                fields.Add(_headings[column], isFlush ? Trust.Key : Trust.Likely);
            }
        }

        var isAlone = place.StartsRow && Bytes.IsLineEnd(text.At(text.At(next) is ',' or ';' ? next + 1 : next));
        var title = isAlone && _title.Count > 0 ? WithoutJsonKey(_title[0]) : [];
        if (title.Count((byte)' ') < MostWordsInListHeading)
        {
            fields.Add(title, Trust.Likely);
        }
    }

    /// <summary>A table that was a string in JSON starts in the middle of a line.</summary>
    private static ReadOnlySpan<byte> WithoutJsonKey(ReadOnlySpan<byte> row)
    {
        var sign = row.LastIndexOf("\":"u8);
        var value = row[(sign + 1)..].TrimStart(": "u8);
        var isOpenString = sign >= 0 && value.StartsWith((byte)'"') && value.Count((byte)'"') % 2 == 1;
        return isOpenString ? value[1..] : row;
    }

    private static bool MayBeListHeading(ReadOnlySpan<byte> row, LineShape shape) =>
        shape.Spaces < MostWordsInListHeading && char.IsAsciiLetter(row.At(0));

    private bool IsRow(ReadOnlySpan<byte> row, int width) =>
        Separator == Separators.Spaces
            ? row.IndexOf("  "u8) >= 0 || !FollowsGap
            : width > 1 && (_textLines == 0 || width == _headings.Count);

    private void DescribeCell(ReadOnlySpan<byte> text, int next, RowPlace place, FieldList fields)
    {
        var endsCell = Bytes.IsLineEnd(text.At(next)) || Separators.LengthAt(text, next, Separator) > 0;
        var rest = text.After(next, FieldFinder.Reach / 2);
        var length = rest.IndexOfLineEnd();
        rest = length < 0 ? rest : rest[..length];

        // The rest of the row shows whether it belongs to the table, unless it is long or has quotes.
        var isCounted = rest.Length < FieldFinder.Reach / 2 && !rest.ContainsAny((byte)'"', (byte)'\'');
        var extra = isCounted ? place.Column + 1 + Separators.Count(rest, Separator, out _) - _headings.Count : 0;
        if (extra != 0 && _textLines > 0)
        {
            return;
        }

        var fits = extra == 0 || (extra < 0 && Separator == '\t');
        var trust = fits ? Trust.Certain : Trust.Likely;
        fields.Add(_headings[place.Column], place.StartsCell && endsCell ? trust : Trust.Around);

        // A comma that was not quoted has moved the later cells to the right.
        if (extra > 0 && Separator == ',')
        {
            fields.Add(_headings[place.Column - extra], Trust.Around);
        }
    }

    private void AddData(ReadOnlySpan<byte> row, int width)
    {
        var isListItem = width == 1 && row.Length <= LongestListItem && row.After(0, 6).HasDigit();
        _title.Truncate(isListItem ? 1 : 0);
        var isFirstCellAlone = isListItem && Separator == '\t';
        AddLine(Separator != Separators.None && (isFirstCellAlone || IsRow(row, width)));
    }

    private void AddWords(ReadOnlySpan<byte> row, int width, Numbers numbers, bool isProse)
    {
        if (numbers == Numbers.Long)
        {
            AddData(row, width);
            return;
        }

        var isRow = Separator != Separators.None && IsRow(row, width);
        var separator = Separators.None;
        if (!isProse)
        {
            row = WithoutJsonKey(row);
            var isSameWidth = IsDelimited && width > 1 && width == _headings.Count;
            separator = isSameWidth ? Separator : Separators.Choose(row);
        }

        if (separator != Separators.None && TryTakeHeadings(row, separator, numbers))
        {
            _title.Clear();
            return;
        }

        if (numbers == Numbers.None && !(row.Length <= LongestListItem / 2 && Vocabulary.MeansNothing(Marks.Trim(row))))
        {
            _title.Clear();
            _title.Add(separator is Separators.None or Separators.Spaces ? row : []);
        }

        AddLine(isRow);
    }

    private bool TryTakeHeadings(
        ReadOnlySpan<byte> row,
        byte separator,
        Numbers numbers,
        ReadOnlySpan<byte> ruler = default
    )
    {
        if (separator == Separators.Spaces)
        {
            _aligned.Split(row, ruler, _cells);
        }
        else
        {
            Separators.Split(row, separator, _cells);
        }

        if (ruler.IsEmpty && Rows.IsProse(row, _cells, separator))
        {
            return false;
        }

        var isTaken =
            separator == Separator && ruler.IsEmpty
                ? _headings.AddRow(_cells, numbers, FollowsGap)
                : _headings.AddForeignRow(_cells, numbers, FollowsItsKind(row, separator));
        if (isTaken)
        {
            BeginTable(separator);
        }

        if (isTaken && separator == Separators.Spaces)
        {
            _aligned.Keep();
        }

        return isTaken;
    }

    private bool FollowsItsKind(ReadOnlySpan<byte> row, byte separator)
    {
        var previous = _previousLine.AsSpan(0, _previousLength);
        var isFilled = previous.TrimEnd(separator).Contains(separator);
        return separator != Separators.Spaces && isFilled && previous.Count(separator) >= row.Count(separator);
    }

    /// <summary>A ruler with gaps shows the columns of headings that only one space parts.</summary>
    private void AddRuler(ReadOnlySpan<byte> ruler)
    {
        if (_title.Count > 0 && !_title[0].IsEmpty && ruler.IndexOf("- -"u8) >= 0)
        {
            TryTakeHeadings(_title[0], Separators.Spaces, Numbers.None, ruler);
        }
    }

    private void AddLine(bool isRow)
    {
        if (Separator == Separators.None)
        {
            return;
        }

        if (isRow)
        {
            _isDoubleSpaced = _followsBlank && (_isDoubleSpaced || !_hasRows);
            _hasRows = true;
            _headings.AddRow(null, Numbers.Long, followsGap: false);
            (_textLines, _followsBlank) = (0, false);
        }
        else if (_textLines < MostLinesBetweenRows)
        {
            _textLines++;
        }
        else
        {
            EndTable();
        }
    }

    private void BeginTable(byte separator) =>
        (Separator, _textLines, _followsBlank, _isDoubleSpaced, _hasRows) = (separator, 0, false, false, false);

    private void EndTable()
    {
        _headings.Clear();
        BeginTable(Separators.None);
    }
}
