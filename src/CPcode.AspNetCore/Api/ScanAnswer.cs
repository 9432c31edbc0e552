using System.Text.Json;

namespace CPcode.AspNetCore;

/// <summary>Writes what <c>/v1/scan</c> gives.</summary>
internal static class ScanAnswer
{
    public static void Write(Utf8JsonWriter json, Decision decision, BodyPlaces places)
    {
        var result = decision.Result;
        json.WriteStartObject();
        json.WriteString("status", Word(result.Status));
        json.WriteString("action", decision.Action == CpAction.Log ? "pass" : Word(decision.Action));
        WriteArray(json, "findings", result.Findings, finding =>
        {
            json.WriteString("type", "finding");
            json.WriteString("path", "-");
            json.WriteString("rule", finding.Rule.Name);
            json.WriteString("severity", Word(finding.Severity));
            json.WriteNumber("confidence", finding.Confidence);
            json.WriteString("part", finding.Part);
            json.WriteNumber("line", finding.Line);
            json.WriteNumber("column", finding.Column);
            json.WriteString("text", finding.MaskedText);
            if (finding.Document is not null)
            {
                json.WriteString("document", finding.Document);
            }

            if (places.FitsBody(finding))
            {
                json.WriteNumber("offset", finding.Offset);
                json.WriteNumber("length", finding.Length);
            }
        });
        WriteArray(json, "problems", result.Problems, problem =>
        {
            json.WriteString("part", problem.Part);
            json.WriteString("reason", problem.Rule is null ? problem.Reason : $"{problem.Rule}: {problem.Reason}");
        });
        WriteArray(json, "matches", result.Matches, match =>
        {
            json.WriteString("rule", match.Rule.Name);
            json.WriteString("description", match.Rule.Description);
            json.WriteString("message", match.Verdict.Message);
            json.WriteBoolean("quarantine", match.Verdict.Quarantine);
        });
        WriteArray(json, "setAside", result.SetAside, rule => json.WriteString("rule", rule.Name));
        json.WriteNumber("unreadPictures", decision.UnreadPictures);
        json.WriteNumber("skipped", decision.SkippedFiles);
        WriteArray(json, "copies", places.CopiesOf(result.Findings), copy =>
        {
            json.WriteString("rule", copy.Rule.Name);
            json.WriteNumber("offset", copy.Offset);
            json.WriteNumber("length", copy.Length);
        });
        json.WriteEndObject();
    }

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
