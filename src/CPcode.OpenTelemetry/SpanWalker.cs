using System.Collections;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using CPcode.Redaction;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace CPcode.OpenTelemetry;

/// <summary>
/// Hands each text of a span to a function, in the form that exporters write, and puts the result in its place.
/// </summary>
/// <remarks>
/// A span has no method that changes an event or a link, but its enumerators give each by a writable reference.
/// Exporters read a span later, on another thread. So a value that could change until then is replaced by a copy.
/// </remarks>
internal readonly struct SpanWalker(CpRedactor redactor, Func<Field, Field> visit)
{
    private const int DeepestNesting = 8;

    public void Walk(Activity span)
    {
        var name = span.DisplayName;
        span.DisplayName = Visit(name);
        var operation = span.OperationName == name ? span.DisplayName : Visit(span.OperationName);
        if (operation != span.OperationName)
        {
            OperationNameOf(span) = operation;
        }

        if (span.StatusDescription is { } description)
        {
            span.SetStatus(span.Status, Visit(description));
        }

        if (span.TraceStateString is { } state && Visit(state) != state)
        {
            span.TraceStateString = "";
        }

        Walk(span.EnumerateTagObjects());
        foreach (ref var @event in span.EnumerateEvents())
        {
            Walk(@event.EnumerateTagObjects());
            if (Visit(@event.Name) is var safe && safe != @event.Name)
            {
                @event = new(safe, @event.Timestamp, new(@event.Tags));
            }
        }

        foreach (ref var link in span.EnumerateLinks())
        {
            Walk(link.EnumerateTagObjects());
            if (link.Context is { TraceState: { } linked } target && Visit(linked) != linked)
            {
                link = new(
                    new(target.TraceId, target.SpanId, target.TraceFlags, traceState: null, target.IsRemote),
                    new(link.Tags ?? [])
                );
            }
        }
    }

    private static string TextOf(object? value)
    {
        try
        {
            return Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        }
#pragma warning disable CA1031 // It is the app's ToString, which may throw anything.
        catch (Exception)
#pragma warning restore CA1031
        {
            return CpRedactor.Withheld;
        }
    }

    /// <summary>The name that a span was started with has no setter.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<OperationName>k__BackingField")]
    private static extern ref string OperationNameOf(Activity span);

    private bool IsHidden(string key) => FieldNames.Match(redactor.Scanner.RuleSet.Options.HiddenFields, key);

    private string Visit(string text) => visit(new("", text)).Text;

    private void Walk(Activity.Enumerator<Tag> tags)
    {
        foreach (ref var tag in tags)
        {
            tag = Visit(tag.Key, tag.Value, depth: 0);
        }
    }

    private Tag Visit(string key, object? value, int depth) =>
        value switch
        {
            string text => VisitText(key, text, text),
            bool when IsHidden(key) => VisitText(key, TextOf(value), value),
            null or bool => VisitText(key, "", value),
            IFormattable and ValueType => VisitText(key, TextOf(value), value),
            byte[] bytes => VisitText(key, Encoding.UTF8.GetString(bytes), bytes.Clone()),
            char[] chars => VisitText(key, new(chars), chars.Clone()),
            IEnumerable when depth == DeepestNesting => Visit(key, CpRedactor.Withheld, depth),
            IEnumerable<Tag> entries => VisitEntries(key, entries, depth),
            IDictionary entries => VisitEntries(
                key,
                entries.Keys.Cast<object>().Select(name => new Tag(TextOf(name), entries[name])),
                depth
            ),
            Array items => VisitItems(key, items, depth),
            _ => Visit(key, TextOf(value), depth),
        };

    private Tag VisitText(string key, string text, object? valueIfClean)
    {
        var safe = visit(new(key, text));
        return new(safe.Key, safe.Text == text ? valueIfClean : safe.Text);
    }

    private Tag VisitEntries(string key, IEnumerable<Tag> entries, int depth)
    {
        Dictionary<string, object?> copy = [];
        var labels = new NamedValues(redactor);
        foreach (var (name, value) in entries)
        {
            // Two keys may become one text.
            var safeName = VisitText(name, "", null).Key;
            var safe = Visit(labels.LabelWithin(key, name), value, depth + 1).Value;
            copy[copy.ContainsKey(safeName) ? $"{safeName} {copy.Count}" : safeName] = safe;
        }

        return VisitText(key, "", copy);
    }

    private Tag VisitItems(string key, Array items, int depth)
    {
        var (copy, isSame) = (new List<object?>(items.Length), true);
        foreach (var item in items)
        {
            copy.Add(Visit(key, item, depth + 1).Value);
            isSame &= ReferenceEquals(copy[^1], item);
        }

        if (isSame)
        {
            return VisitText(key, "", items.Clone());
        }

        // The items of a tag must be of one type, so numbers become text if one of them does.
        var isNested = copy.Exists(item => item is IEnumerable and not string);
        var texts = copy.Select(item => item is null ? null : TextOf(item));
        return VisitText(key, "", isNested ? copy.ToArray() : texts.ToArray());
    }
}
