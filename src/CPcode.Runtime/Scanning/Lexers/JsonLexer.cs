namespace CPcode.Scanning;

/// <summary>Reads the value of a quoted key, and follows the arrays and objects below a labeled one.</summary>
internal sealed class JsonLexer(Lexing source) : NestLexer(source, deepest: 128)
{
    // The key of the next value, which is not kept because the window may slide before that comes.
    private readonly NameList _key = new();
    private bool _keyHasLabel;

    /// <summary>Reads the value that follows a quoted name and its colon.</summary>
    public static bool ReadMember(Lexing lexing, Name name, int index)
    {
        var text = lexing.Text;
        var start = text.Skip(index, Names.Longest, Chars.Space);
        if (text.At(start) is '"' or '\'')
        {
            var value = CodeLexer.ReadLiteral(lexing, start, name, out _);
            var isJson = name.Quote == '"' && text[start] == '"';
            return lexing.Add(
                isJson ? value with { Spelling = value.Spelling with { Syntax = FieldSyntax.Json } } : value
            );
        }

        var token = start < text.Length ? JsonTokens.Read(text, start, out var end) : (JsonToken)(end = 0);
        var isNumber =
            token == JsonToken.Bare
            && char.IsAsciiDigit(text.At(start))
            && text.At(text.Skip(end, 2, Chars.Blank)) is ',' or '}' or '\r' or '\n' or '\0';
        if (isNumber)
        {
            return lexing.Add(JsonTokens.ValueOf(text, token, start, end, FieldSyntax.Json) with { Name = name });
        }

        return CodeLexer.ReadExpression(lexing, name, start);
    }

    /// <summary>Starts on the array or object that opens at an index.</summary>
    public void Begin(int bracket, ReadOnlySpan<byte> name)
    {
        if (!IsOpen)
        {
            Position = Lexing.Origin + bracket + 1;
            Push(name, hasLabel: true, mark: Text[bracket]);
            ForgetKey();
        }
    }

    protected override int Read(int index)
    {
        var text = Text;
        var token = JsonTokens.Read(text, index, out var end);
        switch (token)
        {
            case JsonToken.Open:
                Push(_key.Count > 0 ? _key[0] : [], _keyHasLabel, mark: text[index]);
                ForgetKey();
                break;
            case JsonToken.Close:
                Pop();
                ForgetKey();
                break;
            case JsonToken.Comma:
                ForgetKey();
                break;
            case JsonToken.String or JsonToken.OpenString or JsonToken.Bare:
                ReadScalar(
                    JsonTokens.ValueOf(
                        text,
                        token,
                        index,
                        token == JsonToken.OpenString ? Lexing.MeetEnd() : end,
                        FieldSyntax.Json
                    ),
                    end
                );
                break;
            case JsonToken.Other:
                Close();
                break;
        }

        return end;
    }

    private void ReadScalar(Value value, int end)
    {
        if (JsonTokens.IsKey(Text, end))
        {
            _key.Clear();
            _key.Add(Text[value.Start..value.End]);
            _keyHasLabel = Lexing.HasLabel(value.Start, value.End);
            return;
        }

        // In a block of code, a word without quotes is a variable.
        var isLiteral = value.Spelling.Quote != '\0' || char.IsAsciiDigit(Text.At(value.Start));
        var takesName = _key.Count > 0 ? Vocabulary.IsNeutral(_key[0]) : Top.Mark == '[';
        if (isLiteral && takesName)
        {
            Lexing.Add(value);
            NameFound();
        }
    }

    private void ForgetKey()
    {
        _key.Clear();
        _keyHasLabel = false;
    }
}
