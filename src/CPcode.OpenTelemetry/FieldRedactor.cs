using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.OpenTelemetry;

/// <summary>Redacts the texts of one span: each under its key, and then all together as lines of <c>key: text</c>.</summary>
/// <example>Only the second step finds <c>cvv: 482</c>, which counts beside a card in another tag.</example>
internal sealed partial class FieldRedactor(CpRedactor redactor)
{
    private const string StackTraceKey = "exception.stacktrace";

    private readonly CleanFields _clean = new(redactor.Scanner);

    /// <summary>The redacted fields in their order, or null where all are clean.</summary>
    public Field[]? Redact(List<Field> fields)
    {
        Field[]? redacted = null;
        var lines = new StringBuilder(512);
        var known = _clean.Current;
        for (var index = 0; index < fields.Count; index++)
        {
            var field = fields[index];
            if (field.Text.Length > 0)
            {
                lines.Append(field.Key).Append(SeparatorAfter(field.Key)).Append(field.Text).Append('\n');
            }

            if (known.Has(field))
            {
                continue;
            }

            var safe = new Field(RedactKey(field.Key, known), RedactAlone(field));
            if (safe == field)
            {
                known.Add(field);
            }
            else
            {
                (redacted ??= [.. fields])[index] = safe;
            }
        }

        var isClean = redacted is null && redactor.Scanner.ScanUnlessClean(lines.ToString(), "") is null;
        return isClean ? null : RedactTogether(fields, redacted ?? [.. fields]);
    }

    private static string SeparatorAfter(string key) => key.Length > 0 ? ": " : "";

    /// <summary>The rest of a line that starts with an exception's type, as in <c>System.IO.IOException: text</c>.</summary>
    [GeneratedRegex(@"(?<=Exception(?: \(\w+\))?: ).+")]
    private static partial Regex ExceptionMessage();

    private string RedactKey(string key, CleanFields.Generation known)
    {
        var safe = known.Has(new("", key)) ? key : redactor.Redact(key);
        if (safe == key)
        {
            known.Add(new("", key));
        }

        return safe;
    }

    private string RedactAlone(Field field)
    {
        // In a stack trace, a type's name would pass for the label of its message, and could set a finding aside.
        var text =
            field.Key == StackTraceKey
                ? ExceptionMessage().Replace(field.Text, message => redactor.Redact(message.Value))
                : field.Text;
        return text.Length == 0 ? text : redactor.Redact(text, field.Key);
    }

    private Field[] RedactTogether(List<Field> fields, Field[] redacted)
    {
        // What is hidden already is still evidence for its neighbours, so such a field has a line in both forms.
        List<string> parts = [];
        List<(int Field, int Original, int Safe)> places = [];
        foreach (var (index, (key, text)) in fields.Index())
        {
            if (redacted[index].Text is { Length: > 0 } safe && safe != CpRedactor.Withheld)
            {
                var original = AddLine(key, text);
                places.Add((index, original, safe == text ? original : AddLine(key, safe)));
            }
        }

        var shown = redactor.RedactJoined([.. parts]);
        foreach (var (index, original, safe) in places)
        {
            // Without news, the first result stays. A second redaction would hash a hash.
            if (shown[original] != parts[original] && shown[original] != parts[safe])
            {
                redacted[index] = redacted[index] with { Text = shown[safe] };
            }
        }

        return redacted;

        int AddLine(string key, string text)
        {
            parts.AddRange(key + SeparatorAfter(key), text, "\n");
            return parts.Count - 2;
        }
    }
}
