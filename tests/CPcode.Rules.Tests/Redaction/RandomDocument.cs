using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml.Linq;

namespace CPcode.Rules.Tests.Redaction;

/// <summary>Records with planted secrets in a field <c>note</c>, between two harmless fields.</summary>
/// <param name="Format">How they are written.</param>
/// <param name="Text">The document.</param>
/// <param name="Secrets">Stretches of the secrets, of which none may outlive redaction.</param>
/// <param name="Rows">How many records it has.</param>
internal sealed record RandomDocument(string Format, string Text, List<string> Secrets, int Rows)
{
    public const string Card = "4539918146843953";

    private const string Alphabet = "ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz23456789";

    public static RandomDocument Next(string format, Random random)
    {
        List<string> secrets = [];
        var notes = Enumerable.Range(0, random.Next(1, 6)).SelectMany(_ => Notes(random, secrets)).ToList();
        var json = new JsonSerializerOptions
        {
            Encoder = random.Next(2) == 0 ? JavaScriptEncoder.UnsafeRelaxedJsonEscaping : null,
            WriteIndented = format == "json" && random.Next(2) == 0,
        };
        var records = notes
            .Select(
                (note, row) =>
                    new
                    {
                        at = $"t{row}",
                        note = AsJson(note),
                        host = "web",
                    }
            )
            .ToList();
        var text = format switch
        {
            "json" => JsonSerializer.Serialize(records, json),
            "jsonl" => string.Concat(records.Select(record => JsonSerializer.Serialize(record, json) + "\n")),
            "nested" => JsonSerializer.Serialize(new { body = JsonSerializer.Serialize(records, json) }, json),
            "xml" => new XElement("log", notes.Select((note, row) => Element(row, note, random))).ToString(),
            _ => "at,note,host\n" + string.Concat(notes.Select((note, row) => $"t{row},{AsCell(note)},web\n")),
        };
        return new(format, text, secrets, notes.Count);

        static object AsJson(string note) => note == Card ? long.Parse(note, null) : note;
    }

    /// <summary>Parses a document of this format, and gives the fields of each record.</summary>
    public List<string[]> Parse(string text) =>
        Format switch
        {
            "json" => [.. JsonElement.Parse(text).EnumerateArray().Select(FieldsOf)],
            "jsonl" => [.. text.TrimEnd().Split('\n').Select(line => FieldsOf(JsonElement.Parse(line)))],
            "nested" => (this with { Format = "json" }).Parse(JsonElement.Parse(text).GetProperty("body").GetString()!),
            "xml" =>
            [
                .. XElement.Parse(text).Elements().Select(row => row.Elements().Select(cell => cell.Value).ToArray()),
            ],
            _ => ParseCsv(text),
        };

    private static string[] FieldsOf(JsonElement record) =>
        [.. record.EnumerateObject().Select(field => field.Value.ToString())];

    private static List<string[]> ParseCsv(string text)
    {
        using var parser = new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(text))
        {
            Delimiters = [","],
        };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } fields)
        {
            rows.Add(fields);
        }

        return rows[1..];
    }

    private static XElement Element(int row, string note, Random random) =>
        new(
            "row",
            new XElement("at", $"t{row}"),
            new XElement("note", random.Next(4) == 0 ? new XCData(note) : note),
            new XElement("host", "web")
        );

    private static string AsCell(string note) =>
        note.AsSpan().ContainsAny(",\"\n") ? $"\"{note.Replace("\"", "\"\"")}\"" : note;

    private static string[] Notes(Random random, List<string> secrets)
    {
        var password = $"Tq7{random.GetString(Alphabet, 9)}";
        switch (random.Next(7))
        {
            case 0:
                secrets.Add(Card[4..12]);
                return [Card];
            case 1:
                secrets.Add("9181 4684");
                return [Wrap("pay 4539 9181 4684 3953 für mich", random, secrets)];
            case 2:
                secrets.Add(password);
                return [Wrap($"postgres://app:{password}@db.corp.test/shop", random, secrets)];
            case 3:
                secrets.AddRange(password, "Zx81");
                return
                [
                    $"Server=db.corp.test;User Id=app;Password={password}{random.GetString("&#)<", 1)}Zx81;Encrypt=true",
                ];
            case 4:
                var body = new byte[48 * random.Next(3, 8)];
                random.NextBytes(body);
                var lines = new string(PemEncoding.Write("PRIVATE" + " KEY", body)).Split('\n');
                secrets.AddRange(lines[1..^1].Select(line => line.Split('+', '/').MaxBy(part => part.Length)!));
                return random.Next(2) == 0 ? lines : [string.Join('\n', lines)];
            default:
                return [random.GetItems(["all is well", "a \"quoted\" word, and <more>", "café & co"], 1)[0]];
        }
    }

    private static string Wrap(string text, Random random, List<string> secrets)
    {
        switch (random.Next(5))
        {
            case 0:
                secrets.Add(Convert.ToBase64String(Encoding.UTF8.GetBytes(text))[16..28]);
                return Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
            case 1:
                secrets.Add("9181%20");
                return Uri.EscapeDataString(text);
            case 2:
                return WebUtility.HtmlEncode(text);
            default:
                return text;
        }
    }
}
