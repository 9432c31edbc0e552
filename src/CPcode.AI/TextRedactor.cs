using System.Text.Json;
using System.Text.Json.Nodes;
using CPcode.Redaction;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>Redacts the texts and the JSON of one request, and counts what it hid.</summary>
internal sealed class TextRedactor(CpRedactor redactor, CpConversation conversation, CpUnreadableContent unreadable)
{
    /// <summary>
    /// The number of findings of each rule. It is 0 for one that found values only through a question or a name.
    /// </summary>
    public Dictionary<string, int> Found { get; } = [];

    /// <summary>How many parts were withheld because the rules cannot read them.</summary>
    public int Unread { get; private set; }

    /// <summary>Grows with each change, so that a caller can tell whether a part stayed as it was.</summary>
    public int Changes { get; private set; }

    /// <summary>The kind of the first part that the policy on unreadable content applied to.</summary>
    public string? FirstUnreadable { get; private set; }

    public bool MustBlock => unreadable == CpUnreadableContent.Block && FirstUnreadable is not null;

    /// <summary>RTF looks like text, but its control words may part a value anywhere.</summary>
    public static bool IsRtf(string text) => text.Contains(@"{\rtf1", StringComparison.Ordinal);

    /// <summary>
    /// Applies the policy to a part that the rules cannot read, and tells whether it must stay behind.
    /// </summary>
    public bool Withholds(string kind)
    {
        if (unreadable == CpUnreadableContent.Pass)
        {
            return false;
        }

        FirstUnreadable ??= kind;
        Unread++;
        Changes++;
        return true;
    }

    public string Redact(string text, string label = "") => Redact(text, label, isJson: false);

    public string? RedactOptional(string? text) => text is null ? null : Redact(text);

    /// <summary>Has the values that a question asked for hidden from now on, as the question labels them.</summary>
    public void ReadAnswer(string question, string answer, string earlier = "")
    {
        foreach (var (value, label) in Question.ValuesIn(answer, question, earlier, redactor.Scanner))
        {
            Learn(value, label);
        }
    }

    /// <summary>Has what is found under a label hidden from now on.</summary>
    public void Learn(string value, string label)
    {
        HashSet<CpRule> rules = [];
        conversation.Redact(redactor, value, label, isJson: false, rule => rules.Add(rule));
        foreach (var rule in rules)
        {
            Found.TryAdd(rule.Name, 0);
        }
    }

    /// <summary>Checks a document as a whole, so that its keys are checked, and label their values.</summary>
    public JsonElement RedactJson(JsonNode? node, string label = "")
    {
        // A bare string or number has no key of its own, so it is checked as text under its label.
        if (node is JsonValue scalar)
        {
            var text = scalar.ToString();
            var safe = Redact(text, label);
            return Json.ElementOf(safe == text ? scalar : JsonValue.Create(safe));
        }

        var redacted = Redact(Json.Write(node), label, isJson: true);
        return redacted == CpRedactor.Withheld
            ? Json.ElementOf(JsonValue.Create(redacted))
            : JsonElement.Parse(redacted);
    }

    /// <summary>
    /// Objects of other types than text and JSON are a provider's settings, which it needs as they are.
    /// </summary>
    public AdditionalPropertiesDictionary? RedactProperties(IReadOnlyDictionary<string, object?>? properties)
    {
        if (properties is null)
        {
            return null;
        }

        AdditionalPropertiesDictionary safe = [];
        foreach (var (name, value) in properties)
        {
            var before = Changes;
            object? redacted = value switch
            {
                string text => Redact(text, name),
                JsonElement
                or JsonNode
                or IEnumerable<string>
                or IDictionary<string, string>
                or IDictionary<string, object?> => RedactJson(Json.NodeOf(value), name),
                _ => value,
            };
            var kept = Changes == before ? value : redacted;
            safe[Redact(name)] = kept;
        }

        return safe;
    }

    private string Redact(string text, string label, bool isJson)
    {
        var hasRtf = IsRtf(text) || (isJson && text.Contains(@"{\\rtf1", StringComparison.Ordinal));
        if (hasRtf && Withholds("RTF"))
        {
            return CpRedactor.Withheld;
        }

        var safe = conversation.Redact(redactor, text, label, isJson, rule =>
            Found[rule.Name] = Found.GetValueOrDefault(rule.Name) + 1
        );
        if (safe != text)
        {
            Changes++;
            Unread += safe == CpRedactor.Withheld ? 1 : 0;
        }

        return safe;
    }
}
