using System.Text;

namespace CPcode.Redaction;

/// <summary>A reader of HTML sees one number in <c>&lt;b&gt;4111&lt;/b&gt; 1111</c>, and so must the scanner.</summary>
internal static class InlineTags
{
    private static readonly HashSet<string> Names = new(
        "a abbr b bdi bdo big cite code data del dfn em font i ins kbd mark nobr o:p q s samp small span strike strong sub sup time tt u var wbr".Split(
            ' '
        ),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>
    /// The text with characters that the scanner does not see in place of its inline tags and comments, so that all
    /// offsets hold. Null where it has none.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="isUtf8">Whether each of its chars stands for a byte.</param>
    public static string? Hide(string text, bool isUtf8)
    {
        StringBuilder? output = null;
        var copied = 0;
        for (var index = text.IndexOf('<'); index >= 0; index = text.IndexOf('<', Math.Max(index + 1, copied)))
        {
            if (EndOfInline(text, index) is { } end)
            {
                output ??= new(text.Length);
                output.Append(text, copied, index - copied);
                AppendInvisible(output, end - index, isUtf8);
                copied = end;
            }
        }

        return output?.Append(text, copied, text.Length - copied).ToString();
    }

    private static int? EndOfInline(string text, int start)
    {
        const int LongestComment = 256;
        var rest = text.AsSpan(start, Math.Min(LongestComment, text.Length - start));
        var close = rest.StartsWith("<!--") ? rest.IndexOf("-->") : -1;
        if (close >= 0)
        {
            return start + close + "-->".Length;
        }

        var end = MarkupSegments.EndOfSyntax(text, start, [], out var name);
        return name is not null && Names.Contains(name.TrimStart('/')) ? end : null;
    }

    // No tag is shorter than the three bytes of a zero-width space.
    private static void AppendInvisible(StringBuilder output, int length, bool isUtf8)
    {
        if (!isUtf8)
        {
            output.Append('\u200B', length);
            return;
        }

        const string SoftHyphenBytes = "\u00C2\u00AD";
        const string ZeroWidthSpaceBytes = "\u00E2\u0080\u008B";
        if (length % 2 == 1)
        {
            output.Append(ZeroWidthSpaceBytes);
            length -= ZeroWidthSpaceBytes.Length;
        }

        output.Insert(output.Length, SoftHyphenBytes, length / SoftHyphenBytes.Length);
    }
}
