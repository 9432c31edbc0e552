namespace CPcode.Scanning;

/// <summary>Follows the lines that are indented below a labeled key, in YAML or any outline.</summary>
internal sealed class IndentLexer(Lexing source) : NestLexer(source, deepest: 64)
{
    /// <param name="lineEnd">The end of the key's line.</param>
    /// <param name="key">Where the key starts.</param>
    /// <param name="name">The key.</param>
    public void Begin(int lineEnd, int key, ReadOnlySpan<byte> name)
    {
        if (!IsOpen)
        {
            Position = Lexing.Origin + lineEnd;
            Push(name, hasLabel: true, mark: YamlScalars.ColumnOf(Text, key));
        }
    }

    /// <summary>Reads the line after the line end at an index.</summary>
    protected override int Read(int index)
    {
        var text = Text;
        var start = text.Skip(index, FieldReader.Reach / 2, Chars.Space);
        if (Bytes.IsSpace(text.At(start)) || start == text.Length)
        {
            return start;
        }

        // An item may stand as far left as its list's key.
        var isItem = text[start] is (byte)'-' or (byte)'*' && text.At(start + 1) == ' ';
        var indent = YamlScalars.ColumnOf(text, start) + (isItem ? 1 : 0);
        while (IsOpen && Top.Mark >= indent && text[start] != '#')
        {
            Pop();
        }

        var end = IsOpen ? Lexing.EndOfLine(start) : start;
        if (IsOpen && !Lexing.MustWait && text[start] != '#')
        {
            ReadContent(isItem ? text.Skip(start + 1, Names.Longest, Chars.Blank) : start, end);
        }

        return end;
    }

    private void ReadContent(int start, int end)
    {
        var line = Text[start..end].TrimEnd(" \t"u8);
        var colon = line.EndsWith((byte)':') ? line.Length - 1 : line.After(0, Names.Longest).IndexOf(": "u8);
        var isQuoted = line.At(0) is '"' or '\'' && !(colon > 0 && line[colon - 1] == line[0]);
        if (colon < 0 || isQuoted)
        {
            ReadScalar(start, start + line.Length, isQuoted);
            return;
        }

        var key = new Name(start, start + colon);
        if (line[(colon + 1)..].Trim(" |>-+"u8).IsEmpty)
        {
            var hasLabel = Lexing.HasLabel(key.Start, key.End) && colon == line.Length - 1;
            Push(colon == line.Length - 1 ? key.In(Text) : "block"u8, hasLabel, YamlScalars.ColumnOf(Text, start));
        }
        else if (Top.Name is not null && Vocabulary.IsNeutral(key.In(Text)))
        {
            SettingLexer.Read(Lexing, key, key.End);
            NameFound();
        }
    }

    private void ReadScalar(int start, int end, bool isQuoted)
    {
        var comment = Text[start..end].IndexOf(" #"u8);
        end = comment < 0 ? end : start + comment;
        var quoting = Text.At(start) == '"' ? Quoting.Backslashes : Quoting.Doubling;
        var value = isQuoted
            ? Literals.Read(Lexing, start, default, new(FieldSyntax.Setting, quoting))
            : new(start, end, default, new(FieldSyntax.Setting, Separator: ':'));

        // The lines below a colon may be a sentence or a statement. They are still a label's, but no secret.
        Lexing.Add(
            value with
            {
                IsGuess = !isQuoted && (Text[start..end].ContainsAny(" ("u8) || Text.At(end - 1) is ',' or ';'),
            }
        );
        NameFound();
    }
}
