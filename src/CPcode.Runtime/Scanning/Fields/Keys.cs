namespace CPcode.Scanning;

/// <summary>Reads the key that stands right before a value, in JSON, YAML, an attribute, a setting, a log, a query or code.</summary>
internal static class Keys
{
    private const int LongestKey = 128;
    private const int LongestGap = 80;
    private const int MostQuotes = 16;

    /// <summary>Adds a hit's key, and tells whether that leaves it to the key's parents to say what the value is.</summary>
    public static bool Describe(ReadOnlySpan<byte> text, int start, int end, FieldList fields)
    {
        var key = Before(text, start, out var trust);
        if (key.IsEmpty)
        {
            return true;
        }

        var isCutShort =
            Marks.IsQuote(text.At(start - 1)) && !Marks.IsQuote(text.At(end + Marks.FloatSuffixLength(text, end)));
        if (!fields.Add(key, isCutShort ? Trust.Around : trust))
        {
            return false;
        }

        Pairs.Describe(text, start, isCutShort ? Trust.Around : Trust.Likely, fields);
        return true;
    }

    /// <summary>The key of the value at an index, or nothing.</summary>
    public static ReadOnlySpan<byte> Before(ReadOnlySpan<byte> text, int value, out Trust trust)
    {
        trust = Trust.Around;
        var quotes = text.SkipBack(value, MostQuotes, Chars.Quote);

        // N'...' in SQL, and b"..." or @"..." in code.
        var hasPrefix =
            quotes < value && text.At(quotes - 1) is 'N' or 'b' or 'u' or '@' && text.At(quotes - 2) is ' ' or '=';
        var signEnd = text.SkipBack(hasPrefix ? quotes - 1 : quotes, LongestGap, Chars.Space);
        var sign = text.SkipBack(signEnd, 3, "=:>"u8);
        if (sign == signEnd || text.At(sign) == '>')
        {
            return [];
        }

        var keyEnd = text.SkipBack(sign, LongestGap, Chars.Blank);
        var isTight = keyEnd == sign && signEnd == quotes;
        keyEnd -= text.At(keyEnd - 1) == ']' ? 1 : 0;
        if (Marks.IsQuote(text.At(keyEnd - 1)))
        {
            trust = Trust.Certain;
            return Quoted(text, keyEnd);
        }

        var start = text.SkipBack(keyEnd, LongestKey, Chars.Key);
        var name = text[start..keyEnd];
        var isOnSameLine = text[signEnd..value].IndexOfLineEnd() < 0 || text.At(value) is '[' or '{';
        if (!isOnSameLine || name.IsAllDigits())
        {
            return [];
        }

        var isSetting = text[sign] == '=' && (isTight || StartsEntry(text, start));
        trust = isSetting ? Trust.Key : Trust.Word;
        return isSetting || StartsEntry(text, start) || IsCompound(name) ? name : [];
    }

    private static ReadOnlySpan<byte> Quoted(ReadOnlySpan<byte> text, int afterQuote)
    {
        var end = text.SkipBack(afterQuote, MostQuotes, Chars.Quote);
        var inside = text.Before(end, LongestKey);
        var opening = inside.LastIndexOfAny(text[afterQuote - 1], (byte)'\n');
        return opening < 0 || inside[opening] == '\n' ? [] : inside[(opening + 1)..];
    }

    /// <summary>Whether a key is the first word of its line, or of an entry between brackets and commas.</summary>
    private static bool StartsEntry(ReadOnlySpan<byte> text, int start)
    {
        var previous = text.At(text.SkipBack(start, LongestGap, " \t-+"u8) - 1);
        return Bytes.IsLineEnd(previous) || previous is '{' or '(' or ',' or ';' or '|' or '"';
    }

    /// <summary>Whether a name is written as no word of prose is, as <c>order_id</c> and <c>orderId</c> are.</summary>
    private static bool IsCompound(ReadOnlySpan<byte> name) =>
        name.Contains((byte)'_')
        || (name.ContainsAnyInRange((byte)'a', (byte)'z') && name[1..].ContainsAnyInRange((byte)'A', (byte)'Z'));
}
