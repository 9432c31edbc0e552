using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Looks back from a value for the names around it. That is done only when a hit or a rule asks.</summary>
internal static class FieldSurroundings
{
    private const int Reach = FieldReader.Reach - FieldReader.BackReach;
    private const int ListReach = 300;

    private static readonly ByteSet InHead = ~Chars.Of(" \t\"'`=<>(");

    /// <summary>
    /// The name of the object, element, section or list that holds the value at an index, or nothing.
    /// </summary>
    /// <example>
    /// It is <c>Jwt</c> in <c>"Jwt": {"Key": ...}</c>, and <c>Cookie</c> in <c>Cookie: a=1; id=...</c>.
    /// </example>
    public static ReadOnlySpan<byte> ParentOf(ReadOnlySpan<byte> text, int value, Spelling spelling) =>
        spelling switch
        {
            { Syntax: FieldSyntax.Markup, Quote: '>' } => Element(text, value, levels: 2),
            { Syntax: FieldSyntax.Markup } => Tag.StartAround(text, value) is >= 0 and var start
                ? Tag.Read(text.After(start, Reach)).Name
                : [],
            { Syntax: FieldSyntax.Json or FieldSyntax.Code } => Bracket(text, value),
            { Syntax: FieldSyntax.Setting, Separator: ';' or '&' or ',' or ' ' } => HeadOfList(text, value),
            { Syntax: FieldSyntax.Setting } => Outline(text, value),
            _ => [],
        };

    /// <summary>The name of a value that has no key of its own: an item of a list, or the text of an element.</summary>
    public static ReadOnlySpan<byte> HolderOf(ReadOnlySpan<byte> text, int start, int end, out FieldSyntax syntax)
    {
        var mark = text.SkipBack(text.SkipBack(start, 1, Chars.Quote), Names.Longest, Chars.Space) - 1;
        var next = text.At(text.Skip(Marks.EndAfter(text, end), Names.Longest, Chars.Space));
        syntax = text.At(mark) switch
        {
            '>' when next == '<' => FieldSyntax.Markup,
            '[' when next == ']' && text[..mark].EndsWith("CDATA"u8) => FieldSyntax.Markup,
            '[' or ',' when next is ',' or ']' && FollowsItem(text, mark) => FieldSyntax.Json,
            _ when Names.StartsLine(text, text.SkipBack(start, 1, Chars.Quote))
                    && Bytes.IsLineEnd(text.At(Marks.EndAfter(text, end))) => FieldSyntax.Setting,
            _ => FieldSyntax.Prose,
        };
        var name = syntax == FieldSyntax.Markup ? Element(text, start, levels: 1) : ParentOf(text, start, new(syntax));
        return syntax == FieldSyntax.Markup && Vocabulary.IsNeutral(name) ? Element(text, start, levels: 2) : name;
    }

    /// <summary>The names of the other settings in a value's list, in lower case, or null if it has none.</summary>
    /// <example>In <c>Server=db;User Id=app;Pwd=...</c> they are <c>server</c> and <c>user id</c>.</example>
    public static List<CpValue>? NeighborsOf(ReadOnlySpan<byte> text, int start, int end, Spelling spelling)
    {
        if (spelling is not { Syntax: FieldSyntax.Setting, Separator: ';' or '&' or ',' or ' ' })
        {
            return null;
        }

        // A connection string in code is often joined from several lines.
        var ownSign = text.SkipBack(start, 4, " \"'{"u8) - 1;
        var before = text.Before(start, ListReach);
        var after = text.After(end, ListReach);
        var first =
            start
            - before.Length
            + (spelling.Separator == ';' && before.Contains((byte)'"') ? 0 : before.LastLineStart());
        var last = end + (after.IndexOfLineEnd() is >= 0 and var length ? length : after.Length);
        List<CpValue>? names = null;
        for (var index = first; index < last; index = index + 1 == start ? end : index + 1)
        {
            var previous = text.At(text.SkipBack(index, spelling.Separator == ';' ? 2 : 0, Chars.Blank) - 1);
            var isFirst =
                !char.IsAsciiLetterOrDigit(text.At(index - 1)) && previous is not (',' or '(' or '_' or '.' or '$');
            var isListed = previous == spelling.Separator ? text.At(index - 2) != ',' : isFirst;
            if (isListed && SettingLexer.StartsSetting(text, index, '=', out var sign))
            {
                if (sign != ownSign)
                {
                    (names ??= []).Add(
                        System.Text.Encoding.UTF8.GetString(text[index..sign]).TrimEnd().ToLowerInvariant()
                    );
                }

                index = sign;
            }
        }

        return names;
    }

    /// <summary>What a list of settings starts with, such as a URL before its query or a header's name.</summary>
    private static ReadOnlySpan<byte> HeadOfList(ReadOnlySpan<byte> text, int value)
    {
        var line = text.Before(value, Reach);
        line = line[line.LastLineStart()..];
        var sign = line.Length;
        while (
            line[..sign].LastIndexOf((byte)'=') is >= 0 and var earlier
            && (
                sign == line.Length
                || line[earlier..sign].Count((byte)' ') <= 1
                    && !line[earlier..sign].ContainsAny("\"'?"u8)
                    && line[earlier..sign].IndexOf("://"u8) < 0
            )
        )
        {
            sign = earlier;
        }

        var end = line.SkipBack(line.SkipBack(sign, Names.Longest, Chars.Key), 6, " :;,?\"'"u8);
        return line[line.SkipBack(end, Names.Longest, InHead)..end];
    }

    /// <summary>
    /// Whether a bracket or a comma is an array's, and not that of a row such as <c>Ann,4111,Leeds</c>.
    /// </summary>
    private static bool FollowsItem(ReadOnlySpan<byte> text, int mark)
    {
        var before = text.Before(mark + 1, Reach);
        var bracket = before.LastIndexOfAny("{}[]"u8);
        var isValue = text[mark] == '[' || text.At(mark - 1) is '"' or '\'' or ']' or '}' or 'l' or (>= '0' and <= '9');
        return isValue && before.At(bracket) != '{';
    }

    private static ReadOnlySpan<byte> Bracket(ReadOnlySpan<byte> text, int index)
    {
        var first = Math.Max(0, index - Reach);
        for (var depth = 0; text[first..index].LastIndexOfAny("{}[]"u8) is >= 0 and var found; )
        {
            index = first + found;
            depth += text[index] is (byte)'}' or (byte)']' ? 1 : -1;
            if (depth < 0 && Names.Before(text, index) is { End: > 0 } name)
            {
                return name.In(text);
            }

            // An array or object without a key is an item of the one around it.
            depth = Math.Max(0, depth);
        }

        return [];
    }

    /// <summary>
    /// The name of an element that is open at an index, counted from the innermost, or the name that it is given.
    /// </summary>
    private static ReadOnlySpan<byte> Element(ReadOnlySpan<byte> text, int index, int levels)
    {
        var first = Math.Max(0, index - Reach);
        while (text[first..index].LastIndexOf((byte)'<') is >= 0 and var found)
        {
            index = first + found;
            var tag = Tag.Read(text.After(index, Reach));
            if (tag.Length == 0 || tag.IsEmpty || tag.IsLayout)
            {
                continue;
            }

            levels += tag.IsEnd ? 1 : -1;
            if (levels == 0)
            {
                return tag.Attribute(Vocabulary.NameKeys) is { IsEmpty: false } given ? given : tag.Name;
            }
        }

        return [];
    }

    /// <summary>The key that a line is indented below, or the INI section that it is in.</summary>
    private static ReadOnlySpan<byte> Outline(ReadOnlySpan<byte> text, int index)
    {
        var first = Math.Max(0, index - Reach);
        var lineStart = index - YamlScalars.ColumnOf(text, index);
        var indent = text.Skip(lineStart, Names.Longest, " -*"u8) - lineStart;
        while (lineStart > first)
        {
            var above = text[first..(lineStart - 1)];
            var line = above[above.LastLineStart()..];
            lineStart -= line.Length + 1;
            var margin = line.Skip(0, Names.Longest, " -"u8);
            line = line[margin..].TrimEnd(" \t"u8);
            if (line is [(byte)'[', .. var section, (byte)']'])
            {
                return section;
            }

            if (margin < indent && !line.IsEmpty && line[0] != '#')
            {
                return line.EndsWith((byte)':') ? Marks.Trim(line[..^1]) : [];
            }
        }

        return [];
    }
}
