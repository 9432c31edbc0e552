using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Reads the arguments of a command line, by the quoting of a POSIX shell.</summary>
internal static class CommandLexer
{
    private const int LongestGap = 80;

    private static readonly ByteSet InPlainWord = ~Chars.Of(" \t\r\n\e\"'`\\");

    /// <summary>Reads the argument of a flag: <c>--pin x</c>, <c>--pin=x</c>, <c>-Pin x</c> or <c>/pin:x</c>.</summary>
    public static bool TryFlag(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var isWindows = text.At(name.Start - 1) == '/' && text.At(name.End) == ':' && text.At(name.Start - 2) == ' ';
        var isFlag = text[name.Start] == '-' && text.At(name.Start - 1) is ' ' or '\t' or '\n' or '"' or '\'' or '\0';
        if (!isWindows && !isFlag)
        {
            return false;
        }

        // A single hyphen that starts a line is a diff's.
        var isLong = text.At(name.Start + 1) == '-';
        var hasSign = text.At(name.End) is '=' or ':';
        if (!isWindows && !isLong && Bytes.IsLineEnd(text.At(name.Start - 1)))
        {
            return false;
        }

        if (text.At(name.End) is '"' or '\'')
        {
            // The arguments are a list of strings, as in ["--pin", "x"].
            var comma = text.Skip(name.End + 1, LongestGap, Chars.Blank);
            var next = text.Skip(comma + 1, LongestGap, Chars.Space);
            var isListed = text.At(comma) == ',' && text.At(next) is '"' or '\'' && text.At(next + 1) != '-';
            return isListed && lexing.Add(ReadWord(lexing, next, name, FieldSyntax.Command));
        }

        var start = hasSign ? name.End + 1 : NextWord(text, name.End);
        var hasArgument = hasSign || (start > name.End && !StartsFlag(text, start));
        return !hasArgument || lexing.Add(ReadArgument(lexing, start, name, Literals.Around(lexing, name.Start)));
    }

    /// <summary>Whether a word is a flag, and no password that happens to start with a hyphen.</summary>
    private static bool StartsFlag(ReadOnlySpan<byte> text, int start)
    {
        var end = text.Skip(start, Names.Longest, Chars.Key);
        var next = text.At(end);
        return text.At(start) == '-' && (Bytes.IsLineEnd(next) || next is ' ' or '=' or '"' or '\'' or '`');
    }

    /// <summary>Reads the default in <c>${NAME:-default}</c>, or in Spring's <c>${name:default}</c>.</summary>
    public static bool TryExpansion(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        if (!text[..name.Start].EndsWith("${"u8))
        {
            return false;
        }

        var start = text.Skip(name.End + 1, 1, "-="u8);
        var end = Literals.Close(lexing, start, '}', Quoting.None);
        var isQuoted = end > start + 1 && text[start] is (byte)'"' or (byte)'\'' && text[end - 1] == text[start];
        var quotes = isQuoted ? 1 : 0;
        return end < 0
            || text.At(start) is '?' or '+'
            || lexing.Add(new(start + quotes, end - quotes, name, new(FieldSyntax.Setting)));
    }

    /// <summary>The start of the next word of a command, which may be on the next line after a backslash.</summary>
    public static int NextWord(ReadOnlySpan<byte> text, int index)
    {
        index = text.Skip(index, LongestGap, Chars.Blank);
        var isContinued = text.At(index) == '\\' && text.At(index + 1) is '\r' or '\n';
        return isContinued ? text.Skip(index + 1, LongestGap, Chars.Space) : index;
    }

    /// <summary>
    /// Reads an argument of a command that may itself stand in a string. It is empty if the command has ended.
    /// </summary>
    public static Value ReadArgument(Lexing lexing, int start, Name name, in Enclosure enclosure)
    {
        var text = lexing.Text;
        var isEscaped = Escapes.At(text, start).Character is '"' or '\'' or '\n' && enclosure.HasEscapes;
        if (
            isEscaped
            || Literals.Closes(lexing, enclosure, start)
            || text.At(start) is '|' or '&' or ';' or '<' or '>' or '#'
        )
        {
            return new(start, start, name, default);
        }

        if (text.At(start) is '"' or '\'' || !enclosure.Exists)
        {
            return ReadWord(lexing, start, name, FieldSyntax.Command);
        }

        var quoting = enclosure.HasEscapes ? Quoting.Backslashes : Quoting.None;
        return new(start, BareValues.Next(lexing, enclosure, start, " \t"u8), name, new(FieldSyntax.Command, quoting));
    }

    /// <summary>Reads a word, which may be several quoted pieces: <c>'it'\''s'</c>.</summary>
    public static Value ReadWord(Lexing lexing, int start, Name name, FieldSyntax syntax)
    {
        var text = lexing.Text;
        var first = text.At(start);
        if (first is '"' or '\'' && CodeLexer.IsTripleQuote(text, start) && text.At(start + 3) is not ('"' or '\''))
        {
            return CodeLexer.ReadLiteral(lexing, start, name, out _);
        }

        var (end, endsInQuote) = (start, false);
        while (EndOfPiece(lexing, end, isFirst: end == start, followsQuote: endsInQuote) is var next && next > end)
        {
            (endsInQuote, end) = (text[end] is (byte)'"' or (byte)'\'', next);
        }

        if (first is not ('"' or '\''))
        {
            // A command may stand in a sentence.
            var isInSentence = text.At(end) == ' ' && char.IsAsciiLetterLower(text.At(end + 1));
            return new(
                start,
                BareValues.TrimEnd(text, start, end, isInSentence ? ";,"u8 : ";"u8),
                name,
                new(syntax, Quoting.Shell)
            );
        }

        // The outer quotes stay, unless that would leave one of them open.
        var isWrapped = endsInQuote && text[end - 1] == first;
        return (isWrapped, end > start) switch
        {
            (true, _) => new(start + 1, end - 1, name, new(syntax, Quoting.Shell, first)),
            (_, true) => new(start, end, name, new(syntax, Quoting.Shell)),
            _ => new(start + 1, lexing.EndOfLine(start), name, new(syntax, Quote: first)),
        };
    }

    /// <summary>
    /// The end of the piece of a word that starts at an index, or that index where the word has ended.
    /// </summary>
    private static int EndOfPiece(Lexing lexing, int index, bool isFirst, bool followsQuote)
    {
        var text = lexing.Text;
        var mark = text.At(index);
        if (mark is '"' or '\'')
        {
            var quoting = mark == '"' ? Quoting.Backslashes : Quoting.None;
            var closer = Literals.Close(lexing, index + 1, mark, quoting, wraps: isFirst);
            return closer < 0 ? index : closer + 1;
        }

        if (mark == '\\')
        {
            return Bytes.IsLineEnd(text.At(index + 1)) ? index : index + 2;
        }

        // After a closing quote, a mark is more likely that of the program or the sentence around the word.
        var end = followsQuote && !char.IsAsciiLetterOrDigit(mark) ? index : text.Skip(index, text.Length, InPlainWord);
        return end >= text.Length ? lexing.MeetEnd() : end;
    }
}
