using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>
/// Copies a request's options with their values replaced. A tool in which nothing is found stays the same object.
/// </summary>
internal sealed class OptionsRedactor(TextRedactor texts, RequestRedactor contents)
{
    public ChatOptions Redact(ChatOptions options)
    {
        var safe = options.Clone();
        safe.Instructions = texts.RedactOptional(options.Instructions);
        safe.StopSequences = options.StopSequences?.Select(stop => texts.Redact(stop)).ToList();
        safe.AdditionalProperties = texts.RedactProperties(options.AdditionalProperties);
        safe.Tools = options.Tools?.Select(tool => UnlessClean(tool, Copy)).ToList();
        if (options.ResponseFormat is ChatResponseFormatJson format)
        {
            safe.ResponseFormat = UnlessClean(format, json =>
                new(RedactSchema(json.Schema), json.SchemaName, texts.RedactOptional(json.SchemaDescription))
            );
        }

        return safe;
    }

    private T UnlessClean<T>(T original, Func<T, T> copy)
    {
        var before = texts.Changes;
        var safe = copy(original);
        return texts.Changes == before ? original : safe;
    }

    private AITool Copy(AITool tool)
    {
        var properties = texts.RedactProperties(tool.AdditionalProperties)!;
        return tool switch
        {
            AIFunctionDeclaration function => new Declaration(
                function.Name,
                texts.Redact(function.Description),
                RedactSchema(function.JsonSchema)!.Value,
                RedactSchema(function.ReturnJsonSchema),
                properties
            ),
            HostedCodeInterpreterTool code => new HostedCodeInterpreterTool(properties)
            {
                Inputs = contents.Redact(code.Inputs),
            },
            HostedFileSearchTool search => new HostedFileSearchTool(properties)
            {
                Inputs = contents.Redact(search.Inputs),
                MaximumResultCount = search.MaximumResultCount,
            },

            // The address and the headers are how the service signs in to the server.
            HostedMcpServerTool server => new HostedMcpServerTool(server.ServerName, server.ServerAddress, properties)
            {
                ServerDescription = texts.RedactOptional(server.ServerDescription),
                AllowedTools = server.AllowedTools,
                ApprovalMode = server.ApprovalMode,
                Headers = server.Headers,
            },
            HostedToolSearchTool search => new HostedToolSearchTool(properties)
            {
                DeferredTools = search.DeferredTools,
                Namespace = search.Namespace,
                NamespaceDescription = texts.RedactOptional(search.NamespaceDescription),
            },
            HostedImageGenerationTool image => new HostedImageGenerationTool(properties) { Options = image.Options },
            HostedWebSearchTool => new HostedWebSearchTool(properties),
            _ => tool,
        };
    }

    /// <summary>Each string is checked alone: in a schema, the key "password" names a type and no value.</summary>
    private JsonElement? RedactSchema(JsonElement? schema) =>
        schema is { ValueKind: JsonValueKind.Object } element
            ? Json.ElementOf(RedactStrings(JsonObject.Create(element)))
            : schema;

    private JsonNode? RedactStrings(JsonNode? node) =>
        node switch
        {
            JsonObject members => new JsonObject(
                members.Select(member => KeyValuePair.Create(member.Key, RedactStrings(member.Value)))
            ),
            JsonArray items => new JsonArray([.. items.Select(RedactStrings)]),
            JsonValue value when value.GetValueKind() == JsonValueKind.String => JsonValue.Create(
                texts.Redact(value.ToString())
            ),
            _ => node?.DeepClone(),
        };

    private sealed class Declaration(
        string name,
        string description,
        JsonElement schema,
        JsonElement? returnSchema,
        IReadOnlyDictionary<string, object?> properties
    ) : AIFunctionDeclaration
    {
        public override string Name => name;

        public override string Description => description;

        public override JsonElement JsonSchema => schema;

        public override JsonElement? ReturnJsonSchema => returnSchema;

        public override IReadOnlyDictionary<string, object?> AdditionalProperties => properties;
    }
}
