using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>
/// Knows which objects came from the model. They may go back to it, though the rules cannot read them.
/// </summary>
/// <remarks>An entry lives only as long as the app holds the object.</remarks>
internal static class ModelOutput
{
    private static readonly ConditionalWeakTable<object, string> Objects = [];

    public static bool Has(object? item) => item is not null && Objects.TryGetValue(item, out _);

    public static void Add(AIContent content)
    {
        IEnumerable<object?> items = [content, content.RawRepresentation, .. content.Annotations ?? []];
        foreach (var item in items.OfType<object>())
        {
            Objects.TryAdd(item, "");
        }

        var parts = content switch
        {
            CodeInterpreterToolResultContent result => result.Outputs,
            ImageGenerationToolResultContent result => result.Outputs,
            McpServerToolResultContent result => result.Outputs,
            WebSearchToolResultContent result => result.Outputs,
            _ => null,
        };
        foreach (var part in parts ?? [])
        {
            Add(part);
        }
    }

    /// <summary>
    /// A signature holds only for the very text that the model wrote, with its placeholders as it spelled them.
    /// </summary>
    public static void AddSigned(string signature, string text) => Objects.AddOrUpdate(signature, text);

    public static string? TextSignedBy(string? signature) =>
        signature is { Length: > 0 } && Objects.TryGetValue(signature, out var text) ? text : null;
}
