namespace CPcode.Scanning;

/// <summary>What stands before a setting's name, which tells what ends its value.</summary>
internal enum Lead : byte
{
    /// <summary>Nothing: <c>name: value</c> or <c>export NAME=value</c>.</summary>
    Line,

    /// <summary><c>Server=db;name=value</c></summary>
    Semicolon,

    /// <summary><c>?a=1&amp;name=value</c></summary>
    Query,

    /// <summary><c>User(id=1, name=value)</c></summary>
    Member,

    /// <summary><c>level=info name=value</c></summary>
    Word,
}

/// <summary>
/// Reads settings: YAML, INI, <c>.env</c>, properties, logfmt, queries, headers and connection strings.
/// </summary>
internal static class SettingLexer
{
    private const int LongestGap = 80;
    private const int MostWordsInName = 4;

    // These come before a variable's name in a shell, a Dockerfile or C.
    private static readonly WordSet Keywords = new(
        "export config set setx setenv env arg define local declare readonly"
    );

    /// <summary>Reads the value after the <c>=</c> or <c>:</c> at an index.</summary>
    public static bool Read(Lexing lexing, Name name, int sign)
    {
        var text = lexing.Text;
        var start = text.Skip(sign + 1, LongestGap, Chars.Blank);
        if (text[sign] == ':' && (CodeLexer.TryTyped(lexing, name, start) || CommandLexer.TryExpansion(lexing, name)))
        {
            return true;
        }

        var enclosure = Literals.Around(lexing, name.Before);
        if (IsStillEscaped(lexing, enclosure, name, start))
        {
            return true;
        }

        var lead = LeadOf(text, name, enclosure);
        var isProse = text[sign] == ':' && lead is not (Lead.Line or Lead.Member) && !Names.IsCompound(name.In(text));
        if (isProse && !TryTakeWordsBefore(text, ref name, ref lead))
        {
            return false;
        }

        var setting = new Setting(name, sign, lead, enclosure);
        return text.At(start) switch
        {
            _ when Literals.Closes(lexing, enclosure, start) => true,
            '"' or '\'' => CodeLexer.AddJoined(lexing, ReadQuoted(lexing, setting, start)),
            '#' when start > sign + 1 && setting.IsYaml(text) => ReadBelow(lexing, setting, lexing.EndOfLine(start)),
            '\r' or '\n' or '\0' => ReadBelow(lexing, setting, start),
            '|' or '>' when setting.IsYaml(text) && YamlScalars.TryBlock(lexing, name, start) => true,
            '{' when text[sign] == '=' && TryBraces(lexing, setting, start) => true,
            _ when CodeShapes.IsCode(lexing, setting, start) => CodeLexer.ReadExpression(lexing, name, start),
            _ => lexing.Add(BareValues.Read(lexing, setting, start)),
        };
    }

    /// <summary>Reads a line that is a name and a value, as in <c>requirepass ...</c> or <c>ENV NAME ...</c>.</summary>
    public static bool TrySpaced(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var start = text.Skip(name.After, LongestGap, Chars.Blank);
        if (start == name.After)
        {
            return false;
        }

        var isTechnical = name.Quote != '\0' || !name.In(text).HasLowerCase() || Names.IsCompound(name.In(text));
        var hasKeyword = isTechnical && Keywords.Has(Names.WordBefore(text, name.Before).In(text));
        var margin = text.SkipBack(name.Before, LongestGap, Chars.Blank);
        if (!hasKeyword && !Bytes.IsLineEnd(text.At(margin - 1)))
        {
            return false;
        }

        if (text.At(start) is '"' or '\'')
        {
            return lexing.Add(Literals.Read(lexing, start, name, new(FieldSyntax.Setting, Quoting.Backslashes)));
        }

        var end = BareValues.EndOfWord(lexing, start);
        var next = text.At(text.Skip(end, LongestGap, Chars.Blank));
        end -= text.At(end - 1) == ';' ? 1 : 0;

        // Two words are more often prose or a declaration, unless the first is one that only a server knows.
        var isServersWord =
            margin == name.Start && name.End - name.Start > "passphrase".Length && !name.In(text).HasUpperCase();
        var isValue =
            hasKeyword || (isServersWord && !name.In(text).Contains((byte)' ')) || !CodeShapes.IsName(text[start..end]);
        return (Bytes.IsLineEnd(next) || next == '#')
            && isValue
            && lexing.Add(new(start, end, name, new(FieldSyntax.Setting)));
    }

    /// <summary>
    /// Whether a name stands where only a setting does: first on its line, or after a list's separator.
    /// </summary>
    public static bool IsListed(ReadOnlySpan<byte> text, Name name) =>
        text.At(name.Start - 1) is ';' or '?' or '&' or '\n' or '\r' or '\0';

    /// <summary>Whether a name, of up to three words, and then a sign start at an index.</summary>
    public static bool StartsSetting(ReadOnlySpan<byte> text, int index, char sign, out int end)
    {
        end = text.Skip(index, Names.Longest, Chars.Key);
        var isName = end > index && (char.IsAsciiLetter(text.At(index)) || text.At(index) == '_');
        var mayHaveSpaces =
            text.At(text.SkipBack(index, 2, Chars.Blank) - 1) is ';' or '"' or '\'' or '>' or '\n' or '\0';
        for (var words = 1; mayHaveSpaces && words < MostWordsInName && text.At(end) == ' '; words++)
        {
            end = text.Skip(end + 1, Names.Longest, Chars.Letter);
        }

        return isName && text.At(end) == sign;
    }

    private static Lead LeadOf(ReadOnlySpan<byte> text, Name name, in Enclosure enclosure)
    {
        var start = text.SkipBack(name.Before, LongestGap, Chars.Blank);
        var keyword = Names.WordBefore(text, name.Before);
        var isFirst = Names.StartsLine(text, name.Before) || (enclosure.Exists && start == enclosure.Open + 1);
        return text.At(start - 1) switch
        {
            _ when isFirst => Lead.Line,

            // In a string, "SET name = ?" is SQL.
            _ when Keywords.Has(keyword.In(text)) && text.At(name.After) != ' ' => Lead.Line,
            '?' or '&' when start == name.Before => Lead.Query,
            ';' when text[..start].EndsWith("&amp;"u8) => Lead.Query,
            ';' => Lead.Semicolon,
            ',' or '(' or '{' or '[' => Lead.Member,
            _ when text.At(keyword.Start - 1) == ';' && keyword.End > keyword.Start => Lead.Semicolon,
            _ => Lead.Word,
        };
    }

    /// <summary>Makes one name of the few words that start a line, as in <c>Admin password: ...</c>.</summary>
    private static bool TryTakeWordsBefore(ReadOnlySpan<byte> text, ref Name name, ref Lead lead)
    {
        var word = name;
        for (var words = 1; words < MostWordsInName; words++)
        {
            word = Names.WordBefore(text, word.Start);
            if (!char.IsAsciiLetterUpper(text.At(word.Start)) && !char.IsAsciiLetterLower(text.At(word.Start)))
            {
                return false;
            }

            if (Names.StartsLine(text, word.Start) && char.IsAsciiLetterUpper(text.At(word.Start)))
            {
                (name, lead) = (name with { Start = word.Start }, Lead.Line);
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether the quotes that decide are escaped. The decoded text then has the field, and this one has none.
    /// </summary>
    private static bool IsStillEscaped(Lexing lexing, in Enclosure enclosure, Name name, int start)
    {
        const int Lookback = 256;
        var text = lexing.Text;
        var before = text.Before(name.Before, Lookback);
        var from = Math.Max(enclosure.Open - 1, name.Before - before.Length + before.LastLineStart());
        var first = Escapes.At(text, start);
        var isPlainText = text.At(start) == '%' || (text.At(start) == '\\' && Names.StartsLine(text, name.Before));
        var opensWithQuote = first.Character is '"' or '\'' && !isPlainText;
        var opensWithEscape = opensWithQuote || first.Character is '\e' or Escape.Nothing;
        return (first.Exists && opensWithEscape)
            || (enclosure.Exists && Literals.HasEscapedQuote(text, from, name.Before));
    }

    private static Value ReadQuoted(Lexing lexing, in Setting setting, int open)
    {
        var text = lexing.Text;
        var name = setting.Name;
        var isTight = setting.IsTight(text);
        if (
            isTight
            && setting.Lead == Lead.Word
            && (Tag.StartAround(text, name.Start) >= 0 || MarkupLexer.IsInTagByItsEnd(lexing, open))
        )
        {
            var closer = Literals.Close(lexing, open + 1, (char)text[open], Quoting.None, wraps: false);
            var spelling = new Spelling(FieldSyntax.Markup, Quoting.Entities, (char)text[open]);
            return new(open + 1, closer < 0 ? lexing.EndOfLine(open) : closer, name, spelling);
        }

        if (isTight && setting.Lead is Lead.Line or Lead.Word && setting.IsVariable(text))
        {
            return CommandLexer.ReadWord(lexing, open, name, FieldSyntax.Setting);
        }

        var isFirstOfList = isTight && setting.Lead == Lead.Line && char.IsAsciiLetterUpper(text.At(name.Start));
        if (setting.Lead == Lead.Semicolon || isFirstOfList)
        {
            return Literals.Read(lexing, open, name, new(FieldSyntax.Setting, Quoting.Doubling, Separator: ';'));
        }

        if (isTight && setting.Lead is Lead.Line or Lead.Word && !CodeLexer.IsTripleQuote(text, open))
        {
            return Literals.Read(lexing, open, name, new(FieldSyntax.Setting, Quoting.Backslashes, Separator: ' '));
        }

        if (!setting.IsYaml(text))
        {
            return CodeLexer.ReadLiteral(lexing, open, name, out _);
        }

        var quoting = Quoting.Folding | (text[open] == '"' ? Quoting.Backslashes : Quoting.Doubling);
        var value = Literals.Read(lexing, open, name, new(FieldSyntax.Setting, quoting));
        var isCode = text.At(text.Skip(value.End + 1, 2, Chars.Blank)) is ',' or ';' or '+' or '.';
        return isCode ? CodeLexer.ReadLiteral(lexing, open, name, out _) : value;
    }

    /// <summary>Reads what follows a name that has nothing more on its line.</summary>
    private static bool ReadBelow(Lexing lexing, in Setting setting, int lineEnd)
    {
        var text = lexing.Text;
        if (text[setting.Sign] == '=')
        {
            return setting.IsTight(text) || CodeLexer.ReadExpression(lexing, setting.Name, lineEnd);
        }

        // A line of prose is more often followed by its value than by an indented list.
        var isRead = ProseLexer.TryLineBelow(lexing, setting.Name, lineEnd);
        return isRead || setting.Lead != Lead.Line || lexing.Open(Block.Indented, lineEnd, setting.Name);
    }

    /// <summary>Reads a value in ODBC's braces. Around a mere name, as in <c>{0}</c>, they are a template's.</summary>
    private static bool TryBraces(Lexing lexing, in Setting setting, int open)
    {
        var text = lexing.Text;
        var closer = Literals.Close(text.After(0, open + FieldReader.Reach), open + 1, '}', Quoting.Doubling);
        var isListed = setting.Lead == Lead.Semicolon || (closer > 0 && text.At(closer + 1) == ';');
        if (!isListed || !setting.IsTight(text) || text.At(open + 1) == '{')
        {
            return false;
        }

        closer = Literals.Close(lexing, open + 1, '}', Quoting.Doubling);
        var isValue =
            closer > 0 && !CodeShapes.IsName(text[(open + 1)..closer]) && !text[(open + 1)..closer].IsAllDigits();
        return isValue
            && lexing.Add(new(open + 1, closer, setting.Name, new(FieldSyntax.Setting, Quoting.Doubling, '}', ';')));
    }
}

/// <summary>A setting up to its value.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Sign">The index of its <c>=</c> or <c>:</c>.</param>
/// <param name="Lead">What stands before it.</param>
/// <param name="Enclosure">The string that it stands in.</param>
internal readonly record struct Setting(Name Name, int Sign, Lead Lead, Enclosure Enclosure)
{
    /// <summary>Whether it is written <c>name=value</c>, with no spaces.</summary>
    public bool IsTight(ReadOnlySpan<byte> text) =>
        text[Sign] == '=' && !Bytes.IsBlank(text.At(Sign - 1)) && !Bytes.IsBlank(text.At(Sign + 1));

    public bool IsYaml(ReadOnlySpan<byte> text) => text[Sign] == ':' && Lead == Lead.Line && !Enclosure.Exists;

    /// <summary>Whether it is named as an environment variable, or exported as one.</summary>
    public bool IsVariable(ReadOnlySpan<byte> text)
    {
        // ODBC writes its keys in capitals too.
        var isOdbc = Name.In(text).SequenceEqual("PWD"u8);
        return (Names.IsVariable(Name.In(text)) && !isOdbc)
            || Names.WordBefore(text, Name.Start).In(text).SequenceEqual("export"u8);
    }
}
