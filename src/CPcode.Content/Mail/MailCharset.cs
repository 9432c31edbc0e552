using System.Text.Unicode;
using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>Turns the bytes of a mail's body into text.</summary>
internal static class MailCharset
{
    /// <summary>The text, and why it may not be all.</summary>
    public static (string Text, Problem? Doubt) Decode(byte[] bytes, string? charset, CpContentOptions options)
    {
        using var input = new Input(new MemoryStream(bytes));
        using var part = new TextPart { Content = new MimeContent(new MemoryStream(bytes)) };

        // Mail programs write the default, ASCII, whatever the text holds.
        var isDeclared = charset?.ToLowerInvariant() is not (null or "" or "us-ascii");
        part.ContentType.Charset = isDeclared ? charset : null;
        var isUnnamed = !isDeclared && options.LegacyEncoding is null && !Utf8.IsValid(bytes);
        if (isUnnamed && TextBytes.DeclaredIn(input.Head) is null && part.Text is var text && !text.Any(IsOdd))
        {
            return (text, null);
        }

        // MimeKit would put a question mark for a byte that does not fit the charset, and say nothing.
        var declared = isDeclared ? CodePages.Named(charset) ?? CodePages.Named(StandardName(part)) : null;
        var (source, doubt) = PlainText.ReadAll(input, options, declared);
        return (source.Text, doubt);
    }

    /// <summary>Mail has more names for a charset than .NET knows, such as <c>iso_8859_2</c>.</summary>
    private static string? StandardName(TextPart part) => part.ContentType.CharsetEncoding?.WebName;

    /// <summary>A control character shows that the bytes were in another encoding than MimeKit took them for.</summary>
    private static bool IsOdd(char character) => char.IsControl(character) && character is not (>= '\t' and <= '\r');
}
