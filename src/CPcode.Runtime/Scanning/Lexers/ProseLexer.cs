using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Reads what a sentence calls a value: "my password is ...", or a label on the line above.</summary>
internal static class ProseLexer
{
    private const int MostWordsBetween = 5;
    private const int LongestAside = 48;

    private static readonly ByteSet Emphasis = Chars.Of("*`");
    private static readonly ByteSet InWord = Chars.Letter | Chars.NonAscii | Chars.Of("-'");
    private static readonly ByteSet InAside = Chars.Alphanumeric | Chars.NonAscii | Chars.Of("-_.@'");

    private static readonly WordSet Verbs = new("is was be to ist lautet est es è é är er jest je on");
    private static readonly WordSet Prepositions = new("for of on at für zum pour de du del para per voor");
    private static readonly WordSet Fillers = new(
        "has have been will should now still just set reset changed updated temporarily currently simply"
    );

    // "Is" in Chinese, and the particle that Japanese puts in its place.
    private static readonly byte[][] Particles =
    [
        "是"u8.ToArray(),
        "为"u8.ToArray(),
        "為"u8.ToArray(),
        "は"u8.ToArray(),
    ];

    // Each opening quote of print, with its closing one.
    private static readonly byte[][] Quotes =
    [
        "“”"u8.ToArray(),
        "‘’"u8.ToArray(),
        "„“"u8.ToArray(),
        "「」"u8.ToArray(),
        "«»"u8.ToArray(),
    ];

    public static void Read(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        if (text.At(name.Start - 1) == ':' && text.At(name.End) == ':')
        {
            // It is one step of a name such as arn:aws:secret:shop.
            return;
        }

        var index = text.Skip(name.End, 2, Emphasis);
        var link = EndOfLink(text, index);
        var start = text.Skip(text.Skip(Math.Max(index, link), 2, "*"u8), LongestAside, Chars.Blank);
        if (link >= 0 && Bytes.IsLineEnd(text.At(start)))
        {
            TryLineBelow(lexing, name, start);
            return;
        }

        // With no word between them, only quotes or a digit show that something is handed over.
        var mayFollowAtOnce =
            start > index
            && (text.At(start) is '"' or '\'' || (HasDigit(text, start) && text.At(start) is not ('(' or '[')));

        // "Pass" and "key" are everyday words, so they need a sign.
        var isEveryday = name.End - name.Start < "token".Length && text.At(link - 1) is not (':' or '=');
        if ((link >= 0 || mayFollowAtOnce) && !isEveryday)
        {
            lexing.Add(ReadValue(lexing, name, start));
        }
    }

    /// <summary>Reads a value that stands alone on the next line, as far left as its name's line starts.</summary>
    public static bool TryLineBelow(Lexing lexing, Name name, int lineEnd)
    {
        var text = lexing.Text;
        var start = text.Skip(lineEnd, LongestAside, Chars.Space);
        if (start == text.Length)
        {
            lexing.MeetEnd();
        }

        var lineStart = name.Before - YamlScalars.ColumnOf(text, name.Before);
        var margin = text.Skip(lineStart, Names.Longest, Chars.Blank) - lineStart;
        if (start == text.Length || YamlScalars.ColumnOf(text, start) != margin)
        {
            return false;
        }

        var end = BareValues.EndOfWord(lexing, start);
        var isAlone = end > start && Bytes.IsLineEnd(text.At(text.Skip(end, LongestAside, Chars.Blank)));
        return isAlone && !text[start..end].Contains((byte)':') && lexing.Add(ReadValue(lexing, name, start));
    }

    private static bool HasDigit(ReadOnlySpan<byte> text, int word) =>
        text[word..text.Skip(word, LongestAside, ~Chars.Space)].HasDigit();

    /// <summary>
    /// The index after the words that link a name to its value, such as "for the shop is now:", or -1.
    /// </summary>
    private static int EndOfLink(ReadOnlySpan<byte> text, int index)
    {
        var (end, isAside) = (-1, false);
        for (var words = 0; words <= MostWordsBetween; words++)
        {
            var start = text.Skip(index, 2, Chars.Blank);
            if (SignLength(text, start, isSpaced: start > index) is > 0 and var length)
            {
                return text.Skip(start + length, 1, ":"u8);
            }

            var closer =
                text.At(start) is '(' or '[' && end < 0 ? text.After(start, LongestAside).IndexOfAny(")]\n"u8) : -1;
            var members = isAside ? InAside : InWord;
            var wordEnd = closer > 0 ? start + closer + 1 : text.Skip(start, LongestAside, members);
            var word = text[start..wordEnd];
            var isWhole =
                start > index
                && text.At(wordEnd) is ' ' or ':' or '\r' or '\n'
                && text.At(wordEnd - 1) is not ('\n' or '.');
            var isVerb = Verbs.Has(word) && !(end < 0 && word.SequenceEqual("on"u8));
            isAside = !isVerb && (isAside || (end < 0 && Prepositions.Has(word)));
            if (!isWhole || word.IsEmpty || !(isVerb || isAside || closer > 0 || Fillers.Has(word)))
            {
                break;
            }

            (index, end) = (wordEnd, isVerb || (end >= 0 && !isAside) ? wordEnd : end);
        }

        return end;
    }

    private static int SignLength(ReadOnlySpan<byte> text, int index, bool isSpaced)
    {
        var (mark, next) = (text.At(index), text.At(index + 1));
        if (mark is ':' or '=')
        {
            var startsWord = isSpaced && mark == ':' && char.IsAsciiLetter(next);
            return startsWord || next is ':' or '=' or '>' or '/' ? 0 : 1;
        }

        foreach (var particle in mark >= 0xE0 ? Particles : [])
        {
            if (text[index..].StartsWith(particle))
            {
                return particle.Length;
            }
        }

        return mark == '-' && isSpaced && next == ' ' ? 1 : 0;
    }

    private static Value ReadValue(Lexing lexing, Name name, int start)
    {
        var text = lexing.Text;
        var enclosure = Literals.Around(lexing, name.Start);
        var none = new Value(start, start, name, default);
        if (
            Literals.Closes(lexing, enclosure, start)
            || Escapes.At(text, start).Exists && text.At(start) is not ('%' or '+')
        )
        {
            return none;
        }

        if (text.At(start) is '"' or '\'' or '`')
        {
            var closer = Literals.Close(lexing, start + 1, (char)text[start], Quoting.Doubling);
            return closer < 0
                ? none
                : new(start + 1, closer, name, new(FieldSyntax.Prose, Quoting.Doubling, (char)text[start]));
        }

        foreach (var pair in text.At(start) > '\x7f' ? Quotes : [])
        {
            var size = pair.Length / 2;
            var length = text[start..].StartsWith(pair.AsSpan(0, size))
                ? text.After(start + size, Names.Longest).IndexOf(pair.AsSpan(size))
                : -1;
            if (length > 0)
            {
                return new(start + size, start + size + length, name, new(FieldSyntax.Prose, Quote: '"'));
            }
        }

        // Chinese and Japanese go on without a space.
        var end = BareValues.Next(lexing, enclosure, start, " \t"u8);
        var ideograph = text[start..end].IndexOfAnyInRange((byte)0xE3, (byte)0xE9);
        end = BareValues.TrimEnd(text, start, ideograph < 0 ? end : start + ideograph, ".,;:"u8);
        var stars = text[start..end] is [(byte)'*', (byte)'*', _, .., (byte)'*', (byte)'*'] ? 2 : 0;
        var quoting = enclosure.HasEscapes ? Quoting.Backslashes : Quoting.None;
        return new(start + stars, end - stars, name, new(FieldSyntax.Prose, quoting));
    }
}
