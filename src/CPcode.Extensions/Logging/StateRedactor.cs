using System.Collections;
using CPcode.Redaction;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace CPcode.Extensions.Logging;

/// <summary>Redacts a message and its properties alike, so that neither shows what only the other gave away.</summary>
/// <param name="redactor">The logs' redactor.</param>
/// <param name="readsMembers">
/// Whether the members of <c>{@Order}</c> are checked here, and not by Serilog's wrapper.
/// </param>
internal sealed class StateRedactor(CpRedactor redactor, bool readsMembers)
{
    private const string TemplateKey = "{OriginalFormat}";

    // A rule's host function may log, which must not call that rule again without end.
    [ThreadStatic]
    private static bool _isRedacting;

    /// <summary>A redacted copy of a scope, or null where it is clean and cannot change.</summary>
    public object? RedactScope(object state) =>
        Guarded(state, static (self, scope) => self.CopyOfScope(scope), RedactedState.Withheld);

    /// <summary>
    /// A redacted copy of an entry's state, or null where it is clean, and the exception to log with it.
    /// </summary>
    public (RedactedState? State, Exception? Exception) RedactEntry(
        object? state,
        string message,
        Exception? exception
    ) =>
        Guarded<(object? State, string Message, Exception? Exception), (RedactedState?, Exception?)>(
            (state, message, exception),
            static (self, entry) => (self.CopyOf(entry.State, entry.Message), self.CopyOf(entry.Exception)),
            (RedactedState.Withheld, null)
        );

    private TResult Guarded<TInput, TResult>(
        TInput input,
        Func<StateRedactor, TInput, TResult> redact,
        TResult withheld
    )
    {
        if (_isRedacting)
        {
            return withheld;
        }

        _isRedacting = true;
        try
        {
            return redact(this, input);
        }
        catch (Exception)
        {
            // A value's ToString has failed. No provider need have called it, so the app must not fail either.
            return withheld;
        }
        finally
        {
            _isRedacting = false;
        }
    }

    private Exception? CopyOf(Exception? exception) => exception is null ? null : redactor.Redact(exception);

    private object? CopyOfScope(object state)
    {
        if (LoggedValues.PropertiesOf(state) is not { } properties)
        {
            var safe = RedactAlone(state);
            return ReferenceEquals(safe, state) ? null : safe;
        }

        // Providers read a scope at each later entry, and a dictionary may have gained a secret by then.
        var text = state.ToString() ?? "";
        return CopyOf(state, text) ?? (state is IDictionary or IList ? new RedactedState([.. properties], text) : null);
    }

    private RedactedState? CopyOf(object? state, string message)
    {
        var properties = LoggedValues.PropertiesOf(state);
        if (properties is not null && PassesScreen(properties, message))
        {
            return null;
        }

        // A state may box its values anew at each look, and a copy is told from its original by reference.
        Property[] original = [.. properties ?? []];
        var values = new NamedValues(redactor);
        var copy = RedactEach(original, values);
        var isClean = Enumerable.Range(0, original.Length).All(index => !IsChanged(index));
        isClean &= properties is not null || ReferenceEquals(RedactAlone(state), state);
        if (isClean && ReferenceEquals(redactor.Redact(message), message))
        {
            return null;
        }

        var template = copy.FindIndex(property => property is { Key: TemplateKey, Value: string });
        var parts = template < 0 ? null : Template.Split((string)copy[template].Value!, original);
        if (parts is null || string.Concat(parts.Select(part => part.Text)) != message)
        {
            return WithoutTemplate(original, copy, message, values);
        }

        var read = parts.ConvertAll(part => part.Property < 0 ? new(part.Text) : ValuePart(part));
        var shown = values.RedactMessage(read);
        foreach (var (index, part) in parts.Index())
        {
            if (part.Property >= 0 && shown[index] != (read[index].Redacted ?? part.Text))
            {
                copy[part.Property] = new(copy[part.Property].Key, shown[index]);
            }
        }

        copy[template] = new(TemplateKey, Template.Join(parts, shown));
        return new(copy, string.Concat(shown));

        bool IsChanged(int property) => !ReferenceEquals(copy[property].Value, original[property].Value);

        MessagePart ValuePart(TemplatePart part)
        {
            var (name, value) = copy[part.Property];
            return new(part.Text, name, IsChanged(part.Property) ? LoggedValues.TextOf(value) : null);
        }
    }

    private bool PassesScreen(IReadOnlyList<Property> properties, string message)
    {
        var screen = new EntryScreen(redactor, stackalloc char[EntryScreen.BufferLength]);
        var fits = screen.TryWrite(message);
        for (var index = 0; fits && index < properties.Count; index++)
        {
            var (name, value) = properties[index];
            fits = name == TemplateKey || screen.TryAdd(name, value);
        }

        return fits && screen.IsClean();
    }

    private object? RedactAlone(object? value) => RedactEach([new("", value)], new(redactor))[0].Value;

    private List<Property> RedactEach(Property[] properties, NamedValues values)
    {
        var reader = new ValueReader(values, redactor, readsMembers);
        var reads = Array.ConvertAll(properties, property =>
            property.Key == TemplateKey ? () => property.Value : reader.ReadProperty(property.Key, property.Value)
        );
        values.Redact();
        return [.. properties.Zip(reads, (property, read) => new Property(property.Key, read()))];
    }

    /// <summary>Where the message's make-up is unknown, values and findings are matched by their text.</summary>
    private RedactedState WithoutTemplate(Property[] original, List<Property> copy, string message, NamedValues values)
    {
        var findings = redactor.Scanner.Scan(message).Findings.Where(finding => finding.Length > 0).ToList();
        for (var index = 0; index < copy.Count; index++)
        {
            var (name, before) = (copy[index].Key, LoggedValues.TextOf(original[index].Value));
            var after = LoggedValues.TextOf(copy[index].Value);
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

        // The message may show a collection's items in a form of its own, and a
        // finding may have lost its evidence by now.
        var hidden = values
            .All.Where(value => value.IsChanged && value.Text.Length > 0)
            .Select(value => (value.Text, value.Safe));
        var shown = redactor.Redact(hidden.Aggregate(message, (text, value) => text.Replace(value.Text, value.Safe)));
        return new(copy, findings.Aggregate(shown, (text, found) => text.Replace(found.Text, $"[{found.Rule.Name}]")));
    }
}
