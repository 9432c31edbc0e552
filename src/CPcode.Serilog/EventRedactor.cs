using System.Globalization;
using CPcode.Redaction;
using Serilog.Events;
using Serilog.Parsing;
using Properties = System.Collections.Generic.Dictionary<string, Serilog.Events.LogEventPropertyValue>;

namespace CPcode.Serilog;

/// <summary>
/// Redacts an event's template and properties alike, so that neither shows what only the other gave away.
/// </summary>
internal sealed class EventRedactor(CpRedactor redactor)
{
    public static LogEvent Copy(
        LogEvent logEvent,
        Exception? exception,
        MessageTemplate template,
        Properties properties
    ) =>
        new(
            logEvent.Timestamp,
            logEvent.Level,
            exception,
            template,
            properties.Select(entry => new LogEventProperty(entry.Key, entry.Value)),
            logEvent.TraceId ?? default,
            logEvent.SpanId ?? default
        );

    /// <summary>The event itself where it is clean.</summary>
    public LogEvent Redact(LogEvent logEvent) =>
        logEvent.Exception is null && PassesScreen(logEvent) ? logEvent : RedactInFull(logEvent);

    private static bool TryAdd(ref EntryScreen screen, string name, LogEventPropertyValue value)
    {
        if (value is not StructureValue structure)
        {
            return value is ScalarValue scalar && screen.TryAdd(name, scalar.Value);
        }

        var fits = screen.TryAdd(name, null);
        foreach (var member in structure.Properties)
        {
            fits = fits && TryAdd(ref screen, member.Name, member.Value);
        }

        return fits;
    }

    /// <summary>A string is taken without its quotes, as most sinks show it.</summary>
    private static string TextOf(
        MessageTemplateToken token,
        IReadOnlyDictionary<string, LogEventPropertyValue> properties
    )
    {
        if (
            token is PropertyToken hole
            && properties.GetValueOrDefault(hole.PropertyName) is ScalarValue { Value: string text }
        )
        {
            return text;
        }

        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        token.Render(properties, writer, CultureInfo.InvariantCulture);
        return writer.ToString();
    }

    private static MessagePart PartOf(MessageTemplateToken token, LogEvent logEvent, Properties redacted)
    {
        var text = TextOf(token, logEvent.Properties);
        if (token is not PropertyToken { PropertyName: var name } || !redacted.TryGetValue(name, out var safe))
        {
            return new(text);
        }

        return new(text, name, ReferenceEquals(safe, logEvent.Properties[name]) ? null : TextOf(token, redacted));
    }

    /// <summary>Gives the template, and hides in the properties what only its words gave away.</summary>
    private static MessageTemplate RedactMessage(LogEvent logEvent, Properties properties, NamedValues values)
    {
        var tokens = logEvent.MessageTemplate.Tokens.ToArray();
        var parts = Array.ConvertAll(tokens, token => PartOf(token, logEvent, properties));
        var shown = values.RedactMessage(parts);
        var hasNewWords = false;
        foreach (var (index, part) in parts.Index())
        {
            if (shown[index] == (part.Redacted ?? part.Text))
            {
                continue;
            }

            if (part.Name.Length > 0)
            {
                properties[part.Name] = new ScalarValue(shown[index]);
            }
            else
            {
                tokens[index] = new TextToken(shown[index]);
                hasNewWords = true;
            }
        }

        return hasNewWords ? new(string.Concat(tokens.Select(Source)), tokens) : logEvent.MessageTemplate;

        static string? Source(MessageTemplateToken token) =>
            token is TextToken words ? words.Text.Replace("{", "{{").Replace("}", "}}") : token.ToString();
    }

    private bool PassesScreen(LogEvent logEvent)
    {
        var screen = new EntryScreen(redactor, stackalloc char[EntryScreen.BufferLength]);
        var (properties, fits) = (logEvent.Properties, true);
        foreach (var token in logEvent.MessageTemplate.Tokens)
        {
            fits =
                fits
                && token switch
                {
                    TextToken words => screen.TryWrite(words.Text),
                    PropertyToken { Format: null, Alignment: null } hole
                        when properties.GetValueOrDefault(hole.PropertyName) is ScalarValue scalar => screen.TryWrite(
                        scalar.Value
                    ),
                    _ => screen.TryWrite(TextOf(token, properties)),
                };
        }

        foreach (var (name, value) in properties)
        {
            fits = fits && TryAdd(ref screen, name, value);
        }

        return fits && screen.IsClean();
    }

    private LogEvent RedactInFull(LogEvent logEvent)
    {
        var values = new NamedValues(redactor);
        var reader = new PropertyReader(values);
        var reads = logEvent.Properties.ToDictionary(entry => entry.Key, entry => reader.Read(entry.Value, entry.Key));
        values.Redact();
        var properties = reads.ToDictionary(entry => entry.Key, entry => entry.Value());
        var template = RedactMessage(logEvent, properties, values);
        var exception = logEvent.Exception is { } thrown ? redactor.Redact(thrown) : null;
        var isClean =
            template == logEvent.MessageTemplate
            && exception == logEvent.Exception
            && properties.All(entry => ReferenceEquals(entry.Value, logEvent.Properties[entry.Key]));
        return isClean ? logEvent : Copy(logEvent, exception, template, properties);
    }
}
