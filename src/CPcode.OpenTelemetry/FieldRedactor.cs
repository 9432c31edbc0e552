using System.Text.RegularExpressions;
using CPcode.Redaction;

namespace CPcode.OpenTelemetry;

/// <summary>Redacts the keys and texts of one span together, as a log entry's values are.</summary>
internal sealed partial class FieldRedactor(CpRedactor redactor)
{
    /// <summary>The redacted fields in their order, or null where all are clean.</summary>
    public Field[]? Redact(List<Field> fields)
    {
        var plain = redactor.PlainTexts;
        var arePlain = fields.ConvertAll(field => plain.Contains(field.Key) && plain.Contains(field.Text));
        if (!arePlain.Contains(false))
        {
            return null;
        }

        var values = new NamedValues(redactor);
        foreach (var (field, isPlain) in fields.Zip(arePlain))
        {
            values.Add(field.Key, WithMessagesRedacted(field), isPlain);
        }

        values.Redact();
        Field[] redacted = [.. fields.Zip(values.All, (field, value) => new Field(RedactKey(field.Key), value.Safe))];
        return redacted.SequenceEqual(fields) ? null : redacted;

        string RedactKey(string key) => plain.Contains(key) ? key : redactor.Redact(key);
    }

    /// <summary>The rest of a line that starts with an exception's type, as in <c>System.IO.IOException: text</c>.</summary>
    [GeneratedRegex(@"(?<=Exception(?: \(\w+\))?: ).+")]
    private static partial Regex ExceptionMessage();

    /// <summary>In a stack trace, a type's name would pass for the label of its message, and could set a finding aside.</summary>
    private string WithMessagesRedacted(Field field) =>
        field.Key == "exception.stacktrace"
            ? ExceptionMessage().Replace(field.Text, message => redactor.Redact(message.Value))
            : field.Text;
}
