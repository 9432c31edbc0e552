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

        index = rest.EndOfRun(index, InName);
        var tag = rest[1..index].ToString();
        while (true)
        {
            index = rest.Length - rest[index..].TrimStart().Length;
            if (rest[index..] is ['>', ..] or ['/', '>', ..])
            {
                name = tag;
                return start + index + (rest[index] == '>' ? 1 : 2);
            }

            var nameEnd = rest.EndOfRun(index, InName);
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
        var found = before.LastIndexOf('<');
        return found < 0 ? index : index - before.Length + found;
    }

    /// <summary>The value after an attribute's name, which is empty where there is none, and the index after it.</summary>
    private static (int Start, int End, int Next) ValueAt(ReadOnlySpan<char> tag, int nameEnd)
    {
        if (tag[nameEnd..] is not ['=', .. var value])
        {
            return (nameEnd, nameEnd, nameEnd);
        }

        var start = nameEnd + 1;
        var quotedLength = value is ['"' or '\'', ..] ? value[1..].IndexOf(value[0]) : -1;
        if (quotedLength >= 0)
        {
            var closing = start + 1 + quotedLength;
            return (start + 1, closing, closing + 1);
        }

        var length = value.IndexOfAny(" \t\r\n>");
        return length > 0 ? (start, start + length, start + length) : (nameEnd, nameEnd, nameEnd);
    }
}
