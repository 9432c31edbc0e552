namespace CPcode.Scanning;

/// <summary>
/// Finds the JSON object, XML element or table row that a value belongs to, from the text around the value alone.
/// </summary>
/// <example>
/// In <c>[{"id":7,"home":{"zip":"94110"}},{"id":8}]</c>, the zip code belongs to the whole first object.
/// </example>
internal static class Records
{
    /// <summary>How far from the value a record may start or end.</summary>
    public const int Reach = FieldReader.Reach;

    /// <summary>The record around an index, or null in text that has none, as prose has not.</summary>
    public static Range? Around(ReadOnlySpan<byte> text, int index)
    {
        var origin = Math.Max(0, index - Reach);
        var near = text[origin..Math.Min(text.Length, index + Reach)];
        var found = ObjectAround(near, index - origin)
            ?? ElementAround(near, index - origin)
            ?? RowAround(near, index - origin, startsText: origin == 0);
        return found is var (start, end) ? (origin + start)..(origin + end) : null;
    }

    /// <summary>An object that is a member's value only groups some fields of the one around it.</summary>
    private static (int Start, int End)? ObjectAround(ReadOnlySpan<byte> text, int index)
    {
        var start = OpeningBrace(text, index);
        if (start < 0 || text.At(text.Skip(start + 1, Reach, " \t\r\n\\"u8)) is not ('"' or '\''))
        {
            return null;
        }

        while (
            text.At(text.SkipBack(start, Reach, " \t\r\n"u8) - 1) == ':'
            && OpeningBrace(text, start) is >= 0 and var outer
        )
        {
            start = outer;
        }

        var (end, depth) = (start + 1, 1);
        while (depth > 0 && text[end..].IndexOfAny("{}"u8) is >= 0 and var distance)
        {
            depth += text[end + distance] == '{' ? 1 : -1;
            end += distance + 1;
        }

        return (start, depth == 0 ? end : text.Length);
    }

    private static int OpeningBrace(ReadOnlySpan<byte> text, int index)
    {
        for (var depth = 1; depth > 0 && index >= 0; depth += text.At(index) == '}' ? 1 : -1)
        {
            index = text[..index].LastIndexOfAny("{}"u8);
        }

        return index;
    }

    /// <summary>The tag of an attribute, or the element around the one that holds the value.</summary>
    private static (int Start, int End)? ElementAround(ReadOnlySpan<byte> text, int index)
    {
        var open = text[..index].LastIndexOf((byte)'<');
        if (
            open < 0
            || !char.IsAsciiLetter(text.At(open + 1))
            || text[index..].IndexOfAny("<>"u8) is not (>= 0 and var distance)
        )
        {
            return null;
        }

        var next = index + distance;
        if (text[next] == '>')
        {
            return text[open..index].Contains((byte)'=') ? (open, next + 1) : null;
        }

        var (start, depth) = (open, text.At(next + 1) == '/' ? 1 : -1);
        for (; depth > 0 && start >= 0; depth -= DepthChangeAt(text, start))
        {
            start = text[..start].LastIndexOf((byte)'<');
        }

        if (depth != 0 || start < 0)
        {
            return null;
        }

        for (
            depth = 1;
            depth > 0 && text[(next + 1)..].IndexOf((byte)'<') is >= 0 and var step;
            depth += DepthChangeAt(text, next)
        )
        {
            next += step + 1;
        }

        return (start, depth == 0 ? next : text.Length);
    }

    /// <summary>1 for a start tag, -1 for an end tag, and 0 for any other.</summary>
    private static int DepthChangeAt(ReadOnlySpan<byte> text, int tag) =>
        text.At(tag + 1) switch
        {
            _ when tag < 0 => 0,
            '/' => -1,
            '?' or '!' => 0,
            _ => text.At(tag + text[tag..].IndexOf((byte)'>') - 1) == '/' ? 0 : 1,
        };

    private static (int Start, int End)? RowAround(ReadOnlySpan<byte> text, int index, bool startsText)
    {
        var (start, end) = (text[..index].LastLineStart(), LineEnd(text, index));
        while (start > 0 && CellAround(text, start) is var (open, _))
        {
            start = text[..open].LastLineStart();
        }

        while (CellAround(text, end) is var (_, close))
        {
            end = LineEnd(text, close);
        }

        var line = text[start..end];

        // In a sentence, a space follows each comma and semicolon.
        var separators = line.Count((byte)',') + line.Count((byte)';') - line.Count(", "u8) - line.Count("; "u8);
        var isRow = line.Trim((byte)'\t').Contains((byte)'\t') || separators >= 2 || line.Count((byte)'|') >= 2;
        return isRow && (start > 0 || startsText) ? (start, end) : null;
    }

    private static int LineEnd(ReadOnlySpan<byte> text, int index) =>
        text[index..].IndexOfLineEnd() is >= 0 and var length ? index + length : text.Length;

    /// <summary>The quotes of a cell that goes on over a line break, as in <c>7,"first\nsecond",8</c>.</summary>
    private static (int Open, int Close)? CellAround(ReadOnlySpan<byte> text, int lineBreak)
    {
        const string CellEdges = ",;\t\r\n\0";
        var open = text[..lineBreak].LastIndexOf((byte)'"');
        while (open > 0 && text[open - 1] == '"')
        {
            open = text[..(open - 1)].LastIndexOf((byte)'"');
        }

        if (open < 0 || !CellEdges.Contains(text.At(open - 1)))
        {
            return null;
        }

        var close = lineBreak;
        while (close < text.Length && (text[close] != '"' || text.At(close + 1) == '"'))
        {
            close += text[close] == '"' ? 2 : 1;
        }

        return close < text.Length && CellEdges.Contains(text.At(close + 1)) ? (open, close) : null;
    }
}
