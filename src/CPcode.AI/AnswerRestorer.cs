using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CPcode.Redaction;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>Puts the values back into one answer, whole or in pieces.</summary>
internal sealed class AnswerRestorer(CpConversation conversation, ISet<string> trustedTools, bool isJson)
{
    private readonly CpRestorer _text = conversation.CreateRestorer(escapesJson: isJson);
    private readonly CpRestorer _reasoning = conversation.CreateRestorer();
    private readonly StringBuilder _unsigned = new();

    /// <summary>What the next request needs to know of this answer.</summary>
    public Exchange Next { get; } = new();

    public List<AIContent> Restore(IEnumerable<AIContent> contents)
    {
        List<AIContent> restored = [];
        foreach (var content in contents)
        {
            // Text that was held back must not come after content of another kind.
            if (content is not (UsageContent or TextContent { Text: "" }))
            {
                restored.AddRange(content is TextReasoningContent ? [] : FlushReasoning());
                restored.AddRange(content is TextContent ? [] : FlushText());
            }

            Note(content);
            restored.Add(Restore(content));
        }

        return restored;
    }

    /// <summary>What was held back as the possible start of a placeholder.</summary>
    public List<AIContent> Flush() => [.. FlushReasoning(), .. FlushText()];

    private List<AIContent> FlushText() => _text.Flush() is { Length: > 0 } rest ? [new TextContent(rest)] : [];

    private List<AIContent> FlushReasoning()
    {
        _unsigned.Clear();
        return _reasoning.Flush() is { Length: > 0 } rest ? [new TextReasoningContent(rest)] : [];
    }

    private void Note(AIContent content)
    {
        ModelOutput.Add(content);
        if (content is TextContent text)
        {
            var question = Next.Question + text.Text;
            Next.Question = question[Math.Max(0, question.Length - Question.Longest)..];
        }

        if (content is FunctionCallContent call)
        {
            Next.Tools[call.CallId] = call.Name;
        }

        if (content is FunctionCallContent or InputRequestContent)
        {
            Next.Conversation = conversation;
        }
    }

    /// <summary>In a stream the signature comes last, and covers all the pieces before it.</summary>
    private string RestoreReasoning(TextReasoningContent thought)
    {
        _unsigned.Append(thought.Text);
        var restored = _reasoning.Restore(thought.Text);
        if (thought.ProtectedData is not { Length: > 0 } signature)
        {
            return restored;
        }

        ModelOutput.AddSigned(signature, _unsigned.ToString());
        _unsigned.Clear();
        return restored + _reasoning.Flush();
    }

    // An inner client, such as a cache, may still hold the content that it gave, so each change is made in a copy.
    private AIContent Restore(AIContent content)
    {
        var copy = content switch
        {
            TextContent text => new TextContent(_text.Restore(text.Text)),
            TextReasoningContent thought => new TextReasoningContent(RestoreReasoning(thought))
            {
                ProtectedData = thought.ProtectedData,
            },
            FunctionCallContent { Arguments: { } arguments } call when trustedTools.Contains(call.Name) =>
                new FunctionCallContent(
                    call.CallId,
                    call.Name,
                    arguments.ToDictionary(
                        argument => conversation.Restore(argument.Key),
                        argument => RestoreValue(argument.Value)
                    )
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
