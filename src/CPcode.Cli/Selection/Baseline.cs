using System.Text.Json;
using CPcode.Cli.Scanning;
using CPcode.Files;

namespace CPcode.Cli.Selection;

/// <summary>The findings that a team knows of: how often each fingerprint stands in each file, for each rule.</summary>
internal sealed class Baseline
{
    private const int Version = 1;

    private readonly Dictionary<Entry, int> _counts = [];

    public static Baseline Read(string path)
    {
        using var file = ScanTarget.OpenFile(path);
        return Read(file, path);
    }

    public static Baseline Read(Stream file, string path)
    {
        try
        {
            using var json = JsonDocument.Parse(file);
            var version = json.RootElement.GetProperty("version").GetInt32();
            if (version != Version)
            {
                throw new UsageException(
                    $"The baseline '{path}' has version {version}, and this tool reads {Version}."
                );
            }

            var baseline = new Baseline();
            foreach (var item in json.RootElement.GetProperty("findings").EnumerateArray())
            {
                var entry = new Entry(Text(item, "path"), Text(item, "rule"), Text(item, "fingerprint"));
                baseline.Add(entry, item.GetProperty("count").GetInt32());
            }

            return baseline;
        }
        catch (Exception malformed)
            when (malformed is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            var place = malformed is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new UsageException($"'{path}' is no baseline, or is damaged{place}. --write-baseline makes one.");
        }
    }

    /// <summary>Records a finding. One without a text is refused, since no change to it could be seen.</summary>
    public bool TryAdd(string path, Finding finding)
    {
        if (finding.Text.Length == 0)
        {
            return false;
        }

        Add(Entry.Of(path, finding), 1);
        return true;
    }

    /// <summary>Whether a finding is known. Each is used up, so that one more copy of a value is new.</summary>
    public bool TryTake(string path, Finding finding)
    {
        var entry = Entry.Of(path, finding);
        var isKnown = _counts.GetValueOrDefault(entry) > 0;
        if (isKnown)
        {
            _counts[entry]--;
        }

        return isKnown;
    }

    public void Write(string path)
    {
        if (File.Exists(path))
        {
            AtomicFile.Replace(path, ToJson());
        }
        else
        {
            File.WriteAllBytes(path, ToJson());
        }
    }

    public byte[] ToJson()
    {
        var entries = _counts
            .OrderBy(pair => pair.Key.Path, StringComparer.Ordinal)
            .ThenBy(pair => pair.Key.Rule, StringComparer.Ordinal)
            .ThenBy(pair => pair.Key.Fingerprint, StringComparer.Ordinal);
        using var content = new MemoryStream();
        using (var json = new Utf8JsonWriter(content, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteStartArray("findings");
            foreach (var (entry, count) in entries)
            {
                json.WriteStartObject();
                json.WriteString("path", entry.Path);
                json.WriteString("rule", entry.Rule);
                json.WriteString("fingerprint", entry.Fingerprint);
                json.WriteNumber("count", count);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        content.Write("\n"u8);
        return content.ToArray();
    }

    private static string Text(JsonElement item, string name) =>
        item.GetProperty(name).GetString() ?? throw new FormatException();

    private void Add(Entry entry, int count)
    {
        var known = _counts.GetValueOrDefault(entry);
        if (count < 0 || count > int.MaxValue - known)
        {
            throw new FormatException();
        }

        _counts[entry] = known + count;
    }

    private sealed record Entry(string Path, string Rule, string Fingerprint)
    {
        public static Entry Of(string path, Finding finding) =>
            new(ScanTarget.Portable(path), finding.Rule, finding.Fingerprint[..Selection.Fingerprint.BaselineDigits]);
    }
}
