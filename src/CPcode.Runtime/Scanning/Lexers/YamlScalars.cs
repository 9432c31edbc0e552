namespace CPcode.Scanning;

/// <summary>Reads the values that YAML lets run over several lines, which are those indented below their key.</summary>
internal static class YamlScalars
{
    /// <summary>Reads a block whose header, such as <c>|</c> or <c>&gt;-</c>, is at an index.</summary>
    public static bool TryBlock(Lexing lexing, Name name, int header)
    {
        var text = lexing.Text;
        var lineEnd = text.Skip(text.Skip(header + 1, 2, "+-123456789"u8), Names.Longest, Chars.Blank);
        if (!Bytes.IsLineEnd(text.At(lineEnd)) && text.At(lineEnd) != '#')
        {
            return false;
        }

        lineEnd = lexing.EndOfLine(lineEnd);
        var end = EndOfIndented(lexing, name, lineEnd, stopsAtKey: false);
        var start = text.Skip(lineEnd, end - lineEnd, Chars.Space);
        return lexing.Add(new(start, end, name, new(FieldSyntax.Setting, Quoting.Folding, (char)text[header])));
    }

    /// <summary>The end of a value without quotes whose first line ends at an index.</summary>
    public static int EndOfPlain(Lexing lexing, Name name, int lineEnd) =>
        EndOfIndented(lexing, name, lineEnd, stopsAtKey: true);

    /// <summary>How many bytes stand before an index on its line.</summary>
    public static int ColumnOf(ReadOnlySpan<byte> text, int index)
    {
        var before = text.Before(index, FieldReader.Reach);
        return before.Length - before.LastLineStart();
    }

    private static int EndOfIndented(Lexing lexing, Name name, int end, bool stopsAtKey)
    {
        var text = lexing.Text;
        var column = ColumnOf(text, name.Before);
        while (true)
        {
            var start = text.Skip(end, text.Length, Chars.Space);
            if (start == text.Length)
            {
                lexing.MeetEnd();
                return end;
            }

            var lineEnd = ColumnOf(text, start) > column ? lexing.EndOfLine(start) : -1;
            if (lineEnd < 0 || (stopsAtKey && !GoesOnWithPlain(text[end..lineEnd], start - end)))
            {
                return end;
            }

            end = lineEnd;
        }
    }

    /// <summary>A value without quotes holds no key, comment or blank line.</summary>
    private static bool GoesOnWithPlain(ReadOnlySpan<byte> breakAndLine, int start)
    {
        var line = breakAndLine[start..];
        var hasKey = line.IndexOf(": "u8) >= 0 || line.EndsWith((byte)':');
        return !hasKey && line[0] != '#' && breakAndLine.Count((byte)'\n') <= 1;
    }
}
