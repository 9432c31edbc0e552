using System.Buffers;
using System.Globalization;

namespace CPcode.Redaction;

/// <summary>Finds the strings and numbers of whatever JSON a text holds, one block after another.</summary>
internal sealed class JsonSegments
{
    private const string Blanks = " \t\r\n";

    // The field of text outside JSON, which no key can equal.
    private const string NoField = "\0";

    private static readonly SearchValues<char> OpeningBrackets = SearchValues.Create("{[");
    private static readonly SearchValues<char> StringStops = SearchValues.Create("\"\\\r\n");
    private static readonly SearchValues<char> InBare = SearchValues.Create("0123456789+-.Eabcdeflnrstu");

    private int _depth;
    private bool _isInString;
    private string _key = "";

    /// <param name="text">The next block, which does not end in a backslash.</param>
    public List<Segment> Read(string text)
    {
        List<Segment> segments = [];
        for (var index = 0; index < text.Length; )
        {
            if (_isInString)
            {
                index = ReadString(text, index, segments);
            }
            else
            {
                index = _depth == 0 ? ReadPlain(text, index, segments) : ReadToken(text, index, segments);
            }
        }

        return segments;
    }

    /// <summary>The next character that is not white space, or NUL.</summary>
    private static char Following(string text, int index) =>
        text.AsSpan(index).TrimStart(Blanks) is [var next, ..] ? next : '\0';

    private static bool Opens(string text, int bracket) =>
        Following(text, bracket + 1) switch
        {
            // An index, or CDATA.
            _ when text[bracket] == '[' && bracket > 0 && char.IsAsciiLetter(text[bracket - 1]) => false,
            '"' or '\0' => true,
            '/' => text[bracket] == '{',
            var next => text[bracket] == '[' && (next is '{' or '[' || InBare.Contains(next)),
        };

    private static bool IsScalar(ReadOnlySpan<char> word) =>
        word is "true" or "false" or "null"
        || double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private int ReadPlain(string text, int start, List<Segment> segments)
    {
        var end = text.NextStop(start, OpeningBrackets);
        var opens = end < text.Length && Opens(text, end);
        segments.Add(new(start, opens ? end : Math.Min(end + 1, text.Length), SegmentKind.Plain, NoField));
        (_depth, _key) = (opens ? 1 : 0, "");
        return end + 1;
    }

    private int ReadToken(string text, int index, List<Segment> segments)
    {
        switch (text[index])
        {
            case '"':
                _isInString = true;
                return index + 1;
            case '{' or '[':
                _depth++;
                return index + 1;
            case '}' or ']':
                _depth--;
                return index + 1;
            case ',' or ':' or ' ' or '\t' or '\r' or '\n':
                return index + 1;
            case '/' when text.AsSpan(index).StartsWith("//"):
                var lineEnd = text.EndOfLine(index);
                segments.Add(new(index, lineEnd, SegmentKind.Plain, NoField));
                return lineEnd;
        }

        var end = text.EndOfRun(index, InBare);
        if (Following(text, end) is ',' or ']' or '}' or '\0' && IsScalar(text.AsSpan(index..end)))
        {
            segments.Add(new(index, end, SegmentKind.JsonBare, _key));
            return end;
        }

        _depth = 0;
        return index;
    }

    private int ReadString(string text, int start, List<Segment> segments)
    {
        var end = start;
        while (end < text.Length)
        {
            end = text.NextStop(end, StringStops);
            if (end == text.Length || text[end] != '\\')
            {
                break;
            }

            end = Math.Min(text.Length, end + 2);
        }

        _isInString = end == text.Length;
        if (!_isInString && text[end] != '"')
        {
            // No string holds a line break, so this was not JSON, or it is cut short.
            _depth = 0;
            return start;
        }

        var isKey = !_isInString && Following(text, end + 1) == ':';
        _key = isKey ? text[start..end] : _key;
        segments.Add(new(start, end, isKey ? SegmentKind.JsonKey : SegmentKind.JsonString, _key));
        return end + 1;
    }
}
