using System.Collections;
using System.Globalization;
using System.Text;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace CPcode.Extensions.Logging;

/// <summary>Redacts a logged value in the forms that providers give it: its text, or its items.</summary>
internal sealed class ValueRedactor(CpRedactor redactor)
{
    private const int DeepestNesting = 8;
    private const int MostItems = 10_000;

    /// <summary>The value as a message shows it.</summary>
    public static string TextOf(object? value) =>
        value is IEnumerable items and not string
            ? string.Join(", ", items.Cast<object?>().Select(PlainTextOf))
            : PlainTextOf(value);

    /// <summary>The named values of a state or a dictionary, or null for anything else.</summary>
    public static IReadOnlyList<Property>? PropertiesOf(object? state) =>
        state switch
        {
            IReadOnlyList<Property> list => list,
            IEnumerable<Property> pairs => [.. pairs],
            IEnumerable<KeyValuePair<string, string?>> pairs =>
            [
                .. pairs.Select(pair => new Property(pair.Key, pair.Value)),
            ],
            IDictionary entries =>
            [
                .. entries.Keys.Cast<object>().Select(key => new Property(PlainTextOf(key), entries[key])),
            ],
            _ => null,
        };

    /// <summary>The value itself where it is clean.</summary>
    /// <param name="value">The value.</param>
    /// <param name="name">Its name, which is its label.</param>
    /// <param name="depth">How many collections it lies in.</param>
    public object? Redact(object? value, string name, int depth = 0) =>
        value switch
        {
            string text => redactor.Redact(text, name),
            null or bool or DateTime or DateTimeOffset or DateOnly or TimeOnly or TimeSpan => value,
            Exception exception => redactor.Redact(exception),
            byte[] bytes => RedactBytes(bytes, name),
            IEnumerable when depth == DeepestNesting => CpRedactor.Withheld,
            IEnumerable when PropertiesOf(value) is { } properties => RedactEntries(value, properties, name, depth),
            IEnumerable items => RedactItems(items, name, depth),
            _ => RedactText(value, name),
        };

    private static string PlainTextOf(object? value) =>
        value is null ? "(null)" : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>A provider may take the members of a value whose name starts with <c>@</c>, which its text does not show.</summary>
    private object RedactText(object value, string name)
    {
        var text = PlainTextOf(value);
        var safe = redactor.Redact(text, name);
        var mayBeTakenApart = name.StartsWith('@') && value is not (IConvertible or Guid);
        return ReferenceEquals(safe, text) && !mayBeTakenApart ? value : safe;
    }

    private byte[] RedactBytes(byte[] bytes, string name)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var safe = redactor.Redact(text, name);
        return ReferenceEquals(safe, text) ? bytes : Encoding.UTF8.GetBytes(safe);
    }

    private object RedactEntries(object dictionary, IReadOnlyList<Property> entries, string name, int depth)
    {
        var (copy, isClean) = (new Dictionary<string, object?>(), true);
        foreach (var (key, value) in entries)
        {
            // As in JSON, an entry's label is its key. The dictionary's name counts for its keys.
            var safeKey = redactor.Redact(key, name);
            var safe = Redact(value, name.StartsWith('@') ? "@" + key : key, depth + 1);
            copy[copy.ContainsKey(safeKey) ? $"{safeKey} {copy.Count}" : safeKey] = safe;
            isClean &= ReferenceEquals(safeKey, key) && ReferenceEquals(safe, value);
        }

        return isClean ? dictionary : copy;
    }

    private object RedactItems(IEnumerable collection, string name, int depth)
    {
        var items = collection.Cast<object?>().Take(MostItems + 1).ToArray();
        if (items.Length > MostItems)
        {
            return CpRedactor.Withheld;
        }

        var copy = Array.ConvertAll(items, item => Redact(item, name, depth + 1));
        return copy.SequenceEqual(items, ReferenceEqualityComparer.Instance) ? collection : copy;
    }
}
