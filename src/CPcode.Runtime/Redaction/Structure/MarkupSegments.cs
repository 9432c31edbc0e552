using System.Buffers;

namespace CPcode.Redaction;

/// <summary>Finds the texts and attribute values of XML and HTML.</summary>
internal static class MarkupSegments
{
    private const int LongestTag = 8192;

    private static readonly SearchValues<char> InName = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_:.-"
    );

    /// <summary>The segments from the tag before a range to that range's end.</summary>
    public static List<Segment> Around(string text, int start, int end)
    {
        var textStart = MarkBefore(text, start);
        if (text.AsSpan(textStart).StartsWith("<![CDATA["))
        {
            // Only the tag before that says which element this is.
            textStart = MarkBefore(text, textStart);
        }

        var element = "";
        List<Segment> segments = [];
        for (var index = textStart; index < end; )
        {
            List<Segment> attributes = [];
            if (EndOfSyntax(text, index, attributes, out var name) is not { } tagEnd)
            {
                index++;
                continue;
            }

            segments.Add(new(textStart, index, SegmentKind.Text, element));
            segments.AddRange(attributes);
            (index, textStart, element) = (tagEnd, tagEnd, name ?? element);
        }

        segments.Add(new(textStart, Math.Max(textStart, end), SegmentKind.Text, element));
        return segments;
    }

    /// <summary>The index after a well-formed tag, or after a bracket of CDATA, that starts at an index.</summary>
    /// <param name="text">The text.</param>
    /// <param name="start">The index.</param>
    /// <param name="attributes">Gets the tag's values.</param>
    /// <param name="name">The tag's name, after a slash if it is an end tag. Null for anything else.</param>
    public static int? EndOfSyntax(string text, int start, List<Segment> attributes, out string? name)
    {
        name = null;
        var rest = text.AsSpan(start, Math.Min(LongestTag, text.Length - start));
        if (rest.StartsWith("]]>") || rest.StartsWith("<![CDATA["))
        {
            return start + (rest[0] == ']' ? "]]>" : "<![CDATA[").Length;
        }

        var index = rest is ['<', '/', ..] ? 2 : 1;
        if (rest[0] != '<' || index == rest.Length || !char.IsAsciiLetter(rest[index]))
        {
            return null;
        }

        index = SkipName(rest, index);
        var tag = rest[1..index].ToString();
        while (true)
        {
            index = rest.Length - rest[index..].TrimStart().Length;
            if (rest[index..] is ['>', ..] or ['/', '>', ..])
            {
                name = tag;
                return start + index + (rest[index] == '>' ? 1 : 2);
            }

            var nameEnd = SkipName(rest, index);
            if (nameEnd == index)
            {
                return null;
            }

            var (valueStart, valueEnd, next) = ValueAt(rest, nameEnd);
            attributes.Add(
                new(start + valueStart, start + valueEnd, SegmentKind.Attribute, $"{tag} {rest[index..nameEnd]}")
            );
            index = next;
        }
    }

    /// <summary>The index of the nearest opening bracket before an index, or else that index.</summary>
    private static int MarkBefore(string text, int index)
    {
        var before = text.AsSpan(Math.Max(0, index - LongestTag)..index);
        return before.LastIndexOf('<') is >= 0 and var found ? index - before.Length + found : index;
    }

    private static int SkipName(ReadOnlySpan<char> text, int index) =>
        text[index..].IndexOfAnyExcept(InName) is >= 0 and var length ? index + length : text.Length;

    private static (int Start, int End, int Next) ValueAt(ReadOnlySpan<char> tag, int equals) =>
        tag[equals..] switch
        {
            ['=', ('"' or '\'') and var quote, .. var rest] when rest.IndexOf(quote) is >= 0 and var length => (
                equals + 2,
                equals + 2 + length,
                equals + 3 + length
            ),
            ['=', .. var rest] when rest.IndexOfAny(" \t\r\n>") is > 0 and var length => (
                equals + 1,
                equals + 1 + length,
                equals + 1 + length
            ),
            _ => (equals, equals, equals),
        };
}
