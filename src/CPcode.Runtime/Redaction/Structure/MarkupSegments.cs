using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Finds the texts and attribute values of XML and HTML.</summary>
internal static class MarkupSegments
{
    private const int LongestTag = 8192;

    /// <summary>The segments from the tag before a range to that range's end.</summary>
    public static List<Segment> Around(ReadOnlySpan<byte> text, int start, int end)
    {
        var textStart = MarkBefore(text, start);
        if (text[textStart..].StartsWith(MarkupLexer.OpenData))
        {
            // Only the tag before that says which element this is.
            textStart = MarkBefore(text, textStart);
        }

        var element = "";
        List<Segment> segments = [];
        for (var index = textStart; index < end; index++)
        {
            var rest = text.After(index, LongestTag);
            var tag = rest[0] == '<' ? Tag.Read(rest) : default;
            var length = tag.Length > 0 ? tag.Length : LengthOfBracket(rest);
            if (length == 0)
            {
                continue;
            }

            segments.Add(new(textStart, index, SegmentKind.Text, element));
            if (tag.Length > 0)
            {
                element = Encoding.Latin1.GetString(rest[1..tag.NameEnd]);
                AddAttributes(text[..(index + length)], index, element, segments);
            }

            textStart = index + length;
            index = textStart - 1;
        }

        segments.Add(new(textStart, Math.Max(textStart, end), SegmentKind.Text, element));
        return segments;
    }

    /// <summary>The length of the bracket of CDATA that a text starts with, or 0.</summary>
    private static int LengthOfBracket(ReadOnlySpan<byte> text) =>
        text switch
        {
            _ when text.StartsWith(MarkupLexer.OpenData) => MarkupLexer.OpenData.Length,
            _ when text.StartsWith(MarkupLexer.CloseData) => MarkupLexer.CloseData.Length,
            _ => 0,
        };

    /// <summary>Adds the quoted values of the tag that starts at an index and ends with the text.</summary>
    private static void AddAttributes(ReadOnlySpan<byte> text, int index, string element, List<Segment> segments)
    {
        while (text[index..].IndexOf((byte)'=') is >= 0 and var skipped)
        {
            index += skipped + 1;
            var closer = text.At(index) is '"' or '\''
                ? Literals.Close(text, index + 1, text.At(index), Quoting.None, wraps: true)
                : -1;
            if (closer > 0 && closer < text.Length)
            {
                var name = Encoding.Latin1.GetString(Names.Before(text, index).In(text));
                segments.Add(new(index + 1, closer, SegmentKind.Attribute, $"{element} {name}"));
                index = closer;
            }
        }
    }

    /// <summary>The index of the nearest opening bracket before an index, or else that index.</summary>
    private static int MarkBefore(ReadOnlySpan<byte> text, int index)
    {
        var before = text.Before(index, LongestTag);
        var found = before.LastIndexOf((byte)'<');
        return found < 0 ? index : index - before.Length + found;
    }
}
