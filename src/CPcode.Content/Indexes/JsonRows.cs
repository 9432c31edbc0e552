using System.Text.Json;
using System.Text.Json.Serialization;

namespace CPcode.Content.Indexes;

/// <summary>
/// Reads a JSON array of objects, or JSON Lines, as rows. A member's name is its heading, however deep it lies.
/// </summary>
internal static partial class JsonRows
{
    public static bool AreIn(ReadOnlySpan<byte> head)
    {
        var text = head.TrimStart(" \t\r\n"u8);
        return text is [(byte)'{', ..]
            || (text is [(byte)'[', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [(byte)'{', ..]);
    }

    /// <exception cref="JsonException">The text is no JSON.</exception>
    public static IEnumerable<List<(string Heading, string Cell)>> Read(
        Input text,
        ChosenColumns columns,
        CancellationToken cancellation
    )
    {
        var isArray = text.Head.TrimStart(" \t\r\n"u8)[0] == '[';
        return JsonSerializer
            .DeserializeAsyncEnumerable(text, Elements.Default.JsonElement, topLevelValues: !isArray, cancellation)
            .ToBlockingEnumerable(cancellation)
            .SelectMany(element => RowsOf(element, columns))
            .Select(row => CellsOf("", row).ToList());
    }

    /// <summary>An object such as <c>{"count":2,"customers":[{...},{...}]}</c> is no row, but holds some.</summary>
    private static IEnumerable<JsonElement> RowsOf(JsonElement element, ChosenColumns columns)
    {
        if (element.ValueKind == JsonValueKind.Array)
        {
            return element.EnumerateArray().SelectMany(item => RowsOf(item, columns));
        }

        if (element.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        return HasPrimary(element, columns)
            ? [element]
            : element.EnumerateObject().SelectMany(member => RowsOf(member.Value, columns)).DefaultIfEmpty(element);
    }

    /// <summary>
    /// Whether an object has a primary value, itself or in one group of its members.
    /// With several such, it is a table by id.
    /// </summary>
    private static bool HasPrimary(JsonElement element, ChosenColumns columns) =>
        element.ValueKind == JsonValueKind.Object
        && (
            element.EnumerateObject().Any(member => columns.RoleOf(member.Name) == ColumnRole.Primary)
            || element.EnumerateObject().Count(member => HasPrimary(member.Value, columns)) == 1
        );

    private static IEnumerable<(string Heading, string Cell)> CellsOf(string name, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value.EnumerateObject().SelectMany(member => CellsOf(member.Name, member.Value)),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => CellsOf(name, item)),
            _ => [(name, value.ToString())],
        };

    [JsonSerializable(typeof(JsonElement))]
    private sealed partial class Elements : JsonSerializerContext;
}
