using System.Diagnostics;
using System.Net;

namespace CPcode.OpenTelemetry;

/// <summary>Redacts baggage, on a span and in the header that carries it to another service.</summary>
internal sealed class BaggageRedactor(CpRedactor redactor)
{
    private readonly FieldRedactor _fields = new(redactor);

    /// <summary>A span shows its ancestors' baggage as its own, so that is redacted where it was set.</summary>
    public void Redact(Activity span)
    {
        if (!span.Baggage.Any())
        {
            return;
        }

        var items = span.Baggage.Select(item => new Field(item.Key, item.Value ?? "")).ToList();
        if (_fields.Redact(items) is not { } redacted)
        {
            return;
        }

        // The span's own items come first, and then each ancestor's.
        var next = 0;
        for (var owner = span; owner is not null; owner = owner.Parent)
        {
            var end = items.Count - (owner.Parent?.Baggage.Count() ?? 0);
            if (!redacted[next..end].SequenceEqual(items[next..end]))
            {
                items[next..end].ForEach(item => owner.SetBaggage(item.Key, null));
                Array.ForEach(redacted[next..end], item => owner.AddBaggage(item.Key, item.Text));
            }

            next = end;
        }
    }

    /// <summary>
    /// Redacts a header if it carries baggage, such as <c>card=4111%201111%201111%201111,tenant=7</c>.
    /// </summary>
    public string RedactHeader(string name, string value)
    {
        var isBaggage =
            name.Equals("baggage", StringComparison.OrdinalIgnoreCase)
            || name.Equals("Correlation-Context", StringComparison.OrdinalIgnoreCase);
        if (!isBaggage)
        {
            return value;
        }

        var members = value.Split(',', StringSplitOptions.TrimEntries);
        var items = members
            .Select(member => member.Split('=', 2, StringSplitOptions.TrimEntries))
            .Select(pair => new Field(Decode(pair[0]), Decode(pair.ElementAtOrDefault(1) ?? "")))
            .ToList();
        if (_fields.Redact(items) is not { } redacted)
        {
            return value;
        }

        return string.Join(',', redacted.Select((item, index) => item == items[index] ? members[index] : Encode(item)));

        // Older propagators write a space as a plus.
        static string Decode(string text) => WebUtility.UrlDecode(text);

        static string Encode(Field item) => $"{Uri.EscapeDataString(item.Key)}={Uri.EscapeDataString(item.Text)}";
    }
}
