using System.Collections;
using System.Globalization;
using Microsoft.Extensions.Primitives;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace CPcode.Extensions.Logging;

/// <summary>The forms that providers give a logged value: its text, or its named values.</summary>
internal static class LoggedValues
{
    /// <summary>The value as a message shows it.</summary>
    public static string TextOf(object? value) =>
        value is IEnumerable items and not (string or RedactedObject)
            ? string.Join(", ", items.Cast<object?>().Select(PlainTextOf))
            : PlainTextOf(value);

    /// <summary>The named values of a state or a dictionary, or null for anything else.</summary>
    public static IReadOnlyList<Property>? PropertiesOf(object? state) =>
        state switch
        {
            IReadOnlyList<Property> list => list,
            IEnumerable<Property> pairs => [.. pairs],
            IEnumerable<KeyValuePair<string, string?>> pairs => Boxed(pairs),
            IEnumerable<KeyValuePair<string, StringValues>> pairs => Boxed(pairs),
            IDictionary entries =>
            [
                .. entries.Keys.Cast<object>().Select(key => new Property(PlainTextOf(key), entries[key])),
            ],
            _ => null,
        };

    private static Property[] Boxed<T>(IEnumerable<KeyValuePair<string, T>> pairs) =>
        [.. pairs.Select(pair => new Property(pair.Key, pair.Value))];

    private static string PlainTextOf(object? value) =>
        value is null ? "(null)" : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
