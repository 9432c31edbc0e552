using System.Text;
using CPcode;
using MimeKit;

namespace MailCheck;

/// <summary>Turns a mail file into the <c>global:</c> variables that rules read.</summary>
internal static class Mail
{
    static Mail() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <returns>The parts that are not text, and that the rules therefore do not see.</returns>
    public static List<string> Load(string path, CpHostVariables variables)
    {
        using var message = MimeMessage.Load(path);
        var recipients = message.To.Mailboxes.Concat(message.Cc.Mailboxes).Concat(message.Bcc.Mailboxes);
        var parts = Leaves(message).ToList();

        variables["DESTS"] = CpList.Create([.. recipients.Select(mailbox => mailbox.Address)]);
        variables["SUBJECT"] = message.Subject;
        variables["BODY"] = string.Join(
            "\n",
            parts.OfType<TextPart>().Select(part => part.Text).Prepend(message.Subject)
        );
        return [.. parts.Where(part => part is not TextPart).Select(part => part.ContentType.MimeType)];
    }

    private static IEnumerable<MimeEntity> Leaves(MimeMessage message) =>
        message.BodyParts.SelectMany(part => part is MessagePart { Message: { } inner } ? Leaves(inner) : [part]);
}
