namespace CPcode.Scanning;

/// <summary>Reads the text of an element of XML or HTML.</summary>
internal static class MarkupLexer
{
    private const int LongestIndent = 256;

    public static ReadOnlySpan<byte> OpenData => "<![CDATA["u8;

    public static ReadOnlySpan<byte> CloseData => "]]>"u8;

    /// <summary>Reads the content of the element that a name is the tag of.</summary>
    public static bool TryElement(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var prefix =
            text.At(name.Start - 1) == ':' ? text.SkipBack(name.Start - 1, Names.Longest, Chars.Key) : name.Start;
        if (text.At(prefix - 1) != '<')
        {
            // An end tag names nothing.
            return text.At(prefix - 1) == '/' && text.At(prefix - 2) == '<';
        }

        var tag = Tag.Read(text.After(prefix - 1, FieldReader.Reach / 2));
        var end = prefix - 1 + tag.Length;
        return tag.Length > 0
            && (Pairs.TryValueIn(lexing, name, name.End, end) || tag.IsEmpty || ReadContent(lexing, name, end));
    }

    /// <summary>Reads what follows the start tag that ends at an index: text, CDATA or further elements.</summary>
    public static bool ReadContent(Lexing lexing, Name name, int start)
    {
        var text = lexing.Text;
        var first = text.Skip(start, LongestIndent, Chars.Space);
        if (text[first..].StartsWith(OpenData))
        {
            start = first + OpenData.Length;
            return lexing.Add(new(start, EndOfData(lexing, start), name, new(FieldSyntax.Markup, Quote: '>')));
        }

        if (text.At(first) == '<')
        {
            return text.At(first + 1) == '/' || lexing.Open(Block.Children, first, name);
        }

        // In a manual <password> stands for one, and no end tag follows within its paragraph.
        var end = lexing.EndOfText(first);
        if (text.At(end + 1) != '/' || text.At(end) != '<')
        {
            return false;
        }

        var isIndented = text[start..first].Contains((byte)'\n');
        (start, end) = isIndented ? (first, text.SkipBack(end, end - first, Chars.Space)) : (start, end);
        return lexing.Add(new(start, end, name, new(FieldSyntax.Markup, Quoting.Entities, Quote: '>')));
    }

    /// <summary>
    /// Whether a quoted value is followed only by attributes and the end of a tag, whose start may be far away.
    /// </summary>
    public static bool IsInTagByItsEnd(Lexing lexing, int open)
    {
        const int MostAttributes = 16;
        var text = lexing.Text;
        for (var count = 0; count < MostAttributes && text.At(open) is '"' or '\''; count++)
        {
            var closer = Literals.Close(lexing, open + 1, (char)text[open], Quoting.None);
            var next = closer < 0 ? open : text.Skip(closer + 1, LongestIndent, Chars.Space);
            if (text[next..].StartsWith("/>"u8) || (text.At(next) == '>' && text.At(next + 1) is '<' or '\r' or '\n'))
            {
                return true;
            }

            var sign = text.Skip(next, Names.Longest, Chars.Key);
            if (closer < 0 || sign == next || text.At(sign) != '=')
            {
                break;
            }

            open = sign + 1;
        }

        return false;
    }

    /// <summary>The index of the next tag or blank line.</summary>
    private static int EndOfText(this Lexing lexing, int index)
    {
        var text = lexing.Text;
        while (text[index..].IndexOfAny((byte)'<', (byte)'\n') is >= 0 and var skipped)
        {
            index += skipped;
            if (text[index] == '<' || text.At(text.Skip(index + 1, 1, "\r"u8)) == '\n')
            {
                return index;
            }

            index++;
        }

        return lexing.MeetEnd();
    }

    /// <summary>A writer ends CDATA and starts it again where the value itself holds the closing mark.</summary>
    private static int EndOfData(Lexing lexing, int index)
    {
        var text = lexing.Text;
        while (text[index..].IndexOf(CloseData) is >= 0 and var length)
        {
            index += length + CloseData.Length;
            if (!text[index..].StartsWith(OpenData))
            {
                return index - CloseData.Length;
            }
        }

        return lexing.MeetEnd();
    }
}

/// <summary>Follows the elements within a labeled one, as in <c>&lt;ssn&gt;&lt;value&gt;...</c>.</summary>
internal sealed class ElementLexer(Lexing source) : NestLexer(source, deepest: 64)
{
    /// <summary>Starts on an element whose first child is at an index.</summary>
    public void Begin(int child, ReadOnlySpan<byte> name)
    {
        if (!IsOpen)
        {
            Position = Lexing.Origin + child;
            Push(name, hasLabel: true, mark: 0);
        }
    }

    protected override int Read(int index)
    {
        var rest = Text.After(index, FieldReader.Reach / 2);
        if (rest[0] != '<')
        {
            return index + (rest.IndexOf((byte)'<') is >= 0 and var length ? length : rest.Length);
        }

        var tag = Tag.Read(rest);
        var end = index + Math.Max(1, tag.Length);
        if (tag.Length == 0 || tag.IsEmpty)
        {
            return end;
        }

        if (tag.IsEnd)
        {
            Pop();
            return end;
        }

        // Text that no end tag follows shows that these were brackets in prose or code.
        var isElement = MarkupLexer.ReadContent(Lexing, default, end);
        if (!Lexing.MustWait)
        {
            Push(tag.Name, Lexing.HasLabel(index, index + tag.NameEnd), mark: 0);
            if (IsOpen && !Top.OwnsName)
            {
                NameFound();
            }

            if (!isElement)
            {
                Close();
            }
        }

        return end;
    }
}
