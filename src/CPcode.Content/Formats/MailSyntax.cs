namespace CPcode.Content;

/// <summary>Tells mail from text that merely starts with a word and a colon.</summary>
internal static class MailSyntax
{
    private static readonly string[] EverydayFields = ["from", "to", "cc", "subject", "date"];
    private static readonly string[] TechnicalFields =
    [
        "received",
        "return-path",
        "delivered-to",
        "message-id",
        "mime-version",
        "content-type",
        "content-transfer-encoding",
        "dkim-signature",
        "arc-seal",
    ];

    public static bool StartsMail(TextHead head)
    {
        var text = HasBareReturns(head.Text) ? head.Text.ToString().Replace('\r', '\n') : head.Text;
        return StartsHeaders(text) || Mail.SmtpTranscript.Starts(text);
    }

    /// <summary>Whether the headers, up to the empty line after them, end in carriage returns alone.</summary>
    public static bool HasBareReturns(ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        var feed = text.IndexOf('\n');
        return feed < 0 ? text.Contains('\r') : text[..feed].TrimEnd('\r').Contains("\r\r", StringComparison.Ordinal);
    }

    public static bool StartsHeaders(ReadOnlySpan<char> text)
    {
        var known = new HashSet<string>();
        var (lines, isRegular, hasAddress, isSettings) = (0, true, false, false);
        foreach (var range in text.Split('\n'))
        {
            var line = text[range].TrimEnd('\r');
            if (range.Start.Value == 0 && IsEnvelope(line))
            {
                continue;
            }

            if (line.IsEmpty)
            {
                break;
            }

            if (FieldOf(line) is { } field)
            {
                if (IsKnown(field))
                {
                    known.Add(field);
                }

                // A mail's writer gives capitals to the headers that it makes up. YAML has none.
                hasAddress |= field is "from" or "to" or "cc" && line.Contains('@');
                isSettings |= !IsKnown(field) && char.IsAsciiLetterLower(line[0]) && !field.Contains('-');
            }
            else if (lines == 0)
            {
                return false;
            }
            else
            {
                isRegular &= line[0] is ' ' or '\t';
            }

            lines++;
        }

        return known.Count >= 2 && ((isRegular && hasAddress && !isSettings) || known.Overlaps(TechnicalFields));
    }

    /// <summary>
    /// Whether a line is one that a mailbox puts before a mail: that of mbox, or the length in Apple's emlx.
    /// </summary>
    public static bool IsEnvelope(ReadOnlySpan<char> line)
    {
        const string Mbox = "From ";
        if (line.StartsWith(Mbox))
        {
            return !line[Mbox.Length..].TrimStart().StartsWith(':');
        }

        var digits = line.Trim();
        return !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>The name of the header that a line starts, in lower case.</summary>
    public static string? FieldOf(ReadOnlySpan<char> line)
    {
        var name = line[..Math.Max(0, line.IndexOf(':'))];
        return name.IsEmpty || name.ContainsAnyExceptInRange('!', '~') ? null : name.ToString().ToLowerInvariant();
    }

    public static bool IsKnown(string field) => EverydayFields.Contains(field) || TechnicalFields.Contains(field);
}
