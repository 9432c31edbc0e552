using System.Collections;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace CPcode.Extensions.Logging;

/// <summary>Redacts a message and its properties alike, so that neither shows what only the other gave away.</summary>
internal sealed class StateRedactor(CpRedactor redactor)
{
    private const string TemplateKey = "{OriginalFormat}";

    private readonly ValueRedactor _values = new(redactor);

    /// <summary>A redacted copy of a scope, or null where it is clean and cannot change.</summary>
    public object? RedactScope(object state)
    {
        if (ValueRedactor.PropertiesOf(state) is not { } properties)
        {
            var safe = _values.Redact(state, "");
            return ReferenceEquals(safe, state) ? null : safe;
        }

        // Providers read a scope at each later entry, and a dictionary may have gained a secret by then.
        var text = state.ToString() ?? "";
        return Redact(state, text) ?? (state is IDictionary or IList ? new RedactedState([.. properties], text) : null);
    }

    /// <summary>A redacted copy of an entry's state, or null where it is clean.</summary>
    public RedactedState? Redact(object? state, string message)
    {
        var properties = ValueRedactor.PropertiesOf(state);
        var changed = properties is null ? null : RedactEach(properties);
        var isClean = changed is null && ReferenceEquals(redactor.Redact(message), message);
        if (isClean && (properties is not null || IsClean(state)))
        {
            return null;
        }

        var original = properties ?? [];
        var copy = changed ?? [.. original];
        var template = copy.FindIndex(property => property is { Key: TemplateKey, Value: string });
        var parts = template < 0 ? null : Template.Split((string)copy[template].Value!, original);
        if (parts is null || string.Concat(parts.Select(part => part.Text)) != message)
        {
            return WithoutTemplate(original, copy, message);
        }

        var texts = parts.ConvertAll(part =>
            IsChanged(part.Property) ? ValueRedactor.TextOf(copy[part.Property].Value) : part.Text
        );
        var shown = redactor.RedactJoined([.. texts]);
        foreach (var (index, part) in parts.Index())
        {
            if (part.Property >= 0 && shown[index] != texts[index])
            {
                copy[part.Property] = new(copy[part.Property].Key, shown[index]);
            }
        }

        copy[template] = new(TemplateKey, Template.Join(parts, shown));
        return new(copy, redactor.Redact(string.Concat(shown)));

        bool IsChanged(int property) =>
            property >= 0 && !ReferenceEquals(copy[property].Value, original[property].Value);
    }

    private bool IsClean(object? value) => ReferenceEquals(_values.Redact(value, ""), value);

    /// <summary>The properties with their values redacted, or null where all are clean.</summary>
    private List<Property>? RedactEach(IReadOnlyList<Property> properties)
    {
        List<Property>? changed = null;
        for (var index = 0; index < properties.Count; index++)
        {
            var (name, value) = properties[index];
            var safe = name == TemplateKey ? value : _values.Redact(value, name);
            if (!ReferenceEquals(safe, value))
            {
                changed ??= [.. properties];
                changed[index] = new(name, safe);
            }
        }

        return changed;
    }

    /// <summary>Where the message's make-up is unknown, values and findings are matched by their text.</summary>
    private RedactedState WithoutTemplate(IReadOnlyList<Property> original, List<Property> copy, string message)
    {
        var findings = redactor.Scanner.Scan(message).Findings.Where(finding => finding.Length > 0).ToList();
        for (var index = 0; index < copy.Count; index++)
        {
            var (name, before) = (copy[index].Key, ValueRedactor.TextOf(original[index].Value));
            var after = ValueRedactor.TextOf(copy[index].Value);
            if (before.Length > 0 && before != after)
            {
                message = message.Replace(before, after, StringComparison.Ordinal);
            }

            var finding = findings.Find(found =>
                after.Contains(found.Text, StringComparison.Ordinal)
                || found.Text.Contains(after, StringComparison.Ordinal)
            );
            if (after.Length > 0 && (finding is not null || name == TemplateKey))
            {
                copy[index] = new(name, finding is null ? redactor.Redact(after) : $"[{finding.Rule.Name}]");
            }
        }

        return new(copy, redactor.Redact(message));
    }
}
