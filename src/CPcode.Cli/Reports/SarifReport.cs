using System.Text.Json;
using System.Text.Json.Nodes;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Reports;

/// <summary>SARIF 2.1.0. Results are streamed; what was left unchecked follows them, as notifications.</summary>
internal sealed class SarifReport : IReport
{
    // GitHub refuses the whole of a run that has more results.
    private const int MostForGitHub = 25_000;

    private readonly PriorityQueue<Result, (CpSeverity, long)> _mostSevere = new();
    private readonly StandardStream _output = StandardStream.Output;
    private readonly Utf8JsonWriter _json;
    private readonly List<CpRule> _rules;
    private readonly List<(string Path, Gap Gap, string Level)> _gaps = [];
    private readonly bool _isForGitHub;
    private long _count;

    /// <param name="rules">The rules of the scan.</param>
    /// <param name="isForGitHub">
    /// Whether an unchecked file leaves the run successful. GitHub may drop the whole of one that is not.
    /// </param>
    public SarifReport(IEnumerable<CpRule> rules, bool isForGitHub)
    {
        (_rules, _isForGitHub) = ([.. rules], isForGitHub);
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
        Dictionary<string, int> repeats = [];
        foreach (var finding in file.Findings)
        {
            var result = new Result(file.Path, file.Commit, finding, FingerprintOf(file, finding, repeats), _count++);
            if (!_isForGitHub)
            {
                Write(result);
                continue;
            }

            _mostSevere.Enqueue(result, (finding.Severity, -result.Number));
            if (_mostSevere.Count > MostForGitHub)
            {
                _mostSevere.Dequeue();
            }
        }

        _gaps.AddRange(file.Gaps.Select(gap => (file.Path, gap, _isForGitHub ? "warning" : "error")));
        _gaps.AddRange(file.Media.Select(media => (file.Path, media, "note")));
        _json.Flush();
    }

    public void Finish(ScanSummary summary, bool wasCanceled)
    {
        foreach (var (result, _) in _mostSevere.UnorderedItems.OrderBy(item => item.Element.Number))
        {
            Write(result);
        }

        _json.WriteEndArray();
        _json.WriteStartArray("invocations");
        _json.WriteStartObject();
        _json.WriteBoolean("executionSuccessful", !_gaps.Exists(gap => gap.Level == "error") && !wasCanceled);
        _json.WriteStartArray("toolExecutionNotifications");
        foreach (var (path, gap, level) in _gaps)
        {
            new JsonObject
            {
                ["level"] = level,
                ["message"] = Message(gap.Reason),
                ["locations"] = Locations(path, gap.Part, null),
            }.WriteTo(_json);
            IReport.FlushIfFull(_json);
        }

        if (_isForGitHub && _count > MostForGitHub)
        {
            var notice =
                $"GitHub takes at most {MostForGitHub} results, so the report has only the most severe of {_count}. "
                + "--format sarif has them all.";
            new JsonObject { ["level"] = "warning", ["message"] = Message(notice) }.WriteTo(_json);
            Screen.Error.Line(notice);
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

    private static string Summarize(Finding finding, string? commit)
    {
        return finding.Rule
            + IfAny(": ", finding.Text)
            + IfAny(" from ", finding.Document)
            + IfAny(" in ", finding.Part)
            + IfAny(", from commit ", commit)
            + (finding.Quarantine ? " (quarantine)" : "")
            + IfAny(": ", finding.Message);

        static string IfAny(string lead, string? words) => string.IsNullOrEmpty(words) ? "" : lead + words;
    }

    private void Write(Result result)
    {
        var finding = result.Finding;
        var properties = new JsonObject
        {
            ["severity"] = Words.Of(finding.Severity),
            ["confidence"] = finding.Confidence,
        };
        if (result.Commit is not null)
        {
            properties["commit"] = result.Commit;
        }

        if (finding.Quarantine)
        {
            properties["quarantine"] = true;
        }

        new JsonObject
        {
            ["ruleId"] = finding.Rule,
            ["ruleIndex"] = _rules.FindIndex(rule => rule.Name == finding.Rule),
            ["level"] = Level(finding.Severity),
            ["message"] = Message(Summarize(finding, result.Commit)),
            ["locations"] = Locations(result.Path, finding.Part, finding.IsOwnLine ? finding : null),

            // GitHub reads only this key. Without it, its uploader would hash the whole line, value and all.
            ["partialFingerprints"] = new JsonObject { ["primaryLocationLineHash"] = result.Fingerprint },
            ["properties"] = properties,
        }.WriteTo(_json);
        IReport.FlushIfFull(_json);
    }

    private static string FingerprintOf(FileScan file, Finding finding, Dictionary<string, int> repeats)
    {
        var place = Fingerprint.Hash($"{ScanTarget.Portable(file.Path)}\n{finding.Rule}\n{file.Commit}")[..14];
        var print = place + finding.Fingerprint[..Fingerprint.SarifDigits];
        repeats[print] = repeats.GetValueOrDefault(print) + 1;
        return $"{print}:{repeats[print]}";
    }

    private static JsonObject Describe(CpRule rule)
    {
        var description = rule.Description.Length > 0 ? rule.Description : rule.Name;
        var advice = rule.Tags.Contains("secrets")
            ? "Revoke the secret, and keep its successor out of files. Deleting it does not take it out of the history."
            : "Remove the value, or put a made-up one in its place. Deleting it does not take it out of the history.";
        return new()
        {
            ["id"] = rule.Name,
            ["shortDescription"] = Message(description),
            ["fullDescription"] = Message(description),
            ["help"] = Message(advice),
            ["defaultConfiguration"] = new JsonObject { ["level"] = Level(rule.Severity) },
            ["properties"] = new JsonObject
            {
                ["tags"] = new JsonArray([.. rule.Tags.Prepend("security").Distinct().Select(tag => (JsonNode)tag)]),
                ["security-severity"] = Score(rule.Severity),
            },
        };
    }

    /// <summary>A score within the range that GitHub shows by the same name.</summary>
    private static string Score(CpSeverity severity) =>
        severity switch
        {
            CpSeverity.Low => "2.0",
            CpSeverity.Medium => "5.5",
            CpSeverity.High => "8.0",
            _ => "9.5",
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

    private static string UriOf(string path)
    {
        var isRooted = Path.IsPathRooted(path);
        if (isRooted && OperatingSystem.IsWindows())
        {
            return new Uri(Path.GetFullPath(path)).AbsoluteUri;
        }

        var names = path.Split('/', Path.DirectorySeparatorChar).Where(name => name != ".");
        var escaped = string.Join('/', names.Select(Uri.EscapeDataString));
        return isRooted ? $"file://{escaped}" : escaped;
    }

    private static JsonArray Locations(string path, string part, Finding? finding)
    {
        var physical = new JsonObject { ["artifactLocation"] = new JsonObject { ["uri"] = UriOf(path) } };
        var location = new JsonObject { ["physicalLocation"] = physical };

        if (part.Length > 0)
        {
            location["logicalLocations"] = new JsonArray(new JsonObject { ["fullyQualifiedName"] = part });
        }
        else if (finding is not null)
        {
            physical["region"] = new JsonObject { ["startLine"] = finding.Line, ["startColumn"] = finding.Column };
        }

        return [location];
    }

    /// <summary>A finding with what its result needs of its file, and its place in the report's order.</summary>
    private sealed record Result(string Path, string? Commit, Finding Finding, string Fingerprint, long Number);
}
