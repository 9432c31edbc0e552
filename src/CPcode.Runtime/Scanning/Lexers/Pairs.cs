namespace CPcode.Scanning;

/// <summary>
/// Reads a field whose name is itself a value, as in <c>{"name": "pin", "value": ...}</c>, in either order.
/// </summary>
/// <remarks>
/// The pair may also be two attributes, two elements, an item of YAML, a block of Terraform or a form's part.
/// </remarks>
internal static class Pairs
{
    public const int LongestRecord = 1024;

    private static readonly WordSet ValueKeys = new(
        "value val default defaultvalue default_value answer parametervalue stringvalue fieldvalue no number"
    );
    private static readonly WordSet ValueElements = new("value string val stringvalue");
    private static readonly WordSet Blocks = new("variable output");

    /// <summary>Reads the value of the pair that a name is the name of.</summary>
    public static bool TryValueOf(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var previous = text.At(text.SkipBack(name.Before, 2, Chars.Blank) - 1);
        if (previous == '>' && text[name.After..].StartsWith("</"u8))
        {
            return TrySibling(lexing, name);
        }

        if (name.Quote != '\0' && Blocks.Has(Names.WordBefore(text, name.Before).In(text)))
        {
            var block = text.After(name.After, LongestRecord);
            var length = block.IndexOf("\n}"u8);
            return TryValueIn(lexing, name, name.After, name.After + (length < 0 ? block.Length : length));
        }

        var isWhole = name.Quote != '\0' || text.At(name.After) is '\r' or '\n' or ',' or ' ' or '&' or ';';
        if (
            previous is not (':' or '=' or '>')
            || !isWhole
            || !Vocabulary.NameKeys.Has(Names.Before(text, name.Start).In(text))
        )
        {
            return false;
        }

        var (start, end) = RecordAround(text, name.Before);
        var isTag = text.At(start) == '<' && text.At(end) == '>' && text.At(end - 1) != '/';
        return TryFormPart(lexing, name)
            || TryValueIn(lexing, name, start, end)
            || (
                isTag
                && Tag.Read(text[start..(end + 1)]) is { Length: > 0, IsLayout: false }
                && MarkupLexer.ReadContent(lexing, name, end + 1)
            );
    }

    /// <summary>Reads the value of a key such as <c>value</c> in a range, and gives it a name.</summary>
    public static bool TryValueIn(Lexing lexing, Name name, int start, int end)
    {
        var text = lexing.Text;
        var first = lexing.Found.Length;
        while (NextKey(text, ref start, end) is { End: > 0 } key)
        {
            if (ValueKeys.Has(key.In(text)) && LineLexer.TryAssigned(lexing, key))
            {
                foreach (ref var value in lexing.Found[first..])
                {
                    value = value with { Name = name };
                }

                return true;
            }
        }

        return false;
    }

    /// <summary>The name of the pair whose value is at an index. It is empty if there is none.</summary>
    public static ReadOnlySpan<byte> NameOf(ReadOnlySpan<byte> text, int value)
    {
        var (start, end) = RecordAround(text, value);
        var found = ReadOnlySpan<byte>.Empty;
        while (NextKey(text, ref start, end) is { End: > 0 } key)
        {
            // A type says less than a name.
            if (
                Vocabulary.NameKeys.Has(key.In(text))
                && (found.IsEmpty || !System.Text.Ascii.EqualsIgnoreCase(key.In(text), "type"u8))
            )
            {
                found = ValueAt(text, start);
            }
        }

        return found;
    }

    /// <summary>The short value that starts after any spaces and quotes at an index.</summary>
    public static ReadOnlySpan<byte> ValueAt(ReadOnlySpan<byte> text, int index)
    {
        var start = text.Skip(index, 16, " >\"'\\"u8);
        var rest = text.After(start, NameList.LongestName);
        var length = rest.IndexOfAny(start == index ? " &;\"',\r\n<>"u8 : "\"',\r\n<"u8);
        return length < 0 ? rest : rest[..length];
    }

    /// <summary>The next key in a range, or an empty name at 0. The range then starts after its sign.</summary>
    private static Name NextKey(ReadOnlySpan<byte> text, ref int start, int end)
    {
        while (start < end && text[start..end].IndexOfAny((byte)':', (byte)'=') is >= 0 and var skipped)
        {
            start += skipped + 1;
            if (Names.Before(text, start) is { End: > 0 } key)
            {
                return key;
            }
        }

        return default;
    }

    /// <summary>
    /// Reads <c>&lt;name&gt;pin&lt;/name&gt;&lt;value&gt;...&lt;/value&gt;</c>, as in Hadoop's settings and a plist.
    /// </summary>
    private static bool TrySibling(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        if (
            Tag.Read(text.After(name.After, Names.Longest)) is not { Length: > 0 } own
            || !Vocabulary.NameKeys.Has(own.Name)
        )
        {
            return false;
        }

        var (index, depth) = (name.After + own.Length, 0);
        var limit = Math.Min(text.Length, index + LongestRecord);
        while (depth >= 0 && index < limit && text[index..limit].IndexOf((byte)'<') is >= 0 and var skipped)
        {
            var tag = Tag.Read(text[(index + skipped)..limit]);
            index += skipped + Math.Max(1, tag.Length);
            if (tag.Length == 0 || tag.IsEmpty)
            {
                continue;
            }

            if (!tag.IsEnd && depth == 0 && (ValueElements.Has(tag.Name) || tag.Is(own.Name)))
            {
                return !tag.Is(own.Name) && MarkupLexer.ReadContent(lexing, name, index);
            }

            depth += tag.IsEnd ? -1 : 1;
        }

        return false;
    }

    /// <summary>Reads a part of a multipart form, which runs from the blank line to the next boundary.</summary>
    private static bool TryFormPart(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var headers = text.After(name.After, LongestRecord);
        var (bare, paired) = (headers.IndexOf("\n\n"u8), headers.IndexOf("\n\r\n"u8));
        var blank = bare < 0 || (paired >= 0 && paired < bare) ? paired : bare;
        var isForm = text[..name.Before].EndsWith("form-data; name="u8);
        if (isForm && blank < 0 && headers.Length < LongestRecord)
        {
            lexing.MeetEnd();
        }

        if (!isForm || blank < 0)
        {
            return false;
        }

        var start = name.After + blank + (blank == paired ? 3 : 2);
        var length = text[(start - 1)..].IndexOf("\n--"u8);
        var end = length < 0 ? lexing.MeetEnd() : start - 1 + length;
        end -= text.At(end - 1) == '\r' ? 1 : 0;
        return lexing.Add(new(start, end, name, new(FieldSyntax.Setting, Quote: '\n')));
    }

    /// <summary>The object, tag, item of a list or line that an index lies in.</summary>
    private static (int Start, int End) RecordAround(ReadOnlySpan<byte> text, int index)
    {
        var before = text.Before(index, LongestRecord);
        var after = text.After(index, LongestRecord);
        var first = index - before.Length;
        var opening = before.LastIndexOfAny("{}<>"u8);
        var isArrow = opening > 0 && before[opening] == '>' && before[opening - 1] == '=';
        if (opening >= 0 && before[opening] is (byte)'{' or (byte)'<')
        {
            return (first + opening, EndOfBracket(text, first + opening, index + after.Length));
        }

        var lineStart = first + before.LastLineStart();
        var isYaml = !text[lineStart..index].Contains((byte)'=') || isArrow;
        var start = isYaml ? StartOfItem(text, lineStart, first) : lineStart;
        var length = isYaml ? LengthOfItem(after) : after.IndexOfLineEnd();
        return (start, index + (length < 0 ? after.Length : length));
    }

    /// <summary>The index of the first bracket after an opening one that is not in a string.</summary>
    private static int EndOfBracket(ReadOnlySpan<byte> text, int index, int limit)
    {
        var brackets = text[index] == '<' ? "<>\"'"u8 : "{}\"'"u8;
        for (index++; index < limit && text[index..limit].IndexOfAny(brackets) is >= 0 and var skipped; index++)
        {
            index += skipped;
            if (text[index] is not ((byte)'"' or (byte)'\''))
            {
                return index;
            }

            index = Math.Max(
                index,
                Literals.Close(
                    text[..limit],
                    index + 1,
                    (char)text[index],
                    brackets[0] == '<' ? Quoting.None : Quoting.Backslashes
                )
            );
        }

        return limit;
    }

    private static int StartOfItem(ReadOnlySpan<byte> text, int lineStart, int limit)
    {
        while (lineStart > limit && !StartsItem(text[lineStart..]))
        {
            lineStart = limit + text[limit..(lineStart - 1)].LastIndexOf((byte)'\n') + 1;
        }

        return lineStart;
    }

    private static int LengthOfItem(ReadOnlySpan<byte> text)
    {
        for (var end = 0; text[end..].IndexOf((byte)'\n') is >= 0 and var length; )
        {
            end += length + 1;
            if (StartsItem(text[end..]))
            {
                return end;
            }
        }

        return -1;
    }

    private static bool StartsItem(ReadOnlySpan<byte> line) =>
        line.At(line.Skip(0, 80, Chars.Blank)) is '-' or '}' or ']' or '[' or '\r' or '\n';
}
