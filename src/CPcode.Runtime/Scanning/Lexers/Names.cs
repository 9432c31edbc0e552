using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Where a field's name stands in the window.</summary>
/// <param name="Start">Its first byte.</param>
/// <param name="End">The byte after its last.</param>
/// <param name="Quote">The quote around it, or NUL.</param>
internal readonly record struct Name(int Start, int End, char Quote = '\0')
{
    /// <summary>The index of its opening quote, or else its start.</summary>
    public int Before => Quote == '\0' ? Start : Start - 1;

    /// <summary>The index after its closing quote, or else its end.</summary>
    public int After => Quote == '\0' ? End : End + 1;

    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> text) => text[Start..End];
}

/// <summary>Finds the name that a label is a word of, or that stands before a value.</summary>
internal static class Names
{
    public const int Longest = 128;

    private const int LongestGap = 80;

    // Accented letters and those of other alphabets have two bytes. Chinese and Japanese have three, and no spaces.
    private static readonly ByteSet InName = Chars.Alphanumeric | Chars.Of("_-.") | ByteSet.Range(0x80, 0xDF);
    private static readonly ByteSet InAsciiName = Chars.Alphanumeric | Chars.Of("_-.");
    private static readonly ByteSet InQuotedName = InName | Chars.NonAscii | Chars.Of(" :/#()[]$@*?");
    private static readonly ByteSet LineLead = Chars.Blank | Chars.Of("-+#*>/");

    /// <summary>
    /// The name without quotes that a label lies in: <c>db.password2</c> for its word <c>password</c>.
    /// </summary>
    public static Name Around(ReadOnlySpan<byte> text, int labelStart, int labelEnd)
    {
        var isIdeograph = text.At(labelEnd - 3) >= 0xE0 && text.At(labelEnd - 1) >= 0x80;
        var end = isIdeograph ? labelEnd : text.Skip(labelEnd, Longest, InName);
        var start = text.SkipBack(labelStart, Longest, text[labelStart] >= 0xE0 ? InAsciiName : InName);

        // In password.equals("...") the name is that of the object.
        var method = text.At(end) == '(' ? text[labelEnd..end].LastIndexOf((byte)'.') : -1;
        end = method >= 0 ? labelEnd + method : end;
        while (end > labelEnd && text[end - 1] is (byte)'.' or (byte)'-')
        {
            end--;
        }

        while (start < labelStart && Utf8Edges.IsContinuation(text[start]))
        {
            start++;
        }

        return new(start, end);
    }

    /// <summary>
    /// The name in quotes that a bare one is a part of, as in <c>"Jwt:Key"</c>. Otherwise the bare one.
    /// </summary>
    public static Name Quoted(ReadOnlySpan<byte> text, Name bare)
    {
        var length = text.After(bare.End, Longest).IndexOfAny((byte)'"', (byte)'\'', (byte)'\n');
        var end = bare.End + length;
        if (length < 0 || text[end] == '\n' || text.Skip(bare.End, length, InQuotedName) < end)
        {
            return bare;
        }

        var start = text.SkipBack(bare.Start, Longest, InQuotedName);
        return text.At(start - 1) == text[end] && end - start < Longest ? new(start, end, (char)text[end]) : bare;
    }

    /// <summary>The name before the <c>=</c> or <c>:</c> that precedes a value. It is empty if there is none.</summary>
    public static Name Before(ReadOnlySpan<byte> text, int value)
    {
        var quotes = text.SkipBack(value, 3, Chars.Quote);
        var hasPrefix =
            quotes < value && text.At(quotes - 1) is 'N' or 'b' or 'u' or '@' && text.At(quotes - 2) is ' ' or '=';
        var signEnd = text.SkipBack(hasPrefix ? quotes - 1 : quotes, LongestGap, Chars.Space);
        var sign = text.SkipBack(signEnd, 3, "=:>"u8);
        if (sign == signEnd || text.At(sign) == '>')
        {
            return default;
        }

        var end = text.SkipBack(sign, LongestGap, Chars.Blank);
        end -= text.At(end - 1) == ']' ? 1 : 0;
        if (text.At(end - 1) is '"' or '\'')
        {
            var quoted = Quoted(text, new(end - 1, end - 1));
            return quoted.Quote == '\0' ? default : quoted;
        }

        var start = text.SkipBack(end, Longest, InName | Chars.NonAscii);

        // In "Secret key [None]: ..." the brackets hold an aside.
        var isAside = text[..start].EndsWith(" ["u8);
        return isAside || text[start..end].IsAllDigits() ? default : new(start, end);
    }

    /// <summary>
    /// Whether only indentation, or the mark of a list, a comment, a quotation or a diff, comes before an index.
    /// </summary>
    public static bool StartsLine(ReadOnlySpan<byte> text, int index)
    {
        var start = text.SkipBack(index, 2 * Longest, LineLead);
        return Bytes.IsLineEnd(text.At(start - 1));
    }

    /// <summary>The word before an index, with only blanks between them.</summary>
    public static Name WordBefore(ReadOnlySpan<byte> text, int index)
    {
        var end = text.SkipBack(index, LongestGap, Chars.Blank);
        return end == index ? new(index, index) : new(text.SkipBack(end, Longest, InName), end);
    }

    /// <summary>Whether a name is written as no word of prose is, as <c>order_id</c> and <c>orderId</c> are.</summary>
    public static bool IsCompound(ReadOnlySpan<byte> name) =>
        name.ContainsAny((byte)'_', (byte)'.') || (name.Length > 1 && name.HasLowerCase() && name[1..].HasUpperCase());

    /// <summary>Whether a name is written as an environment variable is, in capitals.</summary>
    public static bool IsVariable(ReadOnlySpan<byte> name) => name.HasUpperCase() && !name.HasLowerCase();
}
