using System.Text;
using System.Text.RegularExpressions;
using CPcode.Content.Tests.Office;
using CPcode.Integration.Tests.Serving;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

/// <summary>Saves the files of the manual's recipes, and uses them as an administrator would.</summary>
public sealed partial class RecipeTests : IDisposable
{
    private const int MostLines = 15;

    private static readonly byte[] Program = [.. "MZ"u8, .. new byte[20], .. Noise(400)];

    private readonly Tool _tool = new();
    private readonly Dictionary<string, string> _files = SavedFile()
        .Matches(Repository.Read("docs/data-types.md"))
        .ToDictionary(file => file.Groups["name"].Value, file => file.Groups["text"].Value);

    public RecipeTests()
    {
        foreach (var (name, text) in _files)
        {
            _tool.Folder.Write($"rules/{name}", text);
        }
    }

    [Fact]
    public void Each_is_short_has_no_lint_and_passes_its_examples()
    {
        var scripts = _files.Where(file => file.Key.EndsWith(".cpc", StringComparison.Ordinal)).ToList();
        var examples = scripts.Sum(script => script.Value.Split("## @").Length - 1);

        var check = _tool.Run("check", "rules");

        Assert.All(scripts, script => Assert.InRange(script.Value.Count('\n'), 1, MostLines));
        Assert.DoesNotContain("CPC", check.Output + check.Errors, StringComparison.Ordinal);
        Assert.Equal((0, $"{examples} passed, 0 failed\n"), _tool.Run("test", "rules").Brief);
    }

    [Fact]
    public async Task A_file_gets_the_same_verdict_on_a_disk_and_over_HTTP()
    {
        var sheet = PackageBuilder.Excel("").Build();
        (string Name, byte[] Content, string Rules)[] files =
        [
            ("holiday.jpg", Program, "restricted-file"),
            ("keys.kdbx", Utf8("plain"), "restricted-file"),
            ("small.xlsx", sheet, ""),
            ("tools.zip", Zip(("a.txt", Utf8("a")), ("b.txt", Gzip(Utf8("b"))), ("c.txt", Program)), "restricted-file"),
            ("large.eml", Mail(Attachment("a.txt", Utf8(Repeat("word ", 160_000)))), "large-mail"),
            (
                "chart.eml",
                Mail(Attachment("chart.zip", Zip(("chart.txt", Utf8("MRN-204817, born 1984-03-02"))))),
                "patient-record"
            ),
            (
                "deal.eml",
                Mail("Content-Type: text/plain\r\n\r\nThe term\r\nsheet of the merger is confidential."),
                "deal-talk"
            ),
        ];
        Array.ForEach(files, file => _tool.Folder.Write($"files/{file.Name}", file.Content));

        var found = _tool
            .Run("scan", "files", "--rules", "rules", "--format", "jsonl")
            .Lines.Where(line => line.GetProperty("type").ValueEquals("finding"))
            .ToLookup(
                line => Path.GetFileName(line.GetProperty("path").GetString()),
                line => line.GetProperty("rule").GetString()
            );

        Assert.All(files, file => Assert.Equal(file.Rules, string.Join(' ', found[file.Name].Distinct())));
        using var server = new Server(
            key: null,
            "--rules",
            _tool.Folder.PathOf("rules"),
            "--only",
            string.Join(',', files.Select(file => file.Rules).Except([""]))
        );
        foreach (var file in files.Where(file => file.Rules != "large-mail"))
        {
            using var form = new MultipartFormDataContent { { new ByteArrayContent(file.Content), "file", file.Name } };
            using var response = await server.Client.PostAsync("/v1/scan", form);
            var result = System.Text.Json.JsonElement.Parse(await response.Content.ReadAsStringAsync());
            var rules = result
                .GetProperty("findings")
                .EnumerateArray()
                .Select(finding => finding.GetProperty("rule").GetString());
            Assert.Equal(file.Rules, string.Join(' ', rules.Distinct()));
        }
    }

    [Fact]
    public void A_compound_hides_its_parts_and_explains_itself()
    {
        _tool.Folder.Write(
            "note.txt",
            $"SSN 536-90-4399, born 1984-03-02.\n{Repeat("Nothing here. ", 9)}\nSSN 536-90-4398\n"
        );
        string[] rule = ["note.txt", "--rules", "rules/ssn_with_birth.cpc"];

        var (redacted, explained) = (_tool.Run(["redact", .. rule]), _tool.Run(["explain", .. rule]));

        Assert.Matches(
            @"^SSN (\*+|\[ssn-with-birth\]), born (\*+|\[ssn-with-birth\])\.\n.*\nSSN 536-90-4398\n$",
            redacted.Output
        );
        Assert.Contains("us-ssn: only used, with 2 accepted hits", explained.Output, StringComparison.Ordinal);
        Assert.Contains("ssn-with-birth: match, by run", explained.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_log_is_redacted_by_the_compound_alone()
    {
        _tool.Folder.Write("long.txt", Repeat("SSN 536-90-4399\n", 60_000));

        var result = _tool.Run("redact", "long.txt", "--rules", "rules/ssn_with_birth.cpc");

        Assert.Equal((0, Repeat("SSN 536-90-4399\n", 60_000)), result.Brief);
    }

    [Theory]
    [InlineData("DLP_USES = [\"paymnt-card\"]; func run { return 1; }", "uses 'paymnt-card', which is neither")]
    [InlineData("DLP_DICTIONARY = \"lost.txt\";", "cannot use its dictionary. lost.txt")]
    public void A_rule_that_lacks_a_part_stops_the_scan(string script, string message)
    {
        _tool.Folder.Write("broken.cpc", script);

        var result = _tool.Run("scan", "rules/code_names.txt", "--rules", "broken.cpc");

        Assert.Equal((2, ""), result.Brief);
        Assert.Contains(message, result.Errors, StringComparison.Ordinal);
    }

    public void Dispose() => _tool.Dispose();

    private static byte[] Mail(string part) =>
        Encoding.UTF8.GetBytes($"From: ann@example.com\r\nTo: bo@example.com\r\n{Multipart("mixed", part)}");

    [GeneratedRegex(
        @"as `(?<name>[\w.]+)`:\n\n```\w+\n(?<text>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex SavedFile();
}
