using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Reads the literal that a statement gives to a name, in any C-like or scripting language. It knows literals and the
/// few tokens before them, and no grammar.
/// </summary>
/// <example>
/// <c>string Pin { get; set; } = "..."</c>, <c>pin := []byte("...")</c>, <c>setPin("...")</c>,
/// <c>define("PIN", "...")</c> and <c>env.PIN || "..."</c> all have one field.
/// </example>
internal static class CodeLexer
{
    private const int LongestGap = 80;
    private const int LongestExpression = 200;
    private const int MostConversions = 3;

    private static readonly ByteSet InPrefix = Chars.Of("@$#brufLNEU8");
    private static readonly ByteSet InType = Chars.Alphanumeric | Chars.Of("_.<>[]&'?|,* ");
    private static readonly ByteSet InCallee = Chars.Alphanumeric | Chars.Of("_.:[]&!");
    private static readonly WordSet Types = new("string str as text char bytes varchar nvarchar varchar2 constant");

    // A call whose name has one of these words only turns its argument into another type.
    private static readonly WordSet Conversions = new(
        "byte bytes string str secure from some text utf encode decode base hex unhexlify atob nsstring chars"
    );

    // A call that starts with one of these looks a value up by its argument.
    private static readonly WordSet Lookups = new(
        "get read find has is contains load fetch remove delete ask prompt input require expect match parse create "
            + "make generate gen build emit log print describe it test err error invalid missing"
    );

    private static readonly WordSet Accessors = new(
        "set with put add define env getenv setenv putenv get setdefault default fetch property config option variable header"
    );

    /// <summary>Reads the literals that the expression at an index starts with, or falls back on.</summary>
    public static bool ReadExpression(Lexing lexing, Name name, int index)
    {
        var text = lexing.Text;
        index = text.Skip(index, Names.Longest, Chars.Space);
        if (text.At(index) is '[' or '{' && !text[index..].StartsWith("[]"u8))
        {
            return lexing.Open(Block.Brackets, index, name);
        }

        var numberEnd = text.Skip(index, LongestGap, Chars.Digit);
        if (numberEnd > index && !char.IsAsciiLetterOrDigit(text.At(numberEnd)))
        {
            return lexing.Add(new(index, numberEnd, name, new(FieldSyntax.Code)) { IsGuess = true });
        }

        var start = SkipConversions(text, index);
        if (StartsString(text, start))
        {
            return AddJoined(lexing, ReadLiteral(lexing, start, name, out _));
        }

        ReadFallback(lexing, name, index);
        return true;
    }

    /// <summary>Reads <c>name: Type = "..."</c>, whose type starts at an index.</summary>
    public static bool TryTyped(Lexing lexing, Name name, int type)
    {
        var text = lexing.Text;
        var sign = text.Skip(type, LongestGap, InType);
        var isTyped = sign > type && text.At(type) != '\'' && text[(sign - 1)..].StartsWith(" = "u8);
        return isTyped && ReadExpression(lexing, name, sign + 1);
    }

    /// <summary>Reads a declaration with a type, a size or accessors between the name and the <c>=</c>.</summary>
    public static bool TryDeclared(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var first = text.Skip(name.End, LongestGap, Chars.Blank);
        var isType = first > name.End && Types.Has(text[first..text.Skip(first, Names.Longest, Chars.Alphanumeric)]);
        if (!isType && text.At(first) is not ('{' or '['))
        {
            return false;
        }

        var rest = text.After(first, LongestGap);
        var sign = rest.IndexOfAny("=\n\"'"u8);
        var isClosed = sign > 0 && (isType || rest[..sign].TrimEnd((byte)' ') is [.., (byte)'}' or (byte)']']);
        var isIndex = text.At(first) == '[' && isClosed && rest[..sign].HasLowerCase();
        return isClosed && !isIndex && rest[sign] == '=' && ReadExpression(lexing, name, first + sign + 1);
    }

    /// <summary>
    /// Reads the one argument of a setter or a comparison: <c>setPin("...")</c>, <c>pin.equals("...")</c>.
    /// </summary>
    public static bool TryCall(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var isComparison =
            text.At(name.End) == '.' && System.Text.Ascii.EqualsIgnoreCase(text.After(name.End + 1, 6), "equals"u8);
        var bracket = isComparison ? text.Skip(name.End + 1, LongestGap, Chars.Letter) : name.End;
        var start = SkipConversions(text, text.Skip(bracket + 1, LongestGap, Chars.Space));
        if (text.At(bracket) != '(' || !StartsString(text, start))
        {
            return false;
        }

        var method = name with { Start = name.Start + name.In(text).LastIndexOf((byte)'.') + 1 };
        var position = 0;
        var verb = LabelSymbols.NextWord(method.In(text), ref position);
        var value = ReadLiteral(lexing, start, isComparison ? name : method, out var after);
        var isOnly = text.At(text.Skip(after, LongestGap, Chars.Space)) is ')' or '.';

        // Without such a verb a word is more likely the name of something, as in form.password("confirmation").
        var takesWords = isComparison || (Accessors.Has(verb) && !Lookups.Has(verb));
        var isValue = takesWords || (!Lookups.Has(verb) && !IsWords(text[value.Start..value.End]));
        return isOnly && isValue && lexing.Add(value);
    }

    /// <summary>
    /// Reads a literal that comes before the name it is compared with: <c>"...".equals(pin)</c>, <c>"..." == pin</c>.
    /// </summary>
    public static bool TryComparedFrom(Lexing lexing, Name name)
    {
        var before = lexing.Text.Before(name.Start, LongestExpression);
        var sign = before.EndsWith("quals("u8)
            ? before.Length - ".equals(".Length
            : before.SkipBack(before.Length, 5, " =!"u8);
        var isComparison = sign > 0 && (before[sign..].StartsWith("."u8) || before[sign..].IndexOf("= "u8) > 1);
        var quote = isComparison ? before.At(sign - 1) : '\0';
        var open = quote is '"' or '\'' ? before[..(sign - 1)].LastIndexOfAny((byte)quote, (byte)'\n') : -1;
        return open >= 0
            && before[open] == quote
            && lexing.Add(ReadLiteral(lexing, name.Start - before.Length + open, name, out _));
    }

    /// <summary>Reads the literal after a name that is a call's first argument: <c>getenv("PIN", "...")</c>.</summary>
    public static bool TryPassedBeside(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var bracket = text.SkipBack(name.Before, LongestGap, Chars.Space) - 1;
        var comma = text.Skip(name.After, LongestGap, Chars.Blank);
        if (text.At(bracket) is not ('(' or '{') || text.At(comma) != ',')
        {
            return false;
        }

        // A default may be passed by its name.
        var start = text.Skip(comma + 1, LongestGap, Chars.Space);
        var keyword = text.Skip(start, LongestGap, Chars.Letter);
        var isDefault = text[start..keyword].StartsWith("default"u8);
        start = isDefault ? text.Skip(keyword, 3, " =:"u8) : start;
        if (!StartsString(text, start))
        {
            return false;
        }

        var value = ReadLiteral(lexing, start, name, out var after);
        var isLast = text.At(text.Skip(after, LongestGap, Chars.Space)) is ')' or '}';
        var callee = text[text.SkipBack(bracket, LongestGap, Chars.Key)..bracket];
        var takesWords = HasWord(callee[(callee.LastIndexOf((byte)'.') + 1)..], Accessors);
        return (isLast || takesWords) && (takesWords || !IsWords(text[value.Start..value.End])) && lexing.Add(value);
    }

    /// <summary>Reads the literal that stands in for a missing value: <c>env["PIN"] ?? "..."</c>.</summary>
    public static bool TryDefault(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var sign = text.Skip(text.Skip(name.After, 2, ")]"u8), LongestGap, Chars.Space);
        return TryAfterFallbackSign(lexing, name, sign);
    }

    /// <summary>
    /// Whether a string with a prefix, or in backticks, starts at an index: <c>b"..."</c>, <c>@"..."</c>.
    /// </summary>
    /// <remarks>
    /// A setting's value may start with the same characters, so the string must close at a proper place.
    /// </remarks>
    public static bool StartsLiteral(ReadOnlySpan<byte> text, int index, bool isTight)
    {
        var quote = text.Skip(index, 2, InPrefix);
        if (!StartsString(text, index) || (isTight && text[quote] == '`'))
        {
            return false;
        }

        var closer = text.After(quote + 1, FieldReader.Reach / 2).IndexOfAny(text[quote], (byte)'\n');
        var isAssigned = text[..index].EndsWith(" = "u8);
        return isAssigned
            || (
                closer >= 0
                && text[quote + 1 + closer] != '\n'
                && text.At(quote + closer + 2) is ',' or ';' or ')' or ' '
            );
    }

    /// <summary>Whether a quote, or a prefix and then a quote, is at an index.</summary>
    public static bool StartsString(ReadOnlySpan<byte> text, int index) =>
        text.At(text.Skip(index, 3, InPrefix)) is '"' or '\'' or '`';

    public static bool IsTripleQuote(ReadOnlySpan<byte> text, int open) =>
        text.At(open + 1) == text[open] && text.At(open + 2) == text[open] && text.At(open + 3) is not (',' or ';');

    /// <summary>Reads the string at an index.</summary>
    /// <param name="lexing">The text.</param>
    /// <param name="index">The index of its prefix or its quote.</param>
    /// <param name="name">Its name.</param>
    /// <param name="after">The index after its closing quote.</param>
    public static Value ReadLiteral(Lexing lexing, int index, Name name, out int after)
    {
        var text = lexing.Text;
        var open = text.Skip(index, 3, InPrefix);
        var isVerbatim = text[index..open].Contains((byte)'@');
        if (!isVerbatim && IsTripleQuote(text, open))
        {
            var quotes = text[open..text.Skip(open, 8, [text[open]])];
            var start = open + quotes.Length;
            var length = text.After(start, Literals.LongestWrapped).IndexOf(quotes);
            var end = length < 0 ? EndOfUnclosed(lexing, start) : start + length;
            after = Math.Min(text.Length, end + quotes.Length);
            var first = text[start..end].Contains((byte)'\n') ? text.Skip(start, end - start, Chars.Space) : start;
            end = first > start ? text.SkipBack(end, end - first, Chars.Space) : end;
            return new(first, end, name, new(FieldSyntax.Code, Quote: (char)text[open]));
        }

        var isRaw = text[open] == '`' || text[index..open].Contains((byte)'r');
        var quoting = (isVerbatim, isRaw) switch
        {
            (true, _) => Quoting.Doubling,
            (_, true) => Quoting.None,
            _ => Quoting.Backslashes,
        };
        var value = Literals.Read(
            lexing,
            open,
            name,
            new(FieldSyntax.Code, quoting),
            wraps: isVerbatim || text[open] == '`'
        );
        after = Math.Min(text.Length, value.End + 1);

        // "Bearer " + token, "%s" % name and "{}".format(name) only make a value.
        var next = text.Skip(after, 2, Chars.Blank);
        var isJoined =
            text.At(next) is '+' or '%' or '*' || text[next..].StartsWith(". "u8) || text[next..].StartsWith(".$"u8);
        var isTemplate = isJoined && !StartsString(text, text.Skip(next + 1, LongestGap, Chars.Space));
        return value with
        {
            IsGuess = isTemplate || text[after..].StartsWith(".format("u8) || text[after..].StartsWith(".join("u8),
        };
    }

    /// <summary>Whether a text is names or words, with no sign of having been drawn at random.</summary>
    public static bool IsWords(ReadOnlySpan<byte> text) => text.Contains((byte)' ') || CodeShapes.IsName(text);

    private static int EndOfUnclosed(Lexing lexing, int start)
    {
        if (lexing.Text.Length - start < Literals.LongestWrapped)
        {
            lexing.MeetEnd();
        }

        return lexing.EndOfLine(start);
    }

    /// <summary>
    /// Adds a literal and those that follow it: its other pieces in <c>"a" + "b"</c>, or its new value in
    /// <c>"a" -> "b"</c>.
    /// </summary>
    public static bool AddJoined(Lexing lexing, Value literal)
    {
        var text = lexing.Text;
        while (lexing.Add(literal) && !lexing.HasMetEnd)
        {
            var sign = text.Skip(literal.End + 1, LongestGap, Chars.Space);
            var signLength = (text.At(sign), text.At(sign + 1)) switch
            {
                ('+', _) => 1,
                ('-' or '=', '>') => 2,
                _ => 0,
            };
            var start = text.Skip(sign + signLength, LongestGap, Chars.Space);
            if (signLength == 0 || !StartsString(text, start))
            {
                break;
            }

            literal = ReadLiteral(lexing, start, literal.Name, out _);
        }

        return true;
    }

    /// <summary>
    /// The index after the calls that only convert what follows, as <c>Encoding.UTF8.GetBytes(</c> does.
    /// </summary>
    public static int SkipConversions(ReadOnlySpan<byte> text, int index)
    {
        for (var count = 0; count < MostConversions && index < text.Length; count++)
        {
            var start = text[index..].StartsWith("new "u8) ? index + "new ".Length : index;
            var end = text.Skip(start, LongestGap, InCallee);
            if (text.At(end) != '(' || (end > start && !IsConversion(text[start..end])))
            {
                break;
            }

            index = text.Skip(end + 1, LongestGap, Chars.Space);
        }

        return Math.Min(index, text.Length);
    }

    private static bool IsConversion(ReadOnlySpan<byte> callee)
    {
        // GetBytes converts, but GetString and read_text look something up.
        var method = callee[(callee.LastIndexOfAny((byte)'.', (byte)':') + 1)..];
        var position = 0;
        var isLookup = Lookups.Has(LabelSymbols.NextWord(method, ref position)) && !method.EndsWith("Bytes"u8);
        var isReader = callee.StartsWith("env."u8) || callee.IndexOf("lag."u8) >= 0 || callee.IndexOf("onfig."u8) >= 0;
        return !isLookup && !isReader && HasWord(method, Conversions);
    }

    private static bool HasWord(ReadOnlySpan<byte> name, WordSet words)
    {
        var position = 0;
        while (LabelSymbols.NextWord(name, ref position) is { IsEmpty: false } word)
        {
            if (words.Has(word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Reads the literals that an expression may give, as in <c>read("x") || "..."</c> and <c>a ? "..." : b</c>.
    /// </summary>
    private static void ReadFallback(Lexing lexing, Name name, int index)
    {
        var text = lexing.Text;
        var (depth, isChoice) = (0, false);
        for (var end = Math.Min(text.Length, index + LongestExpression); index < end; index++)
        {
            var mark = (char)text[index];
            depth += mark is '(' or '[' ? 1 : 0;
            depth -= mark is ')' or ']' ? 1 : 0;
            isChoice |= depth == 0 && text[index..].StartsWith(" ? "u8);
            if (
                isChoice
                && depth == 0
                && mark is '?' or ':'
                && text.At(index + 1) == ' '
                && text.At(index + 2) is '"' or '\''
            )
            {
                lexing.Add(ReadLiteral(lexing, index + 2, name, out var after));
                index = after - 1;
                continue;
            }

            var hasEnded = depth < 0 || mark is '\n' or ';' or '{' || (depth == 0 && mark is ',' or '=');
            if (hasEnded || (depth == 0 && mark == ' ' && TryAfterFallbackSign(lexing, name, index + 1)))
            {
                return;
            }
        }
    }

    private static bool TryAfterFallbackSign(Lexing lexing, Name name, int sign)
    {
        var text = lexing.Text;
        if ((text.At(sign), text.At(sign + 1)) is not (('|', '|') or ('{', ' ') or ('?', '?' or ':') or ('o', 'r')))
        {
            return false;
        }

        // In prose, "or" parts two words that are each in quotes. Ruby has its default in a block after the call.
        var start = text.Skip(sign + 2, LongestGap, Chars.Space);
        var isBlock = text[sign] == '{' && !text[..sign].EndsWith(") "u8);
        var isProse = text[sign] == 'o' && text.At(text.SkipBack(sign, 2, Chars.Blank) - 1) is '"' or '\'';
        return !isProse
            && !isBlock
            && text.At(start) is '"' or '\''
            && lexing.Add(ReadLiteral(lexing, start, name, out _));
    }
}
