using System.Text.Json;
using System.Text.Json.Nodes;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Reports;

/// <summary>SARIF 2.1.0. Results are streamed; what was left unchecked follows them, as notifications of a run that did not succeed.</summary>
internal sealed class SarifReport : IReport
{
    private readonly Stream _output = Console.OpenStandardOutput();
    private readonly Utf8JsonWriter _json;
    private readonly List<CpRule> _rules;
    private readonly List<(string Path, Gap Gap)> _gaps = [];
    private readonly bool _reveal;

    public SarifReport(IEnumerable<CpRule> rules, bool reveal)
    {
        (_rules, _reveal) = ([.. rules], reveal);
        _json = new Utf8JsonWriter(_output, new JsonWriterOptions { Indented = true });
        _json.WriteStartObject();
        _json.WriteString(
            "$schema",
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
        );
        _json.WriteString("version", "2.1.0");
        _json.WriteStartArray("runs");
        _json.WriteStartObject();
        _json.WritePropertyName("tool");
        new JsonObject
        {
            ["driver"] = new JsonObject
            {
                ["name"] = "cpcode",
                ["version"] = typeof(SarifReport).Assembly.GetName().Version!.ToString(3),
                ["rules"] = new JsonArray([.. _rules.Select(Describe)]),
            },
        }.WriteTo(_json);
        _json.WriteString("columnKind", "utf16CodeUnits");
        _json.WriteStartArray("results");
    }

    public void Add(FileScan file)
    {
        foreach (var finding in file.Findings)
        {
            var text = _reveal ? finding.Text : finding.MaskedText;
            new JsonObject
            {
                ["ruleId"] = finding.Rule.Name,
                ["ruleIndex"] = _rules.IndexOf(finding.Rule),
                ["level"] = Level(finding.Severity),
                ["message"] = Message(
                    $"{finding.Rule.Name}{(text.Length > 0 ? ": " : "")}{text}{(finding.Part.Length > 0 ? " in " : "")}{finding.Part}"
                ),
                ["locations"] = Locations(file.Path, finding.Part, finding),
                ["properties"] = new JsonObject
                {
                    ["severity"] = Words.Of(finding.Severity),
                    ["confidence"] = finding.Confidence,
                },
            }.WriteTo(_json);
            FlushIfFull();
        }

        _gaps.AddRange(file.Gaps.Select(gap => (file.Path, gap)));
        _json.Flush();
    }

    public void Finish(bool wasCanceled)
    {
        _json.WriteEndArray();
        _json.WriteStartArray("invocations");
        _json.WriteStartObject();
        _json.WriteBoolean("executionSuccessful", _gaps.Count == 0 && !wasCanceled);
        _json.WriteStartArray("toolExecutionNotifications");
        foreach (var (path, gap) in _gaps)
        {
            new JsonObject
            {
                ["level"] = "error",
                ["message"] = Message(gap.Reason),
                ["locations"] = Locations(path, gap.Part, null),
            }.WriteTo(_json);
            FlushIfFull();
        }

        if (wasCanceled)
        {
            new JsonObject { ["level"] = "error", ["message"] = Message("The scan was canceled.") }.WriteTo(_json);
        }

        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.Flush();
        _output.Write("\n"u8);
    }

    public void Dispose()
    {
        _json.Dispose();
        _output.Dispose();
    }

    private void FlushIfFull()
    {
        if (_json.BytesPending >= IReport.BlockSize)
        {
            _json.Flush();
        }
    }

    private static JsonObject Describe(CpRule rule) =>
        new()
        {
            ["id"] = rule.Name,
            ["shortDescription"] = Message(rule.Description.Length > 0 ? rule.Description : rule.Name),
            ["defaultConfiguration"] = new JsonObject { ["level"] = Level(rule.Severity) },
        };

    private static string Level(CpSeverity severity) =>
        severity switch
        {
            CpSeverity.Low => "note",
            CpSeverity.Medium => "warning",
            _ => "error",
        };

    // In a SARIF message, brackets make a link and braces a placeholder.
    private static JsonObject Message(string text) =>
        new()
        {
            ["text"] = string.Concat(
                text.Select(c =>
                    c switch
                    {
                        '[' or ']' => $"\\{c}",
                        '{' or '}' => $"{c}{c}",
                        _ => $"{c}",
                    }
                )
            ),
        };

    private static JsonArray Locations(string path, string part, CpFinding? finding)
    {
        var uri = string.Join(
            '/',
            path.Split('/', Path.DirectorySeparatorChar).Where(name => name != ".").Select(Uri.EscapeDataString)
        );
        var rooted = OperatingSystem.IsWindows()
            ? new Uri(Path.GetFullPath(path.Length > 0 ? path : ".")).AbsoluteUri
            : $"file://{uri}";
        var physical = new JsonObject
        {
            ["artifactLocation"] = new JsonObject { ["uri"] = Path.IsPathRooted(path) ? rooted : uri },
        };
        var location = new JsonObject { ["physicalLocation"] = physical };

        // A line of an attachment or a sheet is no line of the file.
        if (part.Length > 0)
        {
            location["logicalLocations"] = new JsonArray(new JsonObject { ["fullyQualifiedName"] = part });
        }
        else if (finding is { Line: > 0 })
        {
            physical["region"] = new JsonObject { ["startLine"] = finding.Line, ["startColumn"] = finding.Column };
        }

        return [location];
    }
}
