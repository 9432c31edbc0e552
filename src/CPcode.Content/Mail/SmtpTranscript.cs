namespace CPcode.Content.Mail;

/// <summary>
/// Knows the record of an SMTP session, in which each mail lies between a DATA command and a line with a dot.
/// </summary>
internal static class SmtpTranscript
{
    private const string RecipientCommand = "RCPT TO:";

    private static readonly string[] Openings = ["220 ", "220-", "EHLO ", "HELO ", "LHLO ", "MAIL FROM:"];

    public static bool Starts(ReadOnlySpan<char> text)
    {
        if (!HasOpening(text))
        {
            return false;
        }

        var isAfterData = false;
        foreach (var range in text.Split('\n'))
        {
            if (isAfterData && !IsGoAhead(text[range]))
            {
                return MailSyntax.StartsHeaders(text[range.Start..]);
            }

            isAfterData |= IsData(text[range]);
        }

        return false;
    }

    public static bool IsData(ReadOnlySpan<char> line) =>
        line.Trim().Equals("DATA", StringComparison.OrdinalIgnoreCase);

    public static bool IsGoAhead(ReadOnlySpan<char> line) => line.StartsWith("354");

    public static IEnumerable<string> RecipientsIn(string commands) =>
        commands
            .Split('\n')
            .Where(line => line.StartsWith(RecipientCommand, StringComparison.OrdinalIgnoreCase))
            .SelectMany(line => Recipients.Parse(line[RecipientCommand.Length..].Split('>')[0].Replace('<', ' ')));

    private static bool HasOpening(ReadOnlySpan<char> text)
    {
        foreach (var opening in Openings)
        {
            if (text.StartsWith(opening, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
