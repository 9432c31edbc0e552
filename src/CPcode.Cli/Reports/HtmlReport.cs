using System.Text;
using System.Text.Json;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Reports;

/// <summary>
/// One page that needs no network. Its data is JSON in which the writer escapes all
/// markup, and its script shows that only as text.
/// </summary>
internal sealed class HtmlReport : IReport
{
    private const string DataSlot = "{{data}}";

    private readonly StandardStream _output = StandardStream.Output;
    private readonly string[] _page = Resource("report.html")
        .Replace("{{style}}", Resource("report.css"), StringComparison.Ordinal)
        .Replace("{{script}}", Resource("report.js"), StringComparison.Ordinal)
        .Split(DataSlot);

    private readonly Utf8JsonWriter _json;

    public HtmlReport(IEnumerable<CpRule> rules, ScanSettings settings, IEnumerable<string> scanned)
    {
        _output.Write(Encoding.UTF8.GetBytes(_page[0]));
        _json = new Utf8JsonWriter(_output);
        _json.WriteStartObject();
        _json.WriteBoolean("isRevealed", settings.Reveals);
        _json.WriteNumber("minConfidence", settings.MinConfidence);
        _json.WriteString("started", FormattableString.Invariant($"{DateTimeOffset.Now:yyyy-MM-dd HH:mm 'UTC'zzz}"));
        _json.WriteStartArray("scanned");
        foreach (var path in scanned)
        {
            _json.WriteStringValue(path);
        }

        _json.WriteEndArray();
        _json.WriteStartObject("rules");
        foreach (var rule in rules)
        {
            _json.WriteString(rule.Name, rule.Description);
        }

        _json.WriteEndObject();
        _json.WriteStartArray("entries");
    }

    public void Add(FileScan file)
    {
        // The other formats name only sound and film. This one lists all that the summary counts as skipped.
        foreach (var write in ReportEntry.Of(file with { Media = file.Skipped }))
        {
            write(_json);
            IReport.FlushIfFull(_json);
        }
    }

    public void Finish(ScanSummary summary, bool wasCanceled)
    {
        if (wasCanceled)
        {
            ReportEntry.WriteCanceled(_json);
        }

        _json.WriteEndArray();
        _json.WriteNumber("files", summary.Files);
        _json.WriteString("summary", summary.ToString());
        _json.WriteEndObject();
        _json.Flush();
        _output.Write(Encoding.UTF8.GetBytes(_page[1]));
    }

    public void Dispose()
    {
        _json.Dispose();
        _output.Dispose();
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
