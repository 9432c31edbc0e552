using System.Text.RegularExpressions;
using CPcode.Redaction;

namespace CPcode.OpenTelemetry;

/// <summary>Redacts the keys and texts of one span together, as a log entry's values are.</summary>
internal sealed partial class FieldRedactor(CpRedactor redactor)
{
    public PlainTexts Plain => field?.Rules == redactor.Scanner.RuleSet ? field : field = new(redactor.Scanner);

    /// <summary>The redacted fields in their order, or null where all are clean.</summary>
    public Field[]? Redact(List<Field> fields)
    {
        var plain = Plain;
        foreach (var (key, text) in fields)
        {
            if (!plain.Contains(key) || !plain.Contains(text))
            {
                return RedactInFull(fields);
            }
        }

        return null;
    }

    /// <summary>The rest of a line that starts with an exception's type, as in <c>System.IO.IOException: text</c>.</summary>
    [GeneratedRegex(@"(?<=Exception(?: \(\w+\))?: ).+")]
    private static partial Regex ExceptionMessage();

    private Field[]? RedactInFull(List<Field> fields)
    {
        var values = new NamedValues(redactor);
        var texts = fields.ConvertAll(field => values.Add(field.Key, WithMessagesRedacted(field)));
        values.Redact();
        Field[] redacted = [.. fields.Zip(texts, (field, text) => new Field(RedactKey(field.Key), text.Safe))];
        return redacted.SequenceEqual(fields) ? null : redacted;
    }

    private string RedactKey(string key) => Plain.Contains(key) ? key : redactor.Redact(key);

    /// <summary>In a stack trace, a type's name would pass for the label of its message, and could set a finding aside.</summary>
    private string WithMessagesRedacted(Field field) =>
        field.Key == "exception.stacktrace"
            ? ExceptionMessage().Replace(field.Text, message => redactor.Redact(message.Value))
            : field.Text;
}
