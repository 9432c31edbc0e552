using System.Diagnostics;
using System.Globalization;
using CPcode.Redaction;
using OpenTelemetry;

namespace CPcode.OpenTelemetry;

/// <summary>Redacts a span in place as it ends. One that cannot be redacted is not exported.</summary>
internal sealed class RedactingProcessor(CpRedactor redactor, Lazy<CpRedactor> ofPrompts) : BaseProcessor<Activity>
{
    private const string EarlierPass = "CPcode.Redaction";

    private readonly FieldRedactor _fields = new(redactor);
    private readonly BaggageRedactor _baggage = new(redactor);

    public override void OnEnd(Activity data)
    {
        try
        {
            ModelMessages.Redact(data, ofPrompts);
            if (!IsPlain(data, redactor.PlainTexts))
            {
                RedactTexts(data);
            }

            _baggage.Redact(data);
        }
#pragma warning disable CA1031 // Whatever failed, the span must stay behind and the app must go on.
        catch (Exception)
#pragma warning restore CA1031
        {
            data.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
        }
    }

    /// <summary>
    /// Whether a span is of the usual kind, with only names and simple tags, none with a label or a hit.
    /// </summary>
    private static bool IsPlain(Activity span, PlainTexts plain)
    {
        var hasMore =
            span.StatusDescription is not null
            || span.TraceStateString is not null
            || span.EnumerateEvents().MoveNext()
            || span.EnumerateLinks().MoveNext();
        if (hasMore || !plain.Contains(span.DisplayName) || !plain.Contains(span.OperationName))
        {
            return false;
        }

        foreach (ref var tag in span.EnumerateTagObjects())
        {
            var text = tag.Value switch
            {
                string value => value,
                int number => number.ToString(CultureInfo.InvariantCulture),
                bool => "",
                _ => null,
            };
            if (text is null || !plain.Contains(tag.Key) || !plain.Contains(text))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// One walk gathers the texts, so that they are checked together. A second writes back what changed.
    /// </summary>
    private void RedactTexts(Activity span)
    {
        List<Field> fields = new(16);
        new SpanWalker(redactor, field =>
        {
            fields.Add(field);
            return field;
        }).Walk(span);

        // If the span was redacted before another processor, those results stay, and their originals are evidence.
        var earlier = span.GetCustomProperty(EarlierPass) is Pass pass && pass.Redactor == redactor ? pass : null;
        fields.AddRange(earlier?.Originals.Values ?? Enumerable.Empty<Field>());
        if (_fields.Redact(fields) is not { } redacted)
        {
            return;
        }

        var (next, originals) = (0, new Dictionary<Field, Field>(earlier?.Originals ?? []));
        new SpanWalker(redactor, field =>
        {
            var safe =
                field == fields[next]
                    ? redacted[next++]
                    : throw new InvalidOperationException("The span changed after it had ended.");
            if (safe == field || earlier?.Originals.ContainsKey(field) == true)
            {
                return field;
            }

            originals[safe] = field;
            return safe;
        }).Walk(span);
        span.SetCustomProperty(EarlierPass, new Pass(redactor, originals));
    }

    /// <summary>What a redactor has changed in a span: the original of each redacted field.</summary>
    private sealed record Pass(CpRedactor Redactor, Dictionary<Field, Field> Originals);
}
