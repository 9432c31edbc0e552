namespace CPcode.Scanning;

/// <summary>Follows a table that JSON holds as arrays.</summary>
/// <example>
/// <c>[["name", "ssn"], ["Ann", "..."]]</c>, or <c>{"columns": ["name", "ssn"], "data": [["Ann", "..."]]}</c>
/// </example>
internal sealed class JsonTableLexer(Lexing source) : BlockLexer(source)
{
    private const int Lookback = FieldReader.Reach - FieldReader.BackReach;

    private readonly NameList _headings = new();
    private bool _isOpen;
    private bool _isInHeadings;

    // Levels count from that of the headings' holder.
    private int _depth;
    private int _rowDepth;
    private int _column;

    protected override bool IsOpen => _isOpen;

    private Columns Columns => field ??= new(Lexing);

    /// <summary>Finds the array that a name is an item of, if that is a first row or is called the columns.</summary>
    public static bool TryHeading(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var previous = text.At(text.SkipBack(name.Before, Names.Longest, Chars.Space) - 1);
        var next = text.At(text.Skip(name.After, Names.Longest, Chars.Space));
        if (previous is not ('[' or ',') || next is not (',' or ']'))
        {
            return false;
        }

        var before = text.Before(name.Before, Lookback);
        var bracket = name.Before - before.Length + before.LastIndexOfAny("[]{}("u8);
        return text.At(bracket) == '['
            && (IsFirstRow(text, bracket) || IsNamed(text, bracket))
            && lexing.Open(Block.JsonHeadings, bracket, name);
    }

    /// <summary>Starts on the headings whose array opens at an index.</summary>
    public void Begin(int bracket)
    {
        if (!IsOpen)
        {
            Position = Lexing.Origin + bracket + 1;
            _headings.Clear();
            (_isOpen, _isInHeadings, _depth, _rowDepth) = (true, true, 1, IsFirstRow(Text, bracket) ? 1 : 2);
        }
    }

    protected override int Read(int index)
    {
        var text = Text;
        var token = JsonTokens.Read(text, index, out var end);
        switch (token)
        {
            case JsonToken.Open when !_isInHeadings:
                _depth++;
                _column = _depth == _rowDepth ? 0 : _column;
                _column = _depth == _rowDepth && text[index] == '{' ? int.MinValue : _column;
                break;
            case JsonToken.Close when _depth > 0:
                Columns.Set(_headings);
                (_depth, _isInHeadings) = (_depth - 1, false);
                break;
            case JsonToken.Comma:
                _column += _depth == _rowDepth && _column < int.MaxValue ? 1 : 0;
                break;
            case JsonToken.String when _isInHeadings && _headings.Count < Columns.Most:
                _headings.Add(text[(index + 1)..(end - 1)]);
                break;
            case JsonToken.String or JsonToken.OpenString or JsonToken.Bare when !_isInHeadings:
                end = token == JsonToken.OpenString ? Lexing.MeetEnd() : end;
                AddCell(JsonTokens.ValueOf(text, token, index, end, FieldSyntax.Table));
                break;
            case not (JsonToken.Space or JsonToken.Colon):
                Close();
                break;
        }

        return end;
    }

    protected override void Close()
    {
        Columns.Clear();
        _isOpen = false;
    }

    private static bool IsFirstRow(ReadOnlySpan<byte> text, int bracket) =>
        text.At(text.SkipBack(bracket, Names.Longest, Chars.Space) - 1) == '[';

    private static bool IsNamed(ReadOnlySpan<byte> text, int bracket) =>
        Vocabulary.HeadingKeys.Has(Names.Before(text, bracket).In(text));

    private void AddCell(Value cell)
    {
        if (_depth == _rowDepth && !Lexing.MustWait)
        {
            // Code has lists of pairs, whose first only seems to be headings.
            var isDoubtful = _rowDepth == 1 && CodeLexer.IsWords(Text[cell.Start..cell.End]);
            Columns.AddCell(_column, cell with { IsGuess = cell.IsGuess || isDoubtful });
        }
    }
}
