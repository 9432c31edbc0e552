using System.Text;
using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>Reads a file of one mail or many.</summary>
internal static class MailboxReader
{
    public static IEnumerable<CpMessage> ReadMessages(
        Input input,
        CpContentOptions options,
        Func<long, ReadContext> beginMessage
    ) => Split(input, options).Select(raw => ToMessage(raw, beginMessage(raw.Bytes.Count).At(raw.Place)));

    public static IEnumerable<CpPart> ReadParts(Input input, ReadContext context) =>
        context.ReadEach(Split(input, context.Options), raw =>
            PartsOf(raw, ParsedMail.Parse(raw), withSubject: true, context.At(raw.Place))
        );

    private static IEnumerable<RawMail> Split(Input input, CpContentOptions options)
    {
        var wide = WideText.EncodingOf(input.Head);
        return new MailSplitter(
            wide is null ? input : Encoding.CreateTranscodingStream(input, wide, Encoding.UTF8, leaveOpen: true),
            options
        ).Split();
    }

    private static CpMessage ToMessage(RawMail raw, ReadContext context)
    {
        var parsed = ParsedMail.Parse(raw);
        var parts = PartsOf(raw, parsed, withSubject: false, context);
        return parsed.Mail?.Message is not { } mail
            ? new() { Parts = parts }
            : new()
            {
                Name = raw.Place,
                Sender = (mail.From.Mailboxes.FirstOrDefault() ?? mail.Sender)?.Address,
                To = AddressesOf(mail.To),
                Cc = AddressesOf(mail.Cc),
                Bcc = AddressesOf(mail.Bcc),
                Subject = MailHeaders.SubjectOf(mail),
                Headers =
                [
                    .. mail
                        .Headers.Concat(mail.Body?.Headers ?? [])
                        .Select(header => KeyValuePair.Create(header.Field, header.Value)),
                ],
                Protocol = "SMTP",
                Parts = parts,
            };
    }

    private static string[]? AddressesOf(InternetAddressList list) =>
        list.Count == 0 ? null : [.. list.Mailboxes.Select(mailbox => mailbox.Address)];

    private static IEnumerable<CpPart> PartsOf(
        RawMail raw,
        (ParsedMail? Mail, string? Problem) parsed,
        bool withSubject,
        ReadContext context
    )
    {
        var parts = context.Guard(() =>
            parsed.Mail is not { } mail
                ? PlainText.Read(new(raw.Open()), context).Append(context.Unreadable("", parsed.Problem!))
                : new MailReader(context).Read(mail.Message, [raw.Envelope, .. mail.StrayLines], withSubject)
        );
        return raw.Problem is null ? parts : parts.Append(context.Unreadable("", raw.Problem));
    }
}
