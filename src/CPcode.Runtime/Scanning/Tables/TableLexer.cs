using System.Buffers;

namespace CPcode.Scanning;

/// <summary>
/// Follows a table while one of its headings has a label: a delimited one, one whose columns are aligned, or a list
/// of one value a line. Each cell becomes a field with its heading as the name.
/// </summary>
internal sealed class TableLexer(Lexing source, NameReader names) : BlockLexer(source)
{
    // So many lines that are no rows end a table. Fewer may be subtitles or a page's footer.
    private const int MostLinesBetweenRows = 8;
    private const int LongestHeadings = 512 * 1024;
    private const int LongestListItem = 128;

    private static readonly SearchValues<byte> EmptyCells = SearchValues.Create(" \t,;|\"'"u8);

    private readonly Headings _headings = new(names);
    private readonly AlignedColumns _aligned = new();
    private readonly NameList _cells = new();
    private readonly Row _row = new();
    private bool _isOpen;
    private byte _separator;

    // Whether the headings may be a row like any other, as in a list of words.
    private bool _isDoubtful;

    // The last headings that surely were some. A row among others that happens to have a label gives no secrets.
    private readonly NameList _trusted = new();
    private int _textLines;
    private bool _followsBlank;
    private bool _isDoubleSpaced;
    private bool _hasRows;

    // Where the headings had a ruler under them, so would the next ones.
    private bool _isRuled;

    private Columns Columns => field ??= new(Lexing);

    protected override bool IsOpen => _isOpen;

    /// <summary>Where a blank line comes before each row, it does not part tables.</summary>
    private bool FollowsGap => _textLines > 0 || (_followsBlank && !_isDoubleSpaced);

    protected override int Seek(int index, int to)
    {
        var text = Text;
        var label = Lexing.NextLabel(index, to);
        if (label == to && !Lexing.MayWait && text[index..].IndexOfLineEnd() < 0)
        {
            // No row follows the last line, which is all there is of most log entries.
            return to;
        }

        var mark = Lexing.Reading.Find(index, label, TableStarts.Find);
        if (mark == to)
        {
            return to;
        }

        var before = text.Before(mark, FieldReader.Reach / 2);
        var start = mark - before.Length + before.LastLineStart();
        var isInView = start > mark - before.Length || Lexing.Origin + start == 0;
        var length = text[mark..].IndexOfLineEnd();
        var end = length < 0 ? text.Length : mark + length;
        var head = Rows.WithoutJsonKey(text[start..Math.Min(end, start + (FieldReader.Reach / 2))]);
        if (
            !isInView
            || end - start > LongestHeadings
            || IsPlainlyNoHeadings(start, mark, end)
            || !Rows.MayBeHeadings(head)
        )
        {
            return NextLine(end);
        }

        if (length < 0)
        {
            Lexing.MeetEnd();
        }

        if (!Lexing.MustWait && names.HasLabel(text[start..end]) && !TryHeadings(start, end))
        {
            TryList(start, end);
        }

        return NextLine(end);
    }

    protected override int Read(int index)
    {
        var text = Text;
        if (_separator is Separators.None or Separators.Spaces)
        {
            _row.Begin(Lexing.EndOfLine(index));
        }
        else
        {
            _row.Read(text, index, _separator);
        }

        var end = _row.End;
        var line = text[index..end];
        if (_row.HasMetEnd)
        {
            Lexing.MeetEnd();
        }

        if (Lexing.MustWait || Rows.IsRuler(line))
        {
            return NextLine(end);
        }

        if (!line.ContainsAnyExcept(EmptyCells))
        {
            _followsBlank = true;
        }
        else if (_separator == Separators.None)
        {
            return TryListItem(index, end) ? NextLine(end) : index;
        }
        else if (!IsHeadingRow(index, end))
        {
            AddLine(index, end);
        }

        return NextLine(end);
    }

    protected override void Close()
    {
        _headings.Clear();
        Columns.Clear();
        (_isOpen, _separator) = (false, Separators.None);
    }

    /// <summary>
    /// Passes over most lines of prose, and most rows of a table without labels, before any word is read.
    /// </summary>
    /// <param name="start">The line's start.</param>
    /// <param name="mark">Its first label or separator.</param>
    /// <param name="end">Its end.</param>
    private bool IsPlainlyNoHeadings(int start, int mark, int end)
    {
        var text = Text;
        var line = text[start..end];
        if (end == text.Length || !Rows.RulerAt(text, NextLine(end)).IsEmpty)
        {
            return false;
        }

        if (Lexing.HasLabel(start, end))
        {
            return Rows.HasLongClauses(line) && TableStarts.Find(text, mark, end) == end;
        }

        return ",;|\t"u8.Contains(text[mark]) && Rows.AreAlike(Rows.LineAbove(text, start), line, text[mark]);
    }

    private int NextLine(int end)
    {
        var next = Text.Skip(end, 2, "\r"u8);
        return Math.Min(Text.Length, Text.At(next) == '\n' ? next + 1 : end + 1);
    }

    private bool IsHeadingRow(int start, int end)
    {
        var line = Text[start..end];
        var isAlike = _row.Count == Columns.Count && _separator != Separators.Spaces;
        if (_isRuled && isAlike && !FollowsGap && Rows.RulerAt(Text, NextLine(end)).IsEmpty)
        {
            return false;
        }

        var mayDiffer = FollowsGap || !_hasRows || !isAlike || !line.HasDigit();
        return Rows.MayBeHeadings(line) && (mayDiffer || names.HasLabel(line)) && TryHeadings(start, end);
    }

    /// <summary>Takes a line as the headings of a new table, if it reads as such.</summary>
    private bool TryHeadings(int start, int end)
    {
        var text = Text;
        var line = Rows.WithoutJsonKey(text[start..end]);
        var ruler = Rows.RulerAt(text, NextLine(end));
        var isAlike = _isOpen && _separator != Separators.Spaces && _row.Count == Columns.Count;

        // A first row that fits the headings keeps their separator, whatever marks its values hold.
        var fitsHeadings = _isOpen && _row.Count > 1 && _row.Count == _headings.Names.Count;
        var separator = isAlike || fitsHeadings ? _separator : Separators.Choose(line);
        var isRuled = separator is Separators.None or Separators.Spaces && ruler.IndexOf("- -"u8) >= 0;
        separator = isRuled ? Separators.Spaces : separator;
        if (separator == Separators.None)
        {
            return false;
        }

        SplitHeadings(line, separator, isRuled ? ruler : []);
        var above = Rows.LineAbove(text, start);
        if (ruler.IsEmpty && (Rows.IsProse(line, _cells, separator) || Rows.IsCode(line, _cells, separator, above)))
        {
            return false;
        }

        var numbers = Rows.NumbersIn(line);
        var followsItsKind = Rows.AreAlike(above, line, separator);
        var isTaken =
            _isOpen && separator == _separator && !isRuled
                ? _headings.AddRow(_cells, numbers, FollowsGap)
                : _headings.AddForeignRow(_cells, numbers, followsItsKind);
        if (isTaken)
        {
            Begin(
                separator,
                isDoubtful: ruler.IsEmpty && ((followsItsKind && !isAlike) || Rows.IsLoose(line, separator))
            );
            var isThird = Rows.AreAlike(Rows.LineAbove(text, Math.Max(0, start - above.Length - 1)), line, separator);
            var isAmongRows = ruler.IsEmpty && followsItsKind && (line.HasDigit() || isThird);
            if (!isAmongRows || !isAlike)
            {
                _trusted.Clear();
            }

            for (var column = 0; !isAmongRows && column < _cells.Count; column++)
            {
                _trusted.Add(Rows.IsUnspacedClause(_cells[column]) ? [] : _cells[column]);
            }

            _isRuled = !ruler.IsEmpty;
            _row.HasSingleQuotes = line.TrimStart((byte)' ').StartsWith((byte)'\'');
            _aligned.Keep();
        }

        return isTaken;
    }

    private void SplitHeadings(ReadOnlySpan<byte> line, byte separator, ReadOnlySpan<byte> ruler)
    {
        if (separator == Separators.Spaces)
        {
            _aligned.Split(line, ruler, _cells);
            return;
        }

        var row = Lexing.Row;
        row.Read(line, 0, separator);
        _cells.Clear();
        foreach (var cell in row.Cells[..Math.Min(row.Count, Columns.Most)])
        {
            _cells.Add(Marks.Trim(cell.In(line)));
        }
    }

    private void Begin(byte separator, bool isDoubtful)
    {
        (_isOpen, _separator, _isDoubtful) = (true, separator, isDoubtful);
        (_textLines, _followsBlank, _isDoubleSpaced, _hasRows) = (0, false, false, false);
        if (!names.HasLabel(_headings.Names.Text))
        {
            Close();
        }
    }

    private void TryList(int start, int end)
    {
        var title = Marks.Trim(Rows.WithoutJsonKey(Text[start..end]));
        if (_headings.AddTitle(title))
        {
            Begin(Separators.None, isDoubtful: Lexing.Origin + start > 0 || title.EndsWith((byte)':'));
            Columns.Set(_headings.Names);
        }
    }

    /// <summary>Takes a line as the next value of a list, or else ends the list.</summary>
    private bool TryListItem(int start, int end)
    {
        var text = Text;
        var line = text[start..end];
        var item = line.Trim(" \t\"',;"u8);
        var isNumber =
            item.After(0, 6).HasDigit() && Rows.NumbersIn(item) == Numbers.Long && item.Length <= LongestListItem / 2;
        var isWord = item.Length <= LongestListItem && !item.ContainsAny(" \t"u8) && (item.HasDigit() || !_isDoubtful);
        if (Vocabulary.MeansNothing(item))
        {
            return true;
        }

        if (!(isNumber || isWord) || (item.ContainsAny(",;|"u8) && _isDoubtful))
        {
            Close();
            return false;
        }

        start += line.IndexOf(item);
        var isGuess =
            Bytes.IsBlank(line.At(0)) || (_isDoubtful && (CodeShapes.IsName(item) || item.ContainsAny("(=/:"u8)));
        Columns.AddCell(0, new(start, start + item.Length, default, new(FieldSyntax.Table)) { IsGuess = isGuess });
        return true;
    }

    private void AddLine(int start, int end)
    {
        var line = Text[start..end];
        var isAligned = _separator == Separators.Spaces;
        var isFirstCellAlone = _separator == '\t' && line.After(0, 6).HasDigit() && line.Length <= LongestListItem / 2;
        var isRow = isAligned
            ? line.IndexOf("  "u8) >= 0 || !FollowsGap
            : isFirstCellAlone || (_row.Count > 1 && (_textLines == 0 || _row.Count == _headings.Names.Count));
        if (!isRow)
        {
            _textLines++;
            if (_textLines > MostLinesBetweenRows || (_isDoubtful && !_hasRows))
            {
                Close();
            }

            return;
        }

        Columns.Set(_headings.Names, _trusted);
        if (isAligned)
        {
            AddAlignedCells(start, end);
        }
        else
        {
            AddCells();
        }

        _isDoubleSpaced = _followsBlank && (_isDoubleSpaced || !_hasRows);
        _headings.AddRow(null, Numbers.Long, followsGap: false);
        (_textLines, _followsBlank, _hasRows) = (0, false, true);
    }

    private void AddCells()
    {
        var text = Text;
        var extra = _row.Count - Columns.Count;
        var fits = extra == 0 || (extra < 0 && _separator == '\t');
        for (var column = 0; column < _row.Count; column++)
        {
            var cell = _row.Cells[column];
            var spelling = cell.SpellingIn(text, _separator);
            var isSure = fits && Columns.IsTrusted(column) && !(_isDoubtful && Rows.IsWordsOrCode(cell.In(text)));
            Columns.AddCell(column, cell.Start, cell.End, spelling, isGuess: !isSure);

            // A comma that was not quoted has moved the later cells to the right.
            if (extra > 0 && _separator == ',')
            {
                Columns.AddCell(column - extra, cell.Start, cell.End, spelling, isGuess: true);
            }
        }
    }

    private void AddAlignedCells(int start, int end)
    {
        var text = Text[..end];
        for (var cell = _aligned.First(text, start); cell.Start < end; cell = _aligned.Next(text, cell))
        {
            if (cell.IsFlush || !FollowsGap)
            {
                var isGuess = !cell.IsFlush || (_isDoubtful && Rows.IsWordsOrCode(text[cell.Start..cell.End]));
                Columns.AddCell(
                    cell.Column,
                    new(cell.Start, cell.End, default, new(FieldSyntax.Table)) { IsGuess = isGuess }
                );
            }
        }
    }
}
