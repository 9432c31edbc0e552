using System.Globalization;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Finds the strings and numbers of whatever JSON a text holds, one block after another.</summary>
internal sealed class JsonSegments
{
    // The field of text outside JSON, which no key can equal.
    private const string NoField = "\0";

    private int _depth;
    private bool _isInString;
    private string _key = "";

    /// <param name="text">The next block, which does not end in a backslash.</param>
    public List<Segment> Read(ReadOnlySpan<byte> text)
    {
        List<Segment> segments = [];
        for (var index = 0; index < text.Length; )
        {
            if (_isInString)
            {
                index = AddString(text, JsonTokens.ReadString(text, index, '"', out var end), index, end, segments);
            }
            else
            {
                index = _depth == 0 ? ReadPlain(text, index, segments) : ReadToken(text, index, segments);
            }
        }

        return segments;
    }

    /// <summary>The next character that is not white space, or NUL.</summary>
    private static char Following(ReadOnlySpan<byte> text, int index) =>
        text.At(text.Skip(index, text.Length, Chars.Space));

    private static bool Opens(ReadOnlySpan<byte> text, int bracket) =>
        Following(text, bracket + 1) switch
        {
            // An index, or CDATA.
            _ when text[bracket] == '[' && char.IsAsciiLetter(text.At(bracket - 1)) => false,
            '"' or '\0' => true,
            '/' => text[bracket] == '{',
            var next => text[bracket] == '[' && next is '{' or '[' or '-' or 't' or 'f' or 'n' or (>= '0' and <= '9'),
        };

    private static bool IsScalar(ReadOnlySpan<byte> word) =>
        word.SequenceEqual("true"u8)
        || word.SequenceEqual("false"u8)
        || word.SequenceEqual("null"u8)
        || double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private int ReadPlain(ReadOnlySpan<byte> text, int start, List<Segment> segments)
    {
        var end = text[start..].IndexOfAny((byte)'{', (byte)'[') is >= 0 and var length ? start + length : text.Length;
        var opens = end < text.Length && Opens(text, end);
        segments.Add(new(start, opens ? end : Math.Min(end + 1, text.Length), SegmentKind.Plain, NoField));
        (_depth, _key) = (opens ? 1 : 0, "");
        return end + 1;
    }

    private int ReadToken(ReadOnlySpan<byte> text, int index, List<Segment> segments)
    {
        var token = JsonTokens.Read(text, index, out var end);
        switch (token)
        {
            case JsonToken.String or JsonToken.OpenString when text[index] == '"':
                return AddString(text, token, index + 1, end, segments);
            case JsonToken.Open or JsonToken.Close:
                _depth += token == JsonToken.Open ? 1 : -1;
                return end;
            case JsonToken.Space when !Bytes.IsSpace((char)text[index]):
                segments.Add(new(index, end, SegmentKind.Plain, NoField));
                return end;
            case JsonToken.Space or JsonToken.Comma or JsonToken.Colon:
                return end;
            case JsonToken.Bare when Following(text, end) is ',' or ']' or '}' or '\0' && IsScalar(text[index..end]):
                segments.Add(new(index, end, SegmentKind.JsonBare, _key));
                return end;
            default:
                _depth = 0;
                return index;
        }
    }

    private int AddString(ReadOnlySpan<byte> text, JsonToken token, int start, int end, List<Segment> segments)
    {
        _isInString = token == JsonToken.OpenString;
        if (token == JsonToken.Other)
        {
            // No string holds a line break, so this was not JSON, or it is cut short.
            _depth = 0;
            return start;
        }

        var last = _isInString ? end : end - 1;
        var isKey = !_isInString && JsonTokens.IsKey(text, end);
        _key = isKey ? Encoding.Latin1.GetString(text[start..last]) : _key;
        segments.Add(new(start, last, isKey ? SegmentKind.JsonKey : SegmentKind.JsonString, _key));
        return end;
    }
}
