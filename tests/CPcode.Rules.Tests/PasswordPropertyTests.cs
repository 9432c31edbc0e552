using System.Data.Common;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Web;
using System.Xml.Linq;
using CsvHelper;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using YamlDotNet.Serialization;

namespace CPcode.Rules.Tests;

/// <summary>Writes random passwords with real writers, and reads the redacted text back with their parsers.</summary>
/// <remarks>
/// Text that the finding's place stands in for must parse to that very text, with its neighbours unchanged. So the
/// finding holds no more and no less than the value.
/// </remarks>
public sealed partial class PasswordPropertyTests
{
    private const string Hidden = "gone";
    private const int BlockSize = 64 * 1024;

    private static readonly int Cases = int.Parse(
        Environment.GetEnvironmentVariable("RANDOM_PASSWORDS") ?? "300",
        null
    );
    private static readonly char[] Printable = [.. Enumerable.Range(' ', 95).Select(code => (char)code)];
    private static readonly CpScanner Scanner = new(ReadyRules.Default);
    private static readonly CpRedactor Redactor = new(Scanner);

    private static readonly Dictionary<string, Format> Formats = new()
    {
        ["JSON"] = new(fields => JsonSerializer.Serialize(fields), ReadJson),
        ["relaxed JSON"] = new(WriteRelaxedJson, ReadJson),
        ["YAML"] = new(new Serializer().Serialize, ReadYaml),
        ["XML"] = new(
            fields => new XElement("login", fields.Select(field => new XElement(field.Key, field.Value))).ToString(),
            text => XElement.Parse(text).Elements().ToDictionary(field => field.Name.LocalName, field => field.Value)
        ),
        ["XML attribute"] = new(
            fields => new XElement("login", fields.Select(field => new XAttribute(field.Key, field.Value))).ToString(),
            text => XElement.Parse(text).Attributes().ToDictionary(field => field.Name.LocalName, field => field.Value)
        ),
        ["CSV"] = new(WriteCsv, ReadCsv),
        ["query"] = new(WriteQuery, ReadQuery),
        ["connection string"] = new(WriteConnectionString, ReadConnectionString),
        ["C#"] = new(WriteCSharp, ReadCSharp),
    };

    public static TheoryData<string> Names => [.. Formats.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_finding_is_exactly_the_value_wherever_the_stream_is_cut(string name)
    {
        var format = Formats[name];
        var random = new Random(24);
        Assert.All(Passwords(random), password =>
        {
            var text = format.Write(Fields(password, random));
            var (replaced, redacted) = Hide(text);

            Assert.Equal(Fields(Hidden, format.Read(text)["note"]), format.Read(replaced));
            Assert.Equal("5432", format.Read(redacted)["port"]);
        });
    }

    [NeedsFact("bash")]
    public void So_it_is_with_a_shells_quoting()
    {
        using var folder = new TemporaryFolder();
        var random = new Random(24);
        var passwords = Passwords(random).ToList();
        File.WriteAllLines(folder.PathOf("values"), passwords);
        const string Writer = """while IFS= read -r v; do printf '%q\n%s\n' "$v" "${v@Q}"; done <values >quoted""";
        Programs.Run(folder.Root, "bash", "-c", Writer);
        var commands = File.ReadAllLines(folder.PathOf("quoted"))
            .Where(word => !Flag().IsMatch(word))
            .Select(word => Hide($"echo {Padding(random)} >/dev/null\necho --password {word} --port 5432\n"))
            .ToList();
        File.WriteAllLines(folder.PathOf("replaced"), commands.Select(command => command.Replaced));
        File.WriteAllLines(folder.PathOf("redacted"), commands.Select(command => command.Redacted));

        var printed = Programs.Run(folder.Root, "bash", "replaced").Split('\n');

        Assert.Equal(Enumerable.Repeat($"--password {Hidden} --port 5432", commands.Count), printed);
        Programs.Run(folder.Root, "bash", "-n", "redacted");
    }

    [Fact]
    public void A_logged_password_is_hidden_whatever_it_looks_like() =>
        Assert.All(AllPasswords(new(24)), password =>
            Assert.Equal("[password]", Redactor.Redact(password, "Password"))
        );

    /// <summary>Gives a text with its password's finding replaced by a word, and as the redactor writes it.</summary>
    private static (string Replaced, string Redacted) Hide(string text)
    {
        var (bytes, output) = (Encoding.UTF8.GetBytes(text), new MemoryStream());
        var result = Redactor.Redact(new MemoryStream(bytes), output);
        var shown = text[Math.Max(0, text.IndexOf("assword", StringComparison.Ordinal))..];
        Assert.True(
            result is { IsComplete: true, Findings.Count: > 0 },
            $"{result}: {shown[..Math.Min(200, shown.Length)]}"
        );

        // A long random text may hold what another rule finds.
        var finding = result.Findings.MaxBy(finding => finding.Length)!;
        var (start, end) = ((int)finding.Offset, (int)(finding.Offset + finding.Length));
        Assert.All(result.Findings, other => Assert.InRange(other.Offset, start, end - other.Length));
        return (text[..start] + Hidden + text[end..], Encoding.UTF8.GetString(output.ToArray()));
    }

    /// <summary>Lengths from 4 to 20,000, with as many short ones as long ones.</summary>
    private static IEnumerable<string> AllPasswords(Random random) =>
        Enumerable
            .Range(0, Cases)
            .Select(index =>
                index switch
                {
                    0 => 4,
                    1 => 20_000,
                    _ => (int)(4 * Math.Pow(5000, Math.Pow(random.NextDouble(), 2))),
                }
            )
            .Select(length => new string(random.GetItems(Printable, length)));

    /// <summary>Leaves out the few that no reader could tell from a variable, a template or a caption.</summary>
    private static IEnumerable<string> Passwords(Random random) =>
        AllPasswords(random).Where(password => !StandIn().IsMatch(password));

    /// <summary>A field of random length comes first, so that the end of a block falls anywhere in the password.</summary>
    private static Dictionary<string, string> Fields(string password, Random random) =>
        Fields(password, Padding(random));

    private static Dictionary<string, string> Fields(string password, string note) =>
        new()
        {
            ["note"] = note,
            ["password"] = password,
            ["port"] = "5432",
        };

    private static string Padding(Random random) => new('n', random.Next(4) == 0 ? BlockSize - random.Next(12_000) : 1);

    private static string WriteRelaxedJson(Dictionary<string, string> fields)
    {
        var bytes = new MemoryStream();
        using (
            var writer = new Utf8JsonWriter(
                bytes,
                new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            JsonSerializer.Serialize(writer, fields);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static Dictionary<string, string> ReadJson(string text) =>
        JsonSerializer.Deserialize<Dictionary<string, string>>(text)!;

    private static Dictionary<string, string> ReadYaml(string text) =>
        new Deserializer()
            .Deserialize<Dictionary<string, object>>(text)
            .ToDictionary(field => field.Key, field => $"{field.Value}");

    private static string WriteCsv(Dictionary<string, string> fields)
    {
        var text = new StringWriter();
        using (var csv = new CsvWriter(text, CultureInfo.InvariantCulture))
        {
            foreach (var row in (IEnumerable<string>[])[fields.Keys, fields.Values])
            {
                row.ToList().ForEach(cell => csv.WriteField(cell));
                csv.NextRecord();
            }
        }

        return text.ToString();
    }

    private static Dictionary<string, string> ReadCsv(string text)
    {
        using var csv = new CsvParser(new StringReader(text), CultureInfo.InvariantCulture);
        var headings = csv.Read() ? csv.Record! : [];
        return headings.Zip(csv.Read() ? csv.Record! : []).ToDictionary();
    }

    private static string WriteQuery(Dictionary<string, string> fields)
    {
        var query = HttpUtility.ParseQueryString("");
        fields.ToList().ForEach(field => query.Add(field.Key, field.Value));
        return $"https://shop.example/login?{query}";
    }

    private static Dictionary<string, string> ReadQuery(string text)
    {
        var query = HttpUtility.ParseQueryString(text[text.IndexOf('?')..]);
        return query.AllKeys.ToDictionary(key => key!, key => query[key]!);
    }

    private static string WriteConnectionString(Dictionary<string, string> fields)
    {
        var builder = new DbConnectionStringBuilder();
        fields.ToList().ForEach(field => builder.Add(field.Key, field.Value));
        return builder.ConnectionString;
    }

    private static Dictionary<string, string> ReadConnectionString(string text)
    {
        var builder = new DbConnectionStringBuilder { ConnectionString = text };
        return builder.Keys.Cast<string>().ToDictionary(key => key, key => (string)builder[key]);
    }

    private static string WriteCSharp(Dictionary<string, string> fields) =>
        string.Concat(
            fields.Select(field => $"var {field.Key} = {SymbolDisplay.FormatLiteral(field.Value, quote: true)};\n")
        );

    private static Dictionary<string, string> ReadCSharp(string text)
    {
        var tree = CSharpSyntaxTree.ParseText(text);
        Assert.Empty(tree.GetDiagnostics());
        return tree.GetRoot()
            .DescendantNodes()
            .OfType<VariableDeclaratorSyntax>()
            .ToDictionary(field => field.Identifier.Text, field => field.Initializer!.Value.GetFirstToken().ValueText);
    }

    // $NAME, ${NAME}, @name, {name}, <name>, %s, a call, nothing but words, or text with a break of HTML.
    [GeneratedRegex(
        @"^(?:[$@:`][A-Za-z_]\w*|\w+[({]\w*[)}]|[{<\[(][\w .:/-]*[}>\])]|[\w .:/-]*%[sdv][\w .:/-]*|[A-Z]?[a-z ]+[.:?]?|[A-Za-z]+ [A-Za-z ]+)$|^\w*\$\{\w[\w-]*\}|<(?i:br)>"
    )]
    private static partial Regex StandIn();

    [GeneratedRegex(@"^-[\w.-]*(?:=|$)")]
    private static partial Regex Flag();

    private sealed record Format(
        Func<Dictionary<string, string>, string> Write,
        Func<string, Dictionary<string, string>> Read
    );
}
