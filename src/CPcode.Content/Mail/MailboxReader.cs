using System.Text;

namespace CPcode.Content.Mail;

/// <summary>Reads a file of one mail or many.</summary>
internal static class MailboxReader
{
    public static IEnumerable<CpMessage> ReadMessages(Input input, BeginMessage begin) =>
        Split(input, begin(size: 0).Options).Select(raw => ToMessage(raw, begin(raw.Bytes.Count).At(raw.Place)));

    public static IEnumerable<CpPart> ReadParts(Input input, ReadContext context) =>
        context.ReadEach(Split(input, context.Options), raw =>
            PartsOf(
                raw,
                ParsedMail.Parse(raw, context.Options.LegacyEncoding),
                withSubject: true,
                context.At(raw.Place)
            )
        );

    private static IEnumerable<RawMail> Split(Input input, CpContentOptions options)
    {
        var wide = TextBytes.MarkedEncoding(input.Head);
        var utf8 = wide is null ? input : Encoding.CreateTranscodingStream(input, wide, Encoding.UTF8, leaveOpen: true);
        var hasBareReturns = MailSyntax.HasBareReturns((wide ?? Encoding.UTF8).GetString(input.Head));
        return new MailSplitter(hasBareReturns ? new LineFeedStream(utf8) : utf8, options).Split();
    }

    private static CpMessage ToMessage(RawMail raw, ReadContext context)
    {
        var parsed = ParsedMail.Parse(raw, context.Options.LegacyEncoding);
        var parts = PartsOf(raw, parsed, withSubject: false, context);
        if (parsed.Mail?.Message is not { } mail)
        {
            return new() { Size = raw.Bytes.Count, Parts = parts };
        }

        var to = Recipients.InBothForms(Recipients.In(mail, Recipients.ToFields));
        var cc = Recipients.InBothForms(Recipients.In(mail, Recipients.CcFields));

        // Whom a session names and the headers do not gets a blind copy.
        var unlisted = SmtpTranscript
            .RecipientsIn(raw.Envelope)
            .Except([.. to ?? [], .. cc ?? []], StringComparer.OrdinalIgnoreCase);
        return new()
        {
            Name = raw.Place,
            Sender = Recipients.SenderOf(mail),
            To = to,
            Cc = cc,
            Bcc = Recipients.InBothForms(Recipients.In(mail, Recipients.BccFields).Concat(unlisted)),
            Subject = MailHeaders.SubjectOf(mail),
            Headers = MailHeaders.PairsOf(mail),
            Protocol = "SMTP",
            Size = raw.Bytes.Count,
            Parts = parts,
        };
    }

    private static IEnumerable<CpPart> PartsOf(
        RawMail raw,
        (ParsedMail? Mail, Problem? Problem) parsed,
        bool withSubject,
        ReadContext context
    )
    {
        var parts = context.Guard(() =>
            parsed.Mail is not { } mail
                ? PlainText.Read(new(raw.Open()), context).Append(context.Unreadable("", parsed.Problem!))
                : new MailReader(context).Read(mail.Message, [raw.Envelope, .. mail.StrayLines], withSubject)
        );
        return context.WithProblem(parts, raw.Problem);
    }
}
