using System.Text;
using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>Collects the decoded headers of a mail and its parts as one text.</summary>
internal sealed class MailHeaders(IEnumerable<string> looseLines)
{
    private readonly StringBuilder _text = new();

    public static string? SubjectOf(MimeMessage mail)
    {
        var subjects = mail
            .Headers.Where(header => header.Id == HeaderId.Subject)
            .Select(header => header.Value)
            .ToArray();
        return subjects.Length > 0 ? string.Join('\n', subjects) : null;
    }

    public static KeyValuePair<string, string>[] PairsOf(MimeMessage mail) =>
        [
            .. mail
                .Headers.Concat(mail.Body?.Headers ?? [])
                .Select(header => KeyValuePair.Create(header.Field, header.Value)),
        ];

    public void Add(MimeMessage mail)
    {
        // Outlook repeats the subject as the thread's topic.
        var topic = mail.Headers.FirstOrDefault(header =>
            header.Field.Equals("Thread-Topic", StringComparison.OrdinalIgnoreCase)
        );
        var repeat =
            topic is not null && SubjectOf(mail)?.Contains(topic.Value, StringComparison.Ordinal) == true
                ? topic
                : null;
        foreach (var header in mail.Headers.Where(header => header.Id != HeaderId.Subject && header != repeat))
        {
            Add(header);
        }
    }

    /// <summary>A file name is given once and decoded, though up to three headers have it.</summary>
    public void Add(MimeEntity entity)
    {
        var name = entity.ContentDisposition?.FileName ?? entity.ContentType.Name;
        foreach (var header in entity.Headers)
        {
            var mayHoldName = header.Id is HeaderId.ContentType or HeaderId.ContentDisposition || header.Value == name;
            if (name is null || !mayHoldName)
            {
                Add(header);
            }
        }

        if (name is not null)
        {
            var parameters = entity.ContentType.Parameters.Concat(entity.ContentDisposition?.Parameters ?? []);
            _text.AppendJoin('\n', parameters.Select(parameter => parameter.Value).Distinct()).Append('\n');
        }
    }

    public override string ToString() => _text + string.Join('\n', looseLines);

    private void Add(Header header)
    {
        // MimeKit keeps some lines that are no headers as fields. Those are among the loose lines.
        var field = Encoding.UTF8.GetString(header.RawField);
        if (MailSyntax.FieldOf(field + ':') is not null)
        {
            _text.Append(field).Append(": ").Append(header.Value).Append('\n');
        }
    }
}
