using CPcode.Patterns;

namespace CPcode.Scanning;

internal enum JsonToken
{
    /// <summary>Something that JSON does not have.</summary>
    Other,

    /// <summary>White space or a comment.</summary>
    Space,
    Open,
    Close,
    Comma,
    Colon,
    String,

    /// <summary>A string that the text ends in.</summary>
    OpenString,

    /// <summary>A number, or a word such as <c>true</c>.</summary>
    Bare,
}

/// <summary>Cuts JSON into tokens, and the literals in code and logs that look like it.</summary>
internal static class JsonTokens
{
    private static readonly ByteSet InBare = Chars.Alphanumeric | Chars.Of("_+-.$");

    /// <summary>The token at an index of the text.</summary>
    /// <param name="text">The text.</param>
    /// <param name="index">Where it starts.</param>
    /// <param name="end">The index after it. A string has its quotes.</param>
    public static JsonToken Read(ReadOnlySpan<byte> text, int index, out int end)
    {
        end = index + 1;
        switch ((char)text[index])
        {
            case ' ' or '\t' or '\r' or '\n':
                end = text.Skip(index, FieldReader.Reach / 2, Chars.Space);
                return JsonToken.Space;
            case '/' when text.At(end) == '/':
            case '#':
                var line = text.After(index, FieldReader.Reach / 2);
                end = index + (line.IndexOfLineEnd() is >= 0 and var length ? length : line.Length);
                return JsonToken.Space;
            case '{' or '[':
                return JsonToken.Open;
            case '}' or ']':
                return JsonToken.Close;
            case ',':
                return JsonToken.Comma;
            case ':':
                return JsonToken.Colon;
            case '=' when text.At(end) == '>':
                end++;
                return JsonToken.Colon;
            case '"' or '\'':
                return ReadString(text, index + 1, (char)text[index], out end);
            default:
                end = Math.Max(end, text.Skip(index, Names.Longest, InBare));
                return InBare.Contains(text[index]) ? JsonToken.Bare : JsonToken.Other;
        }
    }

    /// <summary>Reads the rest of a string, from an index within it.</summary>
    public static JsonToken ReadString(ReadOnlySpan<byte> text, int start, char quote, out int end)
    {
        var closer = Literals.Close(text, start, quote, Quoting.Backslashes);
        (var token, end) = closer switch
        {
            < 0 => (JsonToken.Other, start),
            _ when closer == text.Length => (JsonToken.OpenString, closer),
            _ => (JsonToken.String, closer + 1),
        };
        return token;
    }

    /// <summary>Whether the token that ends at an index is a key.</summary>
    public static bool IsKey(ReadOnlySpan<byte> text, int end)
    {
        var next = text.Skip(end, Names.Longest, Chars.Space);
        return text.At(next) == ':' || text[next..].StartsWith("=>"u8);
    }

    /// <summary>The value of a string or a bare token.</summary>
    public static Value ValueOf(ReadOnlySpan<byte> text, JsonToken token, int start, int end, FieldSyntax syntax) =>
        token == JsonToken.Bare
            ? new(start, end, default, new(syntax)) { IsGuess = !text[start..end].IsAllDigits() }
            : new(
                start + 1,
                end - (token == JsonToken.String ? 1 : 0),
                default,
                new(syntax, Quoting.Backslashes, (char)text[start])
            );
}
