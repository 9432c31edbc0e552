using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>Tool arguments and results as JSON, which is how clients send them.</summary>
internal static class Json
{
    // A value should stand in the text as it is, so that it is known again in prose.
    private static readonly JsonSerializerOptions FewestEscapes = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static JsonNode? NodeOf(object value) =>
        JsonSerializer.SerializeToNode(value, AIJsonUtilities.DefaultOptions.GetTypeInfo(typeof(object)));

    public static string Write(JsonNode? node) => node?.ToJsonString(FewestEscapes) ?? "null";

    public static JsonElement ElementOf(JsonNode? node) => JsonElement.Parse(Write(node));
}
