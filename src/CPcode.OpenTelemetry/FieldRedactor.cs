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
        if (fields.TrueForAll(IsPlain) || PassesScreen(fields))
        {
            return null;
        }

        var values = new NamedValues(redactor);
        foreach (var field in fields)
        {
            values.Add(field.Key, WithMessagesRedacted(field), IsPlain(field));
        }

        values.Redact();
        Field[] redacted = [.. fields.Zip(values.All, (field, value) => new Field(RedactKey(field.Key), value.Safe))];
        return redacted.SequenceEqual(fields) ? null : redacted;

        bool IsPlain(Field field) => plain.ContainsName(field.Key) && plain.Contains(field.Text);

        string RedactKey(string key) => plain.Contains(key) ? key : redactor.Redact(key);
    }

    /// <summary>
    /// The rest of a line that starts with an exception's type, as in <c>System.IO.IOException: text</c>.
    /// </summary>
    [GeneratedRegex(@"(?<=Exception(?: \(\w+\))?: ).+")]
    private static partial Regex ExceptionMessage();

    private bool PassesScreen(List<Field> fields)
    {
        var screen = new EntryScreen(redactor, stackalloc char[EntryScreen.BufferLength]);
        foreach (var field in fields)
        {
            if (!screen.TryAdd(field.Key, field.Text))
            {
                return false;
            }
        }

        return screen.IsClean();
    }

    /// <summary>
    /// In a stack trace, a type's name would pass for the label of its message, and could set a finding aside.
    /// </summary>
    private string WithMessagesRedacted(Field field) =>
        field.Key == "exception.stacktrace"
            ? ExceptionMessage().Replace(field.Text, message => redactor.Redact(message.Value))
            : field.Text;
}
