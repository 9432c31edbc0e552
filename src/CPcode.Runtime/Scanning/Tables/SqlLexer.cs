using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Follows <c>CREATE TABLE</c>, <c>INSERT</c> and <c>COPY</c>, wherever in a text they start.</summary>
internal sealed class SqlLexer(Lexing source, NameReader names) : BlockLexer(source)
{
    private const int MostWordsInHead = 16;

    private static readonly ByteSet InWord = Chars.Alphanumeric | Chars.NonAscii | Chars.Of("_$");
    private static readonly WordSet Statements = new("insert replace copy create");
    private static readonly WordSet Constraints = new("primary key constraint unique index foreign check fulltext");
    private static readonly WordSet ValueKeywords = new("values value");

    private readonly SqlColumns _columns = new();
    private Statement _statement;
    private Stage _stage;
    private int _words;
    private int _depth;
    private int _column;
    private bool _expectsName;
    private bool _hasBegun;

    private enum Statement
    {
        Insert,
        Copy,
        Create,
        CreateTable,
    }

    private enum Stage
    {
        Outside,
        Head,
        Columns,
        AfterColumns,
        Values,
        CopiedRows,
    }

    protected override bool IsOpen => _stage != Stage.Outside;

    private Columns Cells => field ??= new(Lexing);

    protected override int Read(int index) =>
        _stage switch
        {
            Stage.CopiedRows => ReadCopiedRow(index),
            Stage.Values when _depth > 0 => ReadValue(index),
            _ => PassToken(Text, index),
        };

    protected override int Seek(int index, int to)
    {
        var text = Text;
        index = Lexing.Reading.Find(index, to, FindKeyword);
        if (index == to)
        {
            return to;
        }

        var end = text.Skip(index, 8, InWord);
        var isWord = !InWord.Contains(text.At(index - 1)) && Bytes.IsSpace(text.At(end));
        return isWord && TryBegin(text[index..end]) ? end : index + 1;
    }

    protected override void Close() => _stage = Stage.Outside;

    protected override void Forget()
    {
        if (_hasBegun)
        {
            _columns.Clear();
            Cells.Clear();
            _hasBegun = false;
        }
    }

    /// <summary>The first index in a range at which one of the statements' keywords may start.</summary>
    [SkipLocalsInit]
    private static int FindKeyword(ReadOnlySpan<byte> text, int from, int to)
    {
        const int Step = ByteMasks.Size - 3;
        const int AnyCase = 0x20;
        Unsafe.SkipInit(out ByteMasks.Spare spare);
        for (; from < to; from += Step)
        {
            var bytes = new ByteMasks(text[from..], spare);
            var (c, e) = (bytes.InRange('c', 'c', AnyCase), bytes.InRange('e', 'e', AnyCase));
            var (r, p) = (bytes.InRange('r', 'r', AnyCase), bytes.InRange('p', 'p', AnyCase));
            var inse = bytes.InRange('i', 'i', AnyCase) & (bytes.InRange('s', 's', AnyCase) >> 2) & (e >> 3);
            var copy = c & (p >> 2) & (bytes.InRange('y', 'y', AnyCase) >> 3);
            var crea = c & (r >> 1) & (e >> 2) & (bytes.InRange('a', 'a', AnyCase) >> 3);
            var repl = r & (e >> 1) & (p >> 2) & (bytes.InRange('l', 'l', AnyCase) >> 3);
            var found = inse | copy | crea | repl;
            if (found != 0)
            {
                return Math.Min(to, from + BitOperations.TrailingZeroCount(found));
            }
        }

        return to;
    }

    private static bool Is(ReadOnlySpan<byte> word, ReadOnlySpan<byte> keyword) =>
        Ascii.EqualsIgnoreCase(word, keyword);

    private bool TryBegin(ReadOnlySpan<byte> word)
    {
        if (!Statements.Has(word))
        {
            return false;
        }

        _statement = (word[0] | 0x20, word[1] | 0x20) switch
        {
            ('c', 'o') => Statement.Copy,
            ('c', _) => Statement.Create,
            _ => Statement.Insert,
        };
        (_stage, _words, _depth, _column, _hasBegun) = (Stage.Head, 0, 0, 0, true);
        return true;
    }

    private int PassToken(ReadOnlySpan<byte> text, int index)
    {
        var first = (char)text[index];
        var rest = text.After(index + 1, NameList.LongestName);
        if (first == '-' && rest.StartsWith((byte)'-'))
        {
            return index + 1 + Math.Max(0, rest.IndexOfLineEnd());
        }

        var quotedLength = first switch
        {
            '"' or '`' => rest.IndexOf((byte)first),
            '[' => rest.IndexOf((byte)']'),
            _ => -1,
        };
        if (quotedLength >= 0)
        {
            AddWord(rest[..quotedLength], isQuoted: true);
            return index + quotedLength + 2;
        }

        if (first == '\'' && _stage == Stage.Columns)
        {
            return Math.Min(text.Length, StringAt(index).End + 1);
        }

        if (InWord.Contains(first))
        {
            var end = text.Skip(index, NameList.LongestName, InWord);
            AddWord(text[index..end], isQuoted: false);
            return _stage == Stage.CopiedRows
                ? end + text.After(end, NameList.LongestName).IndexOf((byte)'\n') + 1
                : end;
        }

        if (!Bytes.IsSpace(first))
        {
            AddMark(first);
        }

        return index + 1;
    }

    private void AddWord(ReadOnlySpan<byte> word, bool isQuoted)
    {
        var keyword = isQuoted ? [] : word;
        if (_stage == Stage.Columns)
        {
            var isConstraint = Constraints.Has(keyword);
            if (_expectsName && !(isConstraint && _statement == Statement.CreateTable))
            {
                _columns.Add(word);
            }

            _expectsName = false;
        }
        else if (_stage != Stage.Values && _statement == Statement.Insert && ValueKeywords.Has(keyword))
        {
            BeginRows(Stage.Values);
        }
        else if (_statement == Statement.Copy && Is(keyword, "stdin"u8))
        {
            BeginRows(Stage.CopiedRows);
        }
        else if (!TryBegin(keyword))
        {
            AddOtherWord(word, keyword);
        }
    }

    /// <summary>
    /// Takes a word that starts neither a stage nor the next statement, as one does after prose or without a semicolon.
    /// </summary>
    private void AddOtherWord(ReadOnlySpan<byte> word, ReadOnlySpan<byte> keyword)
    {
        _words++;
        var endsValues = _stage == Stage.Values && !Is(keyword, "row"u8);
        if (_words > MostWordsInHead || endsValues)
        {
            _stage = Stage.Outside;
        }
        else if (_statement == Statement.Create && Is(keyword, "table"u8))
        {
            _statement = Statement.CreateTable;
        }
        else if (_stage == Stage.Head && !Is(keyword, "from"u8))
        {
            _columns.ChooseTable(word);
        }
    }

    private void AddMark(char mark)
    {
        switch (_stage, mark)
        {
            case (Stage.Head, '(') when _statement != Statement.Create:
                _columns.BeginList(isDefinition: _statement == Statement.CreateTable);
                (_stage, _depth, _expectsName) = (Stage.Columns, 1, true);
                break;
            case (Stage.Columns, '(' or ')'):
                _depth += mark == '(' ? 1 : -1;
                var next = _statement == Statement.CreateTable ? Stage.Outside : Stage.AfterColumns;
                _stage = _depth == 0 ? next : _stage;
                break;
            case (Stage.Columns, ','):
                _expectsName = _depth == 1;
                break;

            case (Stage.Values, '('):
                (_depth, _column, _words) = (1, 0, 0);
                break;
            case (Stage.Columns, not ';') or (Stage.Head or Stage.AfterColumns, '.') or (Stage.Values, ','):
                break;
            default:
                _stage = Stage.Outside;
                break;
        }
    }

    /// <summary>Starts on the rows of a statement, unless none of its columns has a label.</summary>
    private void BeginRows(Stage stage)
    {
        var headings = _columns.Current();
        _stage = names.HasLabel(headings.Text) ? stage : Stage.Outside;
        Cells.Set(headings);
    }

    private int ReadValue(int index)
    {
        var text = Text;
        switch ((char)text[index])
        {
            case '(' or ')':
                _depth = Math.Min(_depth + (text[index] == '(' ? 1 : -1), short.MaxValue);
                return index + 1;
            case ',':
                _column += _depth == 1 && _column < int.MaxValue ? 1 : 0;
                return index + 1;
            case '\'' or '"':
                var value = StringAt(index);
                if (!Lexing.MustWait)
                {
                    Cells.AddCell(_column, value);
                }

                return Math.Min(text.Length, value.End + 1);
            default:
                var end = text.Skip(index, NameList.LongestName, InWord);
                var isNumber = char.IsAsciiDigit(text.At(index)) && text.At(index - 1) != '$';
                Cells.AddCell(_column, new(index, isNumber ? end : index, default, new(FieldSyntax.Table)));
                return Math.Max(end, index + 1);
        }
    }

    /// <summary>The string that opens at an index.</summary>
    private Value StringAt(int open)
    {
        var text = Text;
        var quote = (char)text[open];
        var quoting = Quoting.Doubling | Quoting.Backslashes;
        var end = open + 1;
        while (end < text.Length && text[end..].IndexOfAny((byte)quote, (byte)'\\') is >= 0 and var skipped)
        {
            end += skipped;
            if (text[end] == '\\' && EndsStandardString(text, end + 1, quote))
            {
                (end, quoting) = (end + 1, Quoting.Doubling);
            }

            if (text[end] == quote && text.At(end + 1) != quote)
            {
                return new(open + 1, end, default, new(FieldSyntax.Table, quoting, quote));
            }

            end += 2;
        }

        return new(open + 1, Lexing.MeetEnd(), default, new(FieldSyntax.Table, quoting, quote)) { IsGuess = true };
    }

    /// <summary>
    /// A backslash escapes a quote in MySQL, and is text in standard SQL. What follows the quote tells which.
    /// </summary>
    private static bool EndsStandardString(ReadOnlySpan<byte> text, int quote, char mark)
    {
        var next = text.At(text.Skip(quote + 2, 1, Chars.Blank));
        var startsValue = text.At(quote + 1) == ',' && next is '\'' or 'N' or (>= '0' and <= '9');
        var endsRow = text.At(quote + 1) == ')' && next is ',' or ';' or '\r' or '\n';
        return text.At(quote) == mark && (startsValue || endsRow);
    }

    private int ReadCopiedRow(int index)
    {
        var text = Text;
        var end = Lexing.EndOfLine(index);
        _stage = text[index..].StartsWith(@"\."u8) ? Stage.Outside : _stage;
        for (var column = 0; index <= end && IsOpen && !Lexing.MustWait; column++)
        {
            var cellEnd = Separators.Next(text[..end], index, (byte)'\t');
            var isNull = text[index..cellEnd].SequenceEqual(@"\N"u8);
            Cells.AddCell(
                column,
                new(index, isNull ? index : cellEnd, default, new(FieldSyntax.Table, Quoting.Backslashes))
            );
            index = cellEnd + 1;
        }

        return Math.Min(text.Length, end + 1);
    }
}
