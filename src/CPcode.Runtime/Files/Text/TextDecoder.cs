using System.Text;
using System.Text.Unicode;

namespace CPcode.Files;

/// <summary>
/// Decodes a script's file or body: by its byte-order mark or its declared charset, and otherwise as UTF-8.
/// </summary>
internal static class TextDecoder
{
    // The mark of UTF-32 starts with that of UTF-16, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>The text from that byte on, as UTF-8 without a mark. The encoding is that of the whole.</summary>
    /// <exception cref="FileFailure">It is not UTF-8, and does not say what it is.</exception>
    public static CpString ToUtf8(string name, CpString content, int start, string? charset)
    {
        var marked = Array.Find(Marked, encoding => content.Span.StartsWith(encoding.Preamble));
        var text = content.Slice(Math.Max(start, marked?.Preamble.Length ?? 0));
        if (marked is UnicodeEncoding or UTF32Encoding)
        {
            return marked.GetString(text.Span);
        }

        // UTF-16 without a mark may be valid UTF-8, but other text has no NULs.
        var whole = content.Span;
        if (Utf8.IsValid(whole) && !whole.Contains((byte)0))
        {
            return text;
        }

        return Named(charset)?.GetString(text.Span)
            ?? throw new FileFailure(
                FileError.InputOutput,
                $"{name}: It is not text in UTF-8. Save it as UTF-8, and a workbook as CSV."
            );
    }

    private static Encoding? Named(string? charset) =>
        charset?.Trim('"').ToLowerInvariant() switch
        {
            null => null,
            "iso-8859-1" => Encoding.Latin1,
            "utf-16" or "utf-16le" => Encoding.Unicode,
            "utf-16be" => Encoding.BigEndianUnicode,
            var name => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };
}
