namespace CPcode.Scanning;

/// <summary>The string that a name stands in, as <c>Password</c> does in <c>"Server=db;Password=..."</c>.</summary>
/// <param name="Open">The index of its opening quote, or -1 where there is no such string.</param>
/// <param name="Quote">That quote, or NUL.</param>
/// <param name="IsDecoded">Whether its escapes have been undone, so that it may hold its own quote.</param>
internal readonly record struct Enclosure(int Open, char Quote, bool IsDecoded)
{
    public static Enclosure None => new(-1, '\0', false);

    public bool Exists => Open >= 0;

    public bool HasEscapes => Quote == '"' && !IsDecoded;
}

/// <summary>Finds where quoted text ends, in each style of quoting.</summary>
internal static class Literals
{
    /// <summary>How far a quote is followed over lines, in a syntax where it might just be left open.</summary>
    public const int LongestWrapped = 1024 * 1024;

    private const int Lookback = 512;

    /// <summary>The index of the quote that closes a string, or -1.</summary>
    /// <param name="lexing">The text.</param>
    /// <param name="start">The index after the opening quote.</param>
    /// <param name="quote">The quote.</param>
    /// <param name="quoting">The string's escapes. With folding, it goes on over indented lines.</param>
    /// <param name="wraps">Whether it goes on over any lines.</param>
    public static int Close(Lexing lexing, int start, char quote, Quoting quoting, bool wraps = false)
    {
        var closer = Close(lexing.Text, start, quote, quoting, wraps);
        if (closer == lexing.Text.Length)
        {
            lexing.MeetEnd();
            return -1;
        }

        return closer;
    }

    /// <summary>As the other overload, but gives the text's length where the text ends in the string.</summary>
    public static int Close(ReadOnlySpan<byte> text, int start, char quote, Quoting quoting, bool wraps = false)
    {
        var escape = (quoting & Quoting.Backslashes) != 0 ? (byte)'\\' : (byte)quote;
        var folds = (quoting & Quoting.Folding) != 0;
        for (var index = start; index < text.Length; )
        {
            var skipped = text[index..].IndexOfAny((byte)quote, escape, (byte)'\n');
            if (skipped < 0)
            {
                break;
            }

            index += skipped;
            var (mark, next) = (text.At(index), text.At(index + 1));
            var isDoubled = mark == quote && next == quote && (quoting & Quoting.Doubling) != 0;
            if (mark == quote && !isDoubled)
            {
                return index;
            }

            var goesOn = (wraps && index - start < LongestWrapped) || (folds && (Bytes.IsSpace(next) || next == '\0'));
            if (mark == '\n' && !goesOn)
            {
                return -1;
            }

            index += mark == '\n' ? 1 : 2;
            index += mark == '\\' && next == '\r' && text.At(index) == '\n' ? 1 : 0;
        }

        return text.Length;
    }

    /// <summary>Reads the string that opens at an index. One that is left open runs to the end of its line.</summary>
    /// <remarks>
    /// The name seldom shows the language, so the other common quoting is tried if the string would end at an odd
    /// place: <c>'it\'s'</c> is no YAML, and <c>'C:\'</c> no JavaScript.
    /// </remarks>
    public static Value Read(Lexing lexing, int open, Name name, Spelling spelling, bool wraps = false)
    {
        var quote = (char)lexing.Text[open];
        var closer = Close(lexing, open + 1, quote, spelling.Quoting, wraps);
        if (!EndsValue(lexing.Text, closer))
        {
            var other = spelling.Has(Quoting.Backslashes) ? Quoting.Doubling : Quoting.Backslashes;
            var otherCloser = Close(lexing, open + 1, quote, other);
            var isBetter =
                EndsValue(lexing.Text, otherCloser) || closer < 0 || lexing.Text[open..closer].Contains((byte)'\n');
            (closer, spelling) = isBetter ? (otherCloser, spelling with { Quoting = other }) : (closer, spelling);
        }

        return new(open + 1, closer < 0 ? lexing.EndOfLine(open) : closer, name, spelling with { Quote = quote });
    }

    /// <summary>The string on the same line that an index lies in.</summary>
    public static Enclosure Around(Lexing lexing, int index)
    {
        var text = lexing.Text;
        var first = index - text.Before(index, Lookback).Length;
        var lineStart = first + text[first..index].LastLineStart();
        while (text[lineStart..index].LastIndexOfAny("\"'`"u8) is >= 0 and var found)
        {
            index = lineStart + found;
            var isApostrophe =
                text[index] == '\'' && char.IsAsciiLetter(text.At(index - 1)) && char.IsAsciiLetter(text.At(index + 1));
            if (isApostrophe)
            {
                continue;
            }

            if (IsOpening(text, lineStart, index))
            {
                return new(index, (char)text[index], lexing.Reading.Map is not null && !lexing.WasEscaped(index));
            }

            index = lineStart + Math.Max(0, text[lineStart..index].LastIndexOf(text[index]));
        }

        // A long string opened out of sight, if the line has the escaped breaks of a whole text.
        var isLong = lineStart == first && first > 0 && text.After(first, Lookback).IndexOf("\\n"u8) >= 0;
        return isLong ? new(first, '"', IsDecoded: false) : Enclosure.None;
    }

    /// <summary>Whether the quote at an index closes an enclosure.</summary>
    public static bool Closes(Lexing lexing, in Enclosure enclosure, int index) =>
        enclosure.Exists
        && lexing.Text.At(index) == enclosure.Quote
        && !(enclosure.IsDecoded && lexing.WasEscaped(index));

    /// <summary>
    /// Whether a range has a quote that is escaped, as in <c>\"</c>, <c>\u0022</c> or <c>&amp;quot;</c>.
    /// </summary>
    public static bool HasEscapedQuote(ReadOnlySpan<byte> text, int start, int end)
    {
        while (Escapes.Find(text, start, end) is (var index, { Exists: true } escape))
        {
            if (escape.Character is '"' or '\'')
            {
                return true;
            }

            start = index + escape.Length;
        }

        return false;
    }

    private static bool EndsValue(ReadOnlySpan<byte> text, int closer) =>
        closer >= 0 && (Bytes.IsLineEnd(text.At(closer + 1)) || " \t,;:)]}>/&.+\"'`"u8.Contains(text[closer + 1]));

    /// <summary>
    /// The marks beside a quote mostly tell whether it opens. Otherwise the quotes before it are counted.
    /// </summary>
    private static bool IsOpening(ReadOnlySpan<byte> text, int lineStart, int quote)
    {
        var prefix = text.SkipBack(quote, 2, "@$fbruLN\\"u8);
        var mayOpen =
            prefix <= lineStart
            || (text[quote] == '`' && text[prefix - 1] >= 0x80)
            || " \t=:(,[{+&;>|"u8.Contains(text[prefix - 1]);
        var mayClose = " \t,;:)]}+.&"u8.Contains((byte)text.At(quote + 1));
        return mayOpen && (!mayClose || text[lineStart..quote].Count(text[quote]) % 2 == 0);
    }
}
