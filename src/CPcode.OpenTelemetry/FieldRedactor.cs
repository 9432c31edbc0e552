using System.Text.RegularExpressions;
using CPcode.Redaction;

namespace CPcode.OpenTelemetry;

/// <summary>Redacts the keys and texts of one span together, as a log entry's values are.</summary>
internal sealed partial class FieldRedactor(CpRedactor redactor)
{
    private readonly FieldScreen _screen = new(redactor);

    /// <summary>The redacted fields in their order, or null where all are clean.</summary>
    public Field[]? Redact(List<Field> fields) => _screen.Clears(fields) ? null : RedactInFull(fields);

    /// <summary>The rest of a line that starts with an exception's type, as in <c>System.IO.IOException: text</c>.</summary>
    [GeneratedRegex(@"(?<=Exception(?: \(\w+\))?: ).+")]
    private static partial Regex ExceptionMessage();

    private Field[]? RedactInFull(List<Field> fields)
    {
        var values = new NamedValues(redactor);
        var texts = fields.ConvertAll(field => values.Add(field.Key, WithMessagesRedacted(field)));
        var keys = fields.Select(field => field.Key).Distinct().ToDictionary(key => key, redactor.Redact);
        values.Redact();
        Field[] redacted = [.. fields.Zip(texts, (field, text) => new Field(keys[field.Key], text.Safe))];
        return redacted.SequenceEqual(fields) ? null : redacted;
    }

    /// <summary>In a stack trace, a type's name would pass for the label of its message, and could set a finding aside.</summary>
    private string WithMessagesRedacted(Field field) =>
        field.Key == "exception.stacktrace"
            ? ExceptionMessage().Replace(field.Text, message => redactor.Redact(message.Value))
            : field.Text;
}
