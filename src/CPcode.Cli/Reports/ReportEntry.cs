using System.Text.Json;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Reports;

/// <summary>A finding, or something that was not checked, as a JSON object.</summary>
internal static class ReportEntry
{
    /// <summary>A way to write each entry of a file.</summary>
    public static IEnumerable<Action<Utf8JsonWriter>> Of(FileScan file)
    {
        foreach (var finding in file.Findings)
        {
            yield return json => Write(json, file, finding);
        }

        foreach (var gap in file.Gaps)
        {
            yield return json => Write(json, "incomplete", file, gap);
        }

        foreach (var media in file.Media)
        {
            yield return json => Write(json, "skipped", file, media);
        }
    }

    public static void WriteCanceled(Utf8JsonWriter json) =>
        Write(json, "incomplete", new FileScan(""), new Gap("", "The scan was canceled."));

    private static void Write(Utf8JsonWriter json, FileScan file, Finding finding)
    {
        Start(json, "finding", file);
        json.WriteString("rule", finding.Rule);
        json.WriteString("severity", Words.Of(finding.Severity));
        json.WriteNumber("confidence", finding.Confidence);
        json.WriteString("part", finding.Part);
        json.WriteNumber("line", finding.Line);
        json.WriteNumber("column", finding.Column);
        json.WriteString("text", finding.Text);
        if (finding.Document is not null)
        {
            json.WriteString("document", finding.Document);
        }

        if (finding.Message is not null)
        {
            json.WriteString("message", finding.Message);
        }

        if (finding.Quarantine)
        {
            json.WriteBoolean("quarantine", true);
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string type, FileScan file, Gap gap)
    {
        Start(json, type, file);
        json.WriteString("part", gap.Part);
        json.WriteString("reason", gap.Reason);
        json.WriteEndObject();
    }

    private static void Start(Utf8JsonWriter json, string type, FileScan file)
    {
        json.WriteStartObject();
        json.WriteString("type", type);
        json.WriteString("path", file.Path);
        if (file.Commit is not null)
        {
            json.WriteString("commit", file.Commit);
        }
    }
}
