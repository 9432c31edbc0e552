using System.Text;
using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>
/// The sender, recipients and headers of an Outlook item. One that came over the Internet has them twice.
/// </summary>
internal sealed class MapiEnvelope
{
    private const int CcType = 2;
    private const int BccType = 3;

    private readonly MapiItem _item;
    private readonly string _rawHeaders;
    private readonly ParsedMail? _transport;

    public MapiEnvelope(MapiItem item)
    {
        _item = item;
        _rawHeaders = string.Join('\n', item.Texts(MapiId.TransportHeaders));

        // Exchange puts a title above the headers.
        var headers = _rawHeaders.Split('\n').SkipWhile(line => MailSyntax.FieldOf(line) is null);
        var bytes = Encoding.UTF8.GetBytes(
            string.Join('\n', headers.TakeWhile(line => line is not ("" or "\r"))) + "\n\n"
        );
        _transport = _rawHeaders.Length == 0 ? null : ParsedMail.Parse(new("", bytes, "", null), legacy: null).Mail;
        var subjects = item.Texts(MapiId.Subject).Distinct().ToArray();
        Subject = subjects.Length > 0 ? string.Join('\n', subjects) : null;
    }

    public string? Subject { get; }

    private MimeMessage? Mail => _transport?.Message;

    public CpMessage ToMessage(IEnumerable<CpPart> parts)
    {
        var sender = SenderOf();
        var to = RecipientsOf(MapiId.DisplayTo, Recipients.ToFields, type => type is not (CcType or BccType));
        var cc = RecipientsOf(MapiId.DisplayCc, Recipients.CcFields, type => type == CcType);
        var bcc = RecipientsOf(MapiId.DisplayBcc, Recipients.BccFields, type => type == BccType);
        (string Field, string? Value)[] own =
        [
            ("From", sender),
            ("To", Join(to)),
            ("Cc", Join(cc)),
            ("Bcc", Join(bcc)),
            ("Subject", Subject),
        ];
        var ownHeaders = own.Where(header => header.Value is not null)
            .Select(header => KeyValuePair.Create(header.Field, header.Value!));
        return new()
        {
            Sender = sender,
            To = to,
            Cc = cc,
            Bcc = bcc,
            Subject = Subject,
            Headers = Mail is null ? [.. ownHeaders] : MailHeaders.PairsOf(Mail),
            Protocol = "SMTP",
            Parts = parts,
        };

        static string? Join(string[]? addresses) => addresses is null ? null : string.Join(", ", addresses);
    }

    /// <summary>The Internet headers, decoded, and without the subject that the item has.</summary>
    public string HeaderText()
    {
        if (_transport is null)
        {
            return _rawHeaders;
        }

        var lines = _rawHeaders.Split('\n');
        var title = lines.TakeWhile(line => MailSyntax.FieldOf(line) is null).ToArray();
        var rest = lines.Skip(title.Length).SkipWhile(line => line is not ("" or "\r"));
        var subject = MailHeaders.SubjectOf(_transport.Message) ?? "";
        var otherSubject = Subject?.Contains(subject, StringComparison.Ordinal) == true ? "" : subject;
        var headers = new MailHeaders([otherSubject, .. title, .. _transport.StrayLines, .. rest]);
        headers.Add(_transport.Message);
        if (_transport.Message.Body is { } body)
        {
            headers.Add(body);
        }

        return headers.ToString();
    }

    /// <summary>Within Exchange an address may be only a directory name, which is then given as it is.</summary>
    private static IEnumerable<string> AddressesOf(MapiItem recipient)
    {
        var names = recipient.Texts(MapiId.SmtpAddress, MapiId.Address, MapiId.DisplayName).ToArray();
        return Array.Find(names, IsSmtp) is { } address ? Recipients.Parse(address) : names.Take(1);
    }

    private static bool IsSmtp(string address) => address.Contains('@') && !address.StartsWith('/');

    private string? SenderOf()
    {
        var addresses = _item
            .Texts(MapiId.AuthorSmtpAddress, MapiId.AuthorAddress, MapiId.SenderSmtpAddress, MapiId.SenderAddress)
            .ToArray();
        return Array.Find(addresses, IsSmtp) is { } smtp
            ? Recipients.WithAsciiDomain(smtp)
            : Recipients.SenderOf(Mail) ?? addresses.FirstOrDefault();
    }

    private string[]? RecipientsOf(MapiId display, string[] fields, Func<int, bool> isOfType)
    {
        // The high bits are flags for sending again.
        var listed = _item.Recipients.Where(recipient => isOfType(recipient.Number(MapiId.RecipientType) & 0xF));
        var shown = _item.Recipients.Count == 0 ? _item.Texts(display).SelectMany(Recipients.Parse) : [];
        return Recipients.InBothForms(listed.SelectMany(AddressesOf).Concat(shown).Concat(Recipients.In(Mail, fields)));
    }
}
