using System.Globalization;
using Serilog.Core;
using Serilog.Events;
using Serilog.Parsing;

namespace CPcode.Serilog;

/// <summary>Passes a clean event on as it is, and a redacted copy of any other.</summary>
internal sealed class RedactingSink(ILogEventSink inner, CpRedactor redactor) : ILogEventSink
{
    private readonly PropertyRedactor _properties = new(redactor);

    public void Emit(LogEvent logEvent)
    {
        var properties = logEvent.Properties.ToDictionary(
            entry => entry.Key,
            entry => _properties.Redact(entry.Value, entry.Key)
        );
        var template = RedactMessage(logEvent.MessageTemplate, properties);
        var exception = logEvent.Exception is { } thrown ? redactor.Redact(thrown) : null;
        var isClean =
            template == logEvent.MessageTemplate
            && exception == logEvent.Exception
            && properties.All(entry => ReferenceEquals(entry.Value, logEvent.Properties[entry.Key]));
        inner.Emit(
            isClean
                ? logEvent
                : new(
                    logEvent.Timestamp,
                    logEvent.Level,
                    exception,
                    template,
                    properties.Select(entry => new LogEventProperty(entry.Key, entry.Value)),
                    logEvent.TraceId ?? default,
                    logEvent.SpanId ?? default
                )
        );
    }

    /// <summary>A string is taken without its quotes, as most sinks show it.</summary>
    private static string TextOf(MessageTemplateToken token, Dictionary<string, LogEventPropertyValue> properties)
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

    /// <summary>The template's words may be what gives a value away, so the message is checked as a whole too.</summary>
    private MessageTemplate RedactMessage(
        MessageTemplate template,
        Dictionary<string, LogEventPropertyValue> properties
    )
    {
        var tokens = template.Tokens.ToArray();
        var texts = Array.ConvertAll(tokens, token => TextOf(token, properties));
        var shown = redactor.RedactJoined(texts);
        var hasNewWords = false;
        for (var index = 0; index < tokens.Length; index++)
        {
            if (shown[index] == texts[index])
            {
                continue;
            }

            if (tokens[index] is PropertyToken hole && properties.ContainsKey(hole.PropertyName))
            {
                properties[hole.PropertyName] = new ScalarValue(shown[index]);
            }
            else
            {
                tokens[index] = new TextToken(shown[index]);
                hasNewWords = true;
            }
        }

        return hasNewWords ? new(string.Concat(tokens.Select(Source)), tokens) : template;

        static string? Source(MessageTemplateToken token) =>
            token is TextToken words ? words.Text.Replace("{", "{{").Replace("}", "}}") : token.ToString();
    }
}
