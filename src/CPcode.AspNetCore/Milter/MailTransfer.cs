using CPcode.Content.Mail;

namespace CPcode.AspNetCore;

/// <summary>A mail with its envelope, which says where it really goes.</summary>
internal sealed class MailTransfer(ArraySegment<byte> mail, string sender, List<string> recipients, ContentReader files)
    : ITransfer
{
    public bool IsQuick => false;

    public bool IsRequest => false;

    // A changed mail would lose its signatures.
    public bool CanBeRedacted => false;

    public CpMessage Read(Inspection inspection)
    {
        // The parts must be scanned before the enumeration goes on, and so after this returns.
        var messages = inspection.Own(files.ReadMail(mail, inspection).GetEnumerator());
        var shown = messages.MoveNext() ? messages.Current : new();
        var all = Recipients.InBothForms(recipients) ?? [];
        var to = all.Intersect(shown.To ?? [], StringComparer.OrdinalIgnoreCase).ToList();
        var cc = all.Intersect(shown.Cc ?? [], StringComparer.OrdinalIgnoreCase).Except(to).ToList();
        var bcc = all.Except(to).Except(cc).ToList();
        return new()
        {
            Sender = Recipients.WithAsciiDomain(sender),
            To = to is [] ? null : to,
            Cc = cc is [] ? null : cc,
            Bcc = bcc is [] ? null : bcc,
            Subject = shown.Subject,
            Headers = shown.Headers,
            Protocol = "SMTP",
            Size = mail.Count,
            Parts = PartsOf(shown, messages),
        };
    }

    public ITransfer? Redact(Decision decision, GuardSettings settings) => null;

    private static IEnumerable<CpPart> PartsOf(CpMessage first, IEnumerator<CpMessage> further)
    {
        foreach (var part in first.Parts)
        {
            yield return part;
        }

        // A body may hold what looks like the next mail of a mailbox.
        while (further.MoveNext())
        {
            foreach (var part in further.Current.Parts.Prepend(new("subject", further.Current.Subject ?? "")))
            {
                yield return part;
            }
        }
    }
}
