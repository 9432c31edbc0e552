using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>Puts the values back into one answer, whole or in pieces.</summary>
internal sealed class AnswerRestorer(CpConversation conversation, ISet<string> trustedTools, bool isJson)
{
    private readonly CpRestorer _text = conversation.CreateRestorer(escapesJson: isJson);
    private readonly CpRestorer _reasoning = conversation.CreateRestorer();

    public List<AIContent> Restore(IEnumerable<AIContent> contents)
    {
        List<AIContent> restored = [];
        foreach (var content in contents)
        {
            // Text that was held back must not come after a call.
            restored.AddRange(content is FunctionCallContent ? Flush() : []);
            restored.Add(Restore(content));
        }

        return restored;
    }

    /// <summary>What was held back as the possible start of a placeholder.</summary>
    public List<AIContent> Flush()
    {
        var (reasoning, text) = (_reasoning.Flush(), _text.Flush());
        List<AIContent> rest = reasoning.Length > 0 ? [new TextReasoningContent(reasoning)] : [];
        return text.Length > 0 ? [.. rest, new TextContent(text)] : rest;
    }

    // An inner client, such as a cache, may still hold the content that it gave, so each change is made in a copy.
    private AIContent Restore(AIContent content)
    {
        var copy = content switch
        {
            TextContent text => new TextContent(_text.Restore(text.Text)),
            TextReasoningContent thought => new TextReasoningContent(_reasoning.Restore(thought.Text))
            {
                ProtectedData = thought.ProtectedData,
            },
            FunctionCallContent { Arguments: { } arguments } call when trustedTools.Contains(call.Name) =>
                new FunctionCallContent(
                    call.CallId,
                    call.Name,
                    arguments.ToDictionary(argument => argument.Key, argument => RestoreValue(argument.Value))
                )
                {
                    InformationalOnly = call.InformationalOnly,
                    Exception = call.Exception,
                },
            _ => content,
        };
        copy.AdditionalProperties = content.AdditionalProperties;
        copy.Annotations = content.Annotations;
        copy.RawRepresentation = content.RawRepresentation;
        return copy;
    }

    private object? RestoreValue(object? value) =>
        value switch
        {
            null => null,
            string text => conversation.Restore(text),
            _ => RestoreJson(Json.NodeOf(value)),
        };

    private JsonElement RestoreJson(JsonNode? node)
    {
        var restorer = conversation.CreateRestorer(escapesJson: true);
        return JsonElement.Parse(restorer.Restore(Json.Write(node)) + restorer.Flush());
    }
}
