using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Follows <c>CREATE TABLE</c>, <c>INSERT</c> and <c>COPY</c>, wherever in a text they start.</summary>
internal sealed class SqlTracker : IFieldTracker
{
    private const int MostWordsInHead = 16;

    private static readonly ByteSet InWord = Chars.Alphanumeric | Chars.NonAscii | Chars.Of("_$");
    private static readonly WordSet Statements = new("insert replace copy create");
    private static readonly WordSet Constraints = new("primary key constraint unique index foreign check fulltext");
    private static readonly WordSet ValueKeywords = new("values value");

    private readonly SqlColumns _columns = new();
    private long _position;
    private Statement _statement;
    private Stage _stage;
    private int _words;
    private int _depth;
    private int _column;
    private bool _expectsName;
    private byte _quote;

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

    public void Restart()
    {
        _columns.Clear();
        (_position, _stage, _quote) = (0, Stage.Outside, 0);
    }

    public void Advance(ReadOnlySpan<byte> text, long origin, int to)
    {
        var index = (int)(_position - origin);
        while (index < to)
        {
            index = _stage switch
            {
                Stage.Outside => PassOutside(text, index, to),
                Stage.CopiedRows => PassCopied(text, index, to),
                _ when _quote != 0 => PassString(text, index, to),
                Stage.Values when _depth > 0 => PassValue(text, index, to),
                _ => PassToken(text, index),
            };
        }

        _position = origin + index;
    }

    public void Describe(ReadOnlySpan<byte> text, long origin, int start, int end, FieldList fields)
    {
        if (_stage != Stage.CopiedRows && (_stage != Stage.Values || _depth == 0))
        {
            return;
        }

        var previous = text.SkipBack(Marks.StartBefore(text, start), 1, "N"u8);
        var before = text.At(Marks.StartBefore(text, previous) - 1);
        var after = text.At(Marks.EndAfter(text, end));
        var isQuoted = _quote == 0 || (text.At(start - 1) == _quote && text.At(end) == _quote);
        var isAlone = before is '(' or ',' or '\t' or '\n' && after is ')' or ',' or ':' or '\t' or '\r' or '\n';
        fields.Add(_columns[_column], isAlone && isQuoted ? Trust.Certain : Trust.Around);
    }

    public void ReportHeld(ActiveRules active) => _columns.ReportHeld(active);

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

    private int PassOutside(ReadOnlySpan<byte> text, int index, int to)
    {
        index = FindKeyword(text, index, to);
        if (index == to)
        {
            return to;
        }

        var end = text.Skip(index, 8, InWord);
        var startsStatement =
            !InWord.Contains(text.At(index - 1)) && Bytes.IsSpace(text.At(end)) && TryBegin(text[index..end]);
        return startsStatement ? end : index + 1;
    }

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
        (_stage, _words, _depth, _column) = (Stage.Head, 0, 0, 0);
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
            _stage = Stage.Values;
        }
        else if (_statement == Statement.Copy && Is(keyword, "stdin"u8))
        {
            _stage = Stage.CopiedRows;
        }
        else if (!TryBegin(keyword))
        {
            AddOtherWord(word, keyword);
        }
    }

    /// <summary>Takes a word that starts neither a stage nor the next statement, as one does after prose or without a semicolon.</summary>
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
            case (Stage.Columns, '\''):
                _quote = (byte)mark;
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

    private int PassValue(ReadOnlySpan<byte> text, int index, int to)
    {
        var skipped = text[index..to].IndexOfAny("(),'\""u8);
        if (skipped < 0)
        {
            return to;
        }

        var mark = text[index + skipped];
        switch ((char)mark)
        {
            case '(' or ')':
                _depth = Math.Min(_depth + (mark == '(' ? 1 : -1), short.MaxValue);
                break;
            case ',':
                _column += _depth == 1 && _column < int.MaxValue ? 1 : 0;
                break;
            default:
                _quote = mark;
                break;
        }

        return index + skipped + 1;
    }

    private int PassString(ReadOnlySpan<byte> text, int index, int to)
    {
        var skipped = text[index..to].IndexOfAny(_quote, (byte)'\\');
        if (skipped < 0)
        {
            return to;
        }

        index += skipped;
        var isEscape = text[index] == '\\' ? !EndsStandardString(text, index + 1) : text.At(index + 1) == _quote;
        if (isEscape)
        {
            return Math.Min(text.Length, index + 2);
        }

        _quote = text[index] == '\\' ? _quote : (byte)0;
        return index + 1;
    }

    /// <summary>A backslash escapes a quote in MySQL, and is text in standard SQL. What follows the quote tells which.</summary>
    private bool EndsStandardString(ReadOnlySpan<byte> text, int quote)
    {
        var next = text.At(text.Skip(quote + 2, 1, Chars.Blank));
        var startsValue = text.At(quote + 1) == ',' && next is '\'' or 'N' or (>= '0' and <= '9');
        var endsRow = text.At(quote + 1) == ')' && next is ',' or ';' or '\r' or '\n';
        return text.At(quote) == _quote && (startsValue || endsRow);
    }

    private int PassCopied(ReadOnlySpan<byte> text, int index, int to)
    {
        if (text.At(index - 1) == '\n' && text[index..].StartsWith(@"\."u8))
        {
            _stage = Stage.Outside;
            return index + 1;
        }

        var length = text[index..to].IndexOf((byte)'\n');
        _column = length < 0 ? Math.Min(_column + text[index..to].Count((byte)'\t'), int.MaxValue / 2) : 0;
        return length < 0 ? to : index + length + 1;
    }
}
