using System.Text;
using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>A mail as MimeKit sees it, and the text that it may have dropped.</summary>
/// <param name="Message">The MIME tree.</param>
/// <param name="StrayLines">
/// Lines among headers that are none, such as a part's text when the empty line before it is missing.
/// </param>
internal sealed record ParsedMail(MimeMessage Message, IReadOnlyCollection<string> StrayLines)
{
    private const int Deepest = 200;

    /// <summary>The mail, or why it cannot be parsed.</summary>
    public static (ParsedMail? Mail, Problem? Problem) Parse(RawMail raw, Encoding? legacy)
    {
        var options = new ParserOptions { MaxMimeDepth = Deepest, CharsetEncoding = legacy ?? Encoding.UTF8 };
        try
        {
            MailBounds.Check(raw, options);
            return (Build(raw, options), null);
        }
        catch (Exception exception) when (exception is UnreadableException or OutOfMemoryException)
        {
            return (null, UnreadableException.ProblemOf(exception));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return (null, "The mail's headers are damaged.");
        }
    }

    private static ParsedMail Build(RawMail raw, ParserOptions options)
    {
        var strays = new HashSet<string>();
        var parser = new MimeParser(options, raw.Open(), MimeFormat.Entity, persistent: true);
        parser.MimeEntityEnd += (_, end) =>
        {
            CollectStrays(raw.Bytes.AsSpan((int)end.BeginOffset..(int)end.HeadersEndOffset), strays);
            if (end.Entity is Multipart && end.Entity.ContentType.Boundary is { } boundary)
            {
                CollectDroppedParts(raw.Bytes.AsSpan((int)end.HeadersEndOffset..(int)end.EndOffset), boundary, strays);
            }
        };
        return new(parser.ParseMessage(), strays);
    }

    /// <summary>MimeKit makes no entity of a part that has neither a header nor an empty line.</summary>
    private static void CollectDroppedParts(ReadOnlySpan<byte> body, string boundary, HashSet<string> strays)
    {
        ReadOnlySpan<byte> delimiter = Encoding.UTF8.GetBytes($"--{boundary}");
        foreach (var range in body.Split(delimiter))
        {
            var part = body[range];
            var isPart = range.Start.Value > 0 && !part.StartsWith("--"u8);
            if (isPart && !HasEmptyLine(part))
            {
                CollectStrays(part, strays);
            }
        }
    }

    private static bool HasEmptyLine(ReadOnlySpan<byte> part) =>
        part.IndexOf("\n\n"u8) >= 0 || part.IndexOf("\n\r\n"u8) >= 0;

    private static void CollectStrays(ReadOnlySpan<byte> headers, HashSet<string> strays)
    {
        var isInHeader = false;
        foreach (var range in headers.Split((byte)'\n'))
        {
            var line = Encoding.UTF8.GetString(headers[range]);
            isInHeader = line is [' ' or '\t', ..] ? isInHeader : MailSyntax.FieldOf(line) is not null;
            if (!isInHeader && !string.IsNullOrWhiteSpace(line))
            {
                strays.Add(line.Trim());
            }
        }
    }
}
