using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using CPcode.Redaction;

namespace CPcode.OpenTelemetry;

/// <summary>Redacts the <c>gen_ai</c> tags of a span as one conversation, as its prompt would be.</summary>
/// <remarks>
/// So a question or a tool's name labels its answer, and a value is hidden again where the model repeats it.
/// </remarks>
internal sealed class ModelMessages(CpRedactor redactor, CpConversation conversation)
{
    private const string ToolResult = "gen_ai.tool.call.result";

    private static readonly JsonSerializerOptions FewestEscapes = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Dictionary<string, string> _toolsByCall = [];
    private string _question = "";
    private string _earlierAnswer = "";

    /// <param name="span">The span.</param>
    /// <param name="ofPrompts">The redactor, which is made only once a span has messages.</param>
    public static void Redact(Activity span, Lazy<CpRedactor> ofPrompts)
    {
        if (!HasContent(span))
        {
            return;
        }

        var redactor = ofPrompts.Value;
        using var conversation = redactor.StartConversation();
        foreach (var known in KnownValuesOfSpans.Of(span))
        {
            conversation.Hide(known);
        }

        var messages = new ModelMessages(redactor, conversation);
        var tool = span.GetTagItem("gen_ai.tool.name") as string ?? "";

        // The instructions come first, but may repeat what only a later message labels. So all is read beforehand.
        foreach (ref var tag in span.EnumerateTagObjects())
        {
            if (IsContent(tag.Key) && tag.Value is string text)
            {
                tag = new(tag.Key, tag.Key == ToolResult ? messages.ReadResult(tool, text) : messages.Read(text));
            }
        }

        foreach (ref var tag in span.EnumerateTagObjects())
        {
            if (IsContent(tag.Key) && tag.Value is string text)
            {
                tag = new(tag.Key, conversation.Redact(redactor, text, "", isJson: true, found: null));
            }
        }
    }

    private static bool IsContent(string key) =>
        key
            is "gen_ai.input.messages"
                or "gen_ai.output.messages"
                or "gen_ai.system_instructions"
                or "gen_ai.tool.call.arguments"
                or ToolResult;

    private static bool HasContent(Activity span)
    {
        foreach (ref var tag in span.EnumerateTagObjects())
        {
            if (IsContent(tag.Key))
            {
                return true;
            }
        }

        return false;
    }

    private static JsonNode? Parse(string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            return JsonValue.Create(text);
        }
    }

    private static IEnumerable<JsonObject> ObjectsIn(JsonNode? list) => (list as JsonArray ?? []).OfType<JsonObject>();

    private static string TextOf(JsonNode? node) => (node as JsonValue)?.ToString() ?? "";

    private string ReadResult(string tool, string result)
    {
        ReadResult(tool, Parse(result));
        return result;
    }

    private void ReadResult(string tool, JsonNode? result)
    {
        foreach (var value in Question.UnnamedValuesIn(result))
        {
            ReadAnswer(tool, value, earlier: "");
        }
    }

    /// <summary>Learns the values in a list of messages, and gives it back without the files that it carries.</summary>
    private string Read(string text)
    {
        var (messages, hasFiles) = (Parse(text), false);
        foreach (var message in ObjectsIn(messages))
        {
            foreach (var part in ObjectsIn(message["parts"]))
            {
                Read(part, TextOf(message["role"]));
                if (TextOf(part["type"]) == "blob")
                {
                    (part["content"], hasFiles) = (CpRedactor.Withheld, true);
                }
            }
        }

        return hasFiles ? messages!.ToJsonString(FewestEscapes) : text;
    }

    private void Read(JsonObject part, string role)
    {
        var (content, call) = (TextOf(part["content"]), TextOf(part["id"]));
        switch (TextOf(part["type"]))
        {
            case "text" when role == "assistant":
                _question = content;
                break;
            case "text" when role == "user":
                ReadAnswer(_question, content, _earlierAnswer);
                _earlierAnswer = content;
                break;
            case "tool_call":
                _toolsByCall[call] = TextOf(part["name"]);
                break;
            case "tool_call_response":
                ReadResult(_toolsByCall.GetValueOrDefault(call, ""), part["response"]);
                break;
            default:
                break;
        }

        // Within the tag the text is escaped, and the rules might read it otherwise than they read the prompt.
        conversation.Redact(content);
    }

    private void ReadAnswer(string question, string answer, string earlier)
    {
        foreach (var (value, label) in Question.ValuesIn(answer, question, earlier, redactor.Scanner))
        {
            conversation.Redact(value, label);
        }
    }
}
