using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Finds where a setting's value ends if it has no quotes. That follows from what stands before its name.
/// </summary>
internal static class BareValues
{
    private const int LongestMember = 128;

    private static readonly ByteSet InPlainWord = Chars.Letter | Chars.Of(",.");

    private static readonly ByteSet InPlaceholder = Chars.Letter | Chars.Of(" _-");

    // No other byte can end a value.
    private static readonly ByteSet Ordinary = ~Chars.Of(" \t\r\n\e\"'`\\<>&;,)]}");

    public static Value Read(Lexing lexing, in Setting setting, int start)
    {
        var text = lexing.Text;
        var (end, separator) = setting.Lead switch
        {
            Lead.Query => (EndInQuery(lexing, setting, start), '&'),
            Lead.Semicolon => (EndBeforeSemicolon(lexing, setting, start), ';'),
            Lead.Line when text[setting.Sign] == ':' => (EndOfYaml(lexing, setting, start), ':'),
            Lead.Line => EndOfLine(lexing, setting, start),
            _ => EndInList(lexing, setting, start),
        };
        var quoting = separator switch
        {
            '&' => Quoting.Percent,
            ':' => Quoting.Folding,
            _ when setting.Enclosure.HasEscapes => Quoting.Backslashes | Quoting.Entities,

            // A properties file spells other scripts so.
            _ => text[start..Math.Max(start, end)].IndexOf("\\u"u8) >= 0 ? Quoting.Backslashes : Quoting.None,
        };

        // A placeholder such as <put yours here> is one value.
        var words = text.At(start) == '<' ? text.Skip(start + 1, LongestMember, InPlaceholder) : start;
        end = words > start && text.At(words) == '>' ? Math.Max(end, words + 1) : end;
        end = Math.Max(start, text.SkipBack(end, end - start, Chars.Blank));
        return new(start, end, setting.Name, new(FieldSyntax.Setting, quoting, Separator: separator));
    }

    /// <summary>The end of the text at an index that has no white space.</summary>
    public static int EndOfWord(Lexing lexing, int start) => Next(lexing, Enclosure.None, start, " \t"u8);

    /// <summary>The index of the first of some stops, or else of the end of the line, string or element.</summary>
    public static int Next(Lexing lexing, in Enclosure enclosure, int index, ReadOnlySpan<byte> stops)
    {
        var text = lexing.Text;
        while (true)
        {
            index = text.Skip(index, text.Length, Ordinary);
            if (index >= text.Length)
            {
                return lexing.MeetEnd();
            }

            var mark = (char)text[index];
            var escape =
                mark is '\\' or '&' && (enclosure.HasEscapes || mark == '&') ? Escapes.Read(text[index..]) : default;
            var isReference = mark == '&' && escape.Exists && !stops.Contains((byte)'&');
            var ends = mark switch
            {
                '\r' or '\n' or '\e' => true,
                '\\' => escape.Character is '\r' or '\n' or '\e',
                '"' or '\'' or '`' when Literals.Closes(lexing, enclosure, index) => true,
                '<' when IsTag(text, index) => true,
                _ => !isReference && stops.Contains((byte)mark),
            };
            if (ends)
            {
                return index;
            }

            index += Math.Max(1, escape.Length);
        }
    }

    /// <summary>Leaves out the marks that end a sentence or a list, and brackets that the value did not open.</summary>
    public static int TrimEnd(ReadOnlySpan<byte> text, int start, int end, ReadOnlySpan<byte> marks)
    {
        const int MostMarks = 8;
        for (var count = 0; count < MostMarks && end > start; count++, end--)
        {
            var bracket = ")]}"u8.IndexOf(text[end - 1]);
            var value = text[start..end];
            var isUnopened = bracket >= 0 && value.Count("([{"u8[bracket]) < value.Count(text[end - 1]);
            if (text.At(end - 2) == '\\' || (!isUnopened && !marks.Contains(text[end - 1])))
            {
                break;
            }
        }

        return end;
    }

    /// <summary>Whether the end of an element or a break starts at an index. A password has one hardly ever.</summary>
    private static bool IsTag(ReadOnlySpan<byte> text, int index) =>
        Tag.Read(text.After(index, Names.Longest)) is { Length: > 0 } tag
        && (
            tag.Is("br"u8)
            || (tag.IsEnd && text.Before(index, FieldReader.Reach).IndexOf(tag.Name) >= 0 && IsOpened(text, index, tag))
        );

    private static bool IsOpened(ReadOnlySpan<byte> text, int index, Tag end)
    {
        var before = text.Before(index, FieldReader.Reach);
        while (before.LastIndexOf((byte)'<') is >= 0 and var start)
        {
            if (Tag.Read(before[start..]) is { Length: > 0, IsEnd: false } tag && tag.Is(end.Name))
            {
                return true;
            }

            before = before[..start];
        }

        return false;
    }

    private static int EndInQuery(Lexing lexing, in Setting setting, int start) =>
        Next(lexing, setting.Enclosure, start, " \t&\"<>"u8);

    private static int EndBeforeSemicolon(Lexing lexing, in Setting setting, int start)
    {
        var text = lexing.Text;
        var end = Next(lexing, setting.Enclosure, start, ";"u8);
        var next = text.Skip(end + 1, 2, Chars.Blank);
        var endsList = Bytes.IsLineEnd(text.At(next)) || text.At(next) is '"' or '\'' or '<' or '\\';
        if (text.At(end) == ';' && (endsList || SettingLexer.StartsSetting(text, next, '=', out _)))
        {
            return end;
        }

        // In "Password=x1 after 3 tries" the rest is the sentence's, but in "Password=x1 y2" it is not.
        var blank = text[start..end].IndexOf((byte)' ');
        var wordEnd = blank < 0 ? 0 : text.Skip(start + blank + 1, Names.Longest, InPlainWord);
        var isWord =
            blank >= 0 && (wordEnd >= end || text[wordEnd] == ' ') && !text[start..].After(0, blank).IsAllLetters();
        return isWord ? start + blank : end;
    }

    private static int EndOfYaml(Lexing lexing, in Setting setting, int start)
    {
        var end = EndBeforeComment(lexing, setting, start);
        var wraps = !setting.Enclosure.Exists && lexing.Text.At(end) is '\r' or '\n';
        return wraps ? YamlScalars.EndOfPlain(lexing, setting.Name, end) : end;
    }

    private static int EndBeforeComment(Lexing lexing, in Setting setting, int start)
    {
        var text = lexing.Text;
        var end = Next(lexing, setting.Enclosure, start, " \t"u8);
        while (Bytes.IsBlank(text.At(end)) && text.At(end + 1) != '#')
        {
            end = Next(lexing, setting.Enclosure, end + 1, " \t"u8);
        }

        return end;
    }

    /// <summary>A line's value runs to its end, unless the line is a list of settings or a command.</summary>
    private static (int End, char Separator) EndOfLine(Lexing lexing, in Setting setting, int start)
    {
        var text = lexing.Text;

        // A password may hold ";x=", and the names of .env and properties files start no lists.
        var isAlone = setting.IsVariable(text) || setting.Name.In(text).Contains((byte)'.');
        var mayBeList = !isAlone && (setting.IsTight(text) || setting.Enclosure.Exists);
        var stops = mayBeList ? " \t;&,"u8 : " \t"u8;
        for (var end = start; ; end++)
        {
            end = Next(lexing, setting.Enclosure, end, stops);
            var mark = text.At(end);
            if (!stops.Contains((byte)mark))
            {
                return (end, '\0');
            }

            var next = text.Skip(end + 1, 2, Chars.Blank);
            var isLast =
                mark == ';' && (Bytes.IsLineEnd(text.At(next)) || Literals.Closes(lexing, setting.Enclosure, next));
            if (isLast || SettingLexer.StartsSetting(text, next, '=', out _))
            {
                return (end, mark);
            }

            var startsComment = Bytes.IsBlank(mark) && text.At(next) is '#' or ';';
            if (startsComment || (Bytes.IsBlank(mark) && setting.IsTight(text) && IsCommand(text, setting, end)))
            {
                return (end, '\0');
            }
        }
    }

    /// <summary>Whether a command follows a variable, as in <c>PGPASSWORD=... psql -h db</c>.</summary>
    private static bool IsCommand(ReadOnlySpan<byte> text, in Setting setting, int blank)
    {
        var rest = text.After(blank, Names.Longest);
        rest = rest.IndexOfLineEnd() is >= 0 and var length ? rest[..length] : rest;
        var hasKeyword = !Names.StartsLine(text, setting.Name.Start) && !setting.Enclosure.Exists;
        var hasShellMark = rest.IndexOf(" -"u8) >= 0 || rest.IndexOf(" ./"u8) >= 0 || rest.IndexOf(" &&"u8) >= 0;
        return hasKeyword || hasShellMark || rest.EndsWith(" \\"u8);
    }

    /// <summary>The end of a value among words or an object's members.</summary>
    private static (int End, char Separator) EndInList(Lexing lexing, in Setting setting, int start)
    {
        var text = lexing.Text;
        var sign = (char)text[setting.Sign];
        var firstBlank = -1;
        for (var end = start; ; end++)
        {
            end = Next(lexing, setting.Enclosure, end, " \t,;&"u8);
            var mark = text.At(end);
            var isSeparator = mark is ',' or ';' or '&';
            if (isSeparator && SettingLexer.StartsSetting(text, text.Skip(end + 1, 1, Chars.Blank), sign, out _))
            {
                var isLoose = text.At(end + 1) == ' ' && mark == ',';
                return (TrimEnd(text, start, end, []), isLoose ? '\0' : mark);
            }

            // An object prints its members without quotes, so one may have spaces if a comma or a bracket soon ends it.
            firstBlank = firstBlank < 0 && Bytes.IsBlank(mark) ? end : firstBlank;
            var isInStatement = setting.Enclosure.Exists && !setting.IsTight(text);
            var isOver = !isSeparator && !Bytes.IsBlank(mark);
            var mayGoOn =
                setting.Lead == Lead.Member
                && !isInStatement
                && end - start < LongestMember
                && !text[start..end].ContainsAny("=)]}"u8);
            if (isOver || (Bytes.IsBlank(mark) && !mayGoOn))
            {
                var isClosed =
                    setting.Lead == Lead.Member
                    && text.At(end - 1) is ')' or ']' or '}'
                    && !text[start..end].Contains((byte)sign);
                end = firstBlank < 0 || isClosed ? end : firstBlank;
                var separator = setting.Lead == Lead.Word ? ' ' : '\0';
                return (TrimEnd(text, start, end, ",;"u8), text.At(setting.Name.Before - 1) == ',' ? ',' : separator);
            }
        }
    }
}
