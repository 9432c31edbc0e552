using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using CPcode.Redaction;
using CPcode.Scanning;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>Copies a request's messages, in their order, with their values replaced.</summary>
/// <remarks>
/// A client sends a raw form in place of the text. So a copy keeps one only if the model
/// made it, and nothing was found in its content.
/// </remarks>
internal sealed class RequestRedactor(TextRedactor texts, Exchange exchange)
{
    private string _earlierAnswer = "";

    public ChatMessage Redact(ChatMessage message)
    {
        if (message.Role == ChatRole.User)
        {
            foreach (var text in message.Contents.OfType<TextContent>())
            {
                texts.ReadAnswer(exchange.Question, text.Text, _earlierAnswer);
            }

            _earlierAnswer = message.Text;
        }
        else if (message.Role == ChatRole.Assistant && message.Text is { Length: > 0 } question)
        {
            exchange.Question = question[Math.Max(0, question.Length - Question.Longest)..];
        }

        return new(message.Role, Redact(message.Contents))
        {
            AuthorName = texts.RedactOptional(message.AuthorName),
            MessageId = message.MessageId,
            CreatedAt = message.CreatedAt,
            AdditionalProperties = texts.RedactProperties(message.AdditionalProperties),
        };
    }

    public List<AIContent>? Redact(IEnumerable<AIContent>? contents) => contents?.Select(Redact).ToList();

    private static bool IsText(DataContent data)
    {
        var (type, bytes) = (data.MediaType.Split(';')[0], data.Data);
        var isTextType =
            data.HasTopLevelMediaType("text")
            || type.EndsWith("json", StringComparison.OrdinalIgnoreCase)
            || type.EndsWith("xml", StringComparison.OrdinalIgnoreCase);
        return isTextType
            && Utf8.IsValid(bytes.Span)
            && !bytes.Span.Contains((byte)0)
            && FormatSniffer.ContainerBySignature(bytes.Span) is null;
    }

    private AIContent Redact(AIContent content)
    {
        var before = texts.Changes;
        if (Copy(content) is not { } copy)
        {
            var isWithheld = !ModelOutput.Has(content) && texts.Withholds(content.GetType().Name);
            return isWithheld ? new TextContent(CpRedactor.Withheld) : content;
        }

        copy.AdditionalProperties = texts.RedactProperties(content.AdditionalProperties);
        copy.Annotations = content.Annotations?.Where(ModelOutput.Has).ToList();
        if (texts.Changes == before && ModelOutput.Has(content.RawRepresentation))
        {
            copy.RawRepresentation = content.RawRepresentation;
        }

        return copy;
    }

    /// <summary>The redacted copy, or null for content that the rules cannot read.</summary>
    private AIContent? Copy(AIContent content) =>
        content switch
        {
            TextContent text => new TextContent(texts.Redact(text.Text)),
            TextReasoningContent thought => new TextReasoningContent(
                ModelOutput.TextSignedBy(thought.ProtectedData) ?? texts.Redact(thought.Text)
            )
            {
                ProtectedData = thought.ProtectedData,
            },
            FunctionCallContent call => new FunctionCallContent(
                call.CallId,
                call.Name,
                RedactCall(call.CallId, call.Name, call.Arguments)
            )
            {
                InformationalOnly = call.InformationalOnly,
            },
            FunctionResultContent result => new FunctionResultContent(
                result.CallId,
                RedactResult(result.CallId, result.Result)
            ),
            McpServerToolCallContent call => new McpServerToolCallContent(call.CallId, call.Name, call.ServerName)
            {
                Arguments = RedactCall(call.CallId, call.Name, call.Arguments),
            },
            McpServerToolResultContent result => new McpServerToolResultContent(result.CallId)
            {
                Outputs = (List<AIContent>?)RedactResult(result.CallId, result.Outputs),
            },
            ToolApprovalRequestContent request when Redact(request.ToolCall) is ToolCallContent call =>
                new ToolApprovalRequestContent(request.RequestId, call)
                {
                    RequiresConfirmation = request.RequiresConfirmation,
                },
            ToolApprovalResponseContent response when Redact(response.ToolCall) is ToolCallContent call =>
                new ToolApprovalResponseContent(response.RequestId, response.Approved, call)
                {
                    Reason = texts.RedactOptional(response.Reason),
                },
            WebSearchToolCallContent call => new WebSearchToolCallContent(call.CallId)
            {
                Queries = call.Queries?.Select(query => texts.Redact(query)).ToList(),
            },
            WebSearchToolResultContent result => new WebSearchToolResultContent(result.CallId)
            {
                Outputs = result.Outputs?.Select(RedactSource).ToList(),
            },
            CodeInterpreterToolCallContent call => new CodeInterpreterToolCallContent(call.CallId)
            {
                Inputs = Redact(call.Inputs),
            },
            CodeInterpreterToolResultContent result => new CodeInterpreterToolResultContent(result.CallId)
            {
                Outputs = Redact(result.Outputs),
            },
            ImageGenerationToolCallContent call => new ImageGenerationToolCallContent(call.CallId),
            ImageGenerationToolResultContent result => new ImageGenerationToolResultContent(result.CallId)
            {
                Outputs = Redact(result.Outputs),
            },
            ErrorContent error => new ErrorContent(texts.Redact(error.Message))
            {
                ErrorCode = error.ErrorCode,
                Details = texts.RedactOptional(error.Details),
            },
            DataContent data when IsText(data) => RedactData(data),
            HostedVectorStoreContent store => new HostedVectorStoreContent(store.VectorStoreId),
            UsageContent usage => new UsageContent(usage.Details),

            // The base types hold nothing but their raw form, which a stored history has lost.
            { RawRepresentation: not null } => null,
            ToolCallContent call when call.GetType() == typeof(ToolCallContent) => new ToolCallContent(call.CallId),
            ToolResultContent result when result.GetType() == typeof(ToolResultContent) => new ToolResultContent(
                result.CallId
            ),
            _ => content.GetType() == typeof(AIContent) ? new AIContent() : null,
        };

    private DataContent RedactData(DataContent data) =>
        new(Encoding.UTF8.GetBytes(texts.Redact(Encoding.UTF8.GetString(data.Data.Span))), data.MediaType)
        {
            Name = texts.RedactOptional(data.Name),
        };

    /// <summary>
    /// A search's link only cites a page. Unlike a link in a message, it does not hand the model a file.
    /// </summary>
    private AIContent RedactSource(AIContent source)
    {
        if (source is not UriContent link)
        {
            return Redact(source);
        }

        var address = texts.Redact(link.Uri.OriginalString);
        AIContent copy = Uri.TryCreate(address, UriKind.Absolute, out var uri)
            ? new UriContent(uri, link.MediaType)
            : new TextContent(address);
        copy.AdditionalProperties = texts.RedactProperties(link.AdditionalProperties);
        return copy;
    }

    private Dictionary<string, object?>? RedactCall(string id, string tool, IDictionary<string, object?>? arguments)
    {
        exchange.Tools[id] = tool;
        if (arguments is null)
        {
            return null;
        }

        JsonObject members = [];
        foreach (var (name, value) in arguments)
        {
            members[name] = value is null ? null : Json.NodeOf(value);
            if (
                members[name] is JsonValue scalar
                && scalar.GetValueKind() is JsonValueKind.String or JsonValueKind.Number
            )
            {
                texts.Learn(scalar.ToString(), name);
            }
        }

        var before = texts.Changes;
        var redacted = texts.RedactJson(members);
        if (texts.Changes == before)
        {
            return new(arguments);
        }

        return redacted.ValueKind == JsonValueKind.Object
            ? redacted
                .EnumerateObject()
                .DistinctBy(member => member.Name)
                .ToDictionary(member => member.Name, object? (member) => member.Value)
            : new() { ["arguments"] = redacted };
    }

    private object? RedactResult(string id, object? result)
    {
        var tool = exchange.Tools.GetValueOrDefault(id, "");
        switch (result)
        {
            case null:
                return null;
            case string text:
                texts.ReadAnswer(tool, text);
                return texts.Redact(text);
            case AIContent content:
                texts.ReadAnswer(tool, (content as TextContent)?.Text ?? "");
                return Redact(content);
            case IEnumerable<AIContent> contents:
                return contents.Select(content => (AIContent)RedactResult(id, content)!).ToList();
            default:
                var node = Json.NodeOf(result);
                foreach (var value in Question.UnnamedValuesIn(node))
                {
                    texts.ReadAnswer(tool, value);
                }

                return texts.RedactJson(node);
        }
    }
}
