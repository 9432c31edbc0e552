using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>Copies messages with their values replaced. No copy has a raw form, which a client would send in place of the text.</summary>
internal sealed class RequestRedactor(CpConversation conversation, CpUnreadableContent unreadable)
{
    public ChatMessage Redact(ChatMessage message) =>
        new(message.Role, [.. message.Contents.Select(Redact)])
        {
            AuthorName = message.AuthorName is { } name ? conversation.Redact(name) : null,
            MessageId = message.MessageId,
            CreatedAt = message.CreatedAt,
            AdditionalProperties = message.AdditionalProperties,
        };

    private static bool IsText(DataContent data)
    {
        var type = data.MediaType.Split(';')[0];
        var isTextType =
            data.HasTopLevelMediaType("text")
            || type.EndsWith("json", StringComparison.OrdinalIgnoreCase)
            || type.EndsWith("xml", StringComparison.OrdinalIgnoreCase);
        return isTextType && Utf8.IsValid(data.Data.Span) && !data.Data.Span.Contains((byte)0);
    }

    private AIContent Redact(AIContent content)
    {
        var copy = content switch
        {
            TextContent text => new TextContent(conversation.Redact(text.Text)),
            TextReasoningContent thought => new TextReasoningContent(conversation.Redact(thought.Text))
            {
                ProtectedData = thought.ProtectedData,
            },
            FunctionCallContent call => new FunctionCallContent(
                call.CallId,
                call.Name,
                RedactArguments(call.Arguments)
            ),
            FunctionResultContent result => new FunctionResultContent(result.CallId, RedactValue(result.Result, "")),
            ErrorContent error => new ErrorContent(conversation.Redact(error.Message)) { ErrorCode = error.ErrorCode },
            DataContent data when IsText(data) => RedactData(data),
            UsageContent => content,
            _ => ApplyPolicy(content),
        };
        if (copy != content)
        {
            copy.AdditionalProperties = content.AdditionalProperties;
        }

        return copy;
    }

    private DataContent RedactData(DataContent data) =>
        new(Encoding.UTF8.GetBytes(conversation.Redact(Encoding.UTF8.GetString(data.Data.Span))), data.MediaType)
        {
            Name = data.Name is { } name ? conversation.Redact(name) : null,
        };

    private AIContent ApplyPolicy(AIContent content) =>
        unreadable switch
        {
            CpUnreadableContent.Pass => content,
            CpUnreadableContent.Block => throw new CpBlockedException(
                $"The rules cannot read a message's {content.GetType().Name}, so nothing was sent. See CpChatOptions.UnreadableContent."
            ),
            _ => new TextContent(CpRedactor.Withheld),
        };

    private Dictionary<string, object?>? RedactArguments(IDictionary<string, object?>? arguments) =>
        arguments?.ToDictionary(argument => argument.Key, argument => RedactValue(argument.Value, argument.Key));

    private object? RedactValue(object? value, string label) =>
        value switch
        {
            null => null,
            string text => conversation.Redact(text, label),
            AIContent content => Redact(content),
            IEnumerable<AIContent> contents => contents.Select(Redact).ToList(),
            _ => RedactJson(Json.NodeOf(value), label),
        };

    private JsonElement RedactJson(JsonNode? node, string label)
    {
        // A bare string or number has no key of its own, so it is checked as text under its label.
        if (node is JsonValue scalar)
        {
            var text = scalar.ToString();
            var safe = conversation.Redact(text, label);
            return Json.ElementOf(safe == text ? scalar : JsonValue.Create(safe));
        }

        var redacted = conversation.Redact(Json.Write(node), label);
        return redacted == CpRedactor.Withheld
            ? Json.ElementOf(JsonValue.Create(redacted))
            : JsonElement.Parse(redacted);
    }
}
