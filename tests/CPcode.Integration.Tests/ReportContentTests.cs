using System.Text;
using System.Text.Json;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

/// <summary>A report gives no value away, and leaves out nothing that its reader needs.</summary>
public sealed class ReportContentTests : IDisposable
{
    private const string Digits = "4532015112830366";
    private const string MaskedDigits = "************0366";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("text")]
    [InlineData("jsonl")]
    [InlineData("sarif")]
    [InlineData("sarif-github")]
    [InlineData("html")]
    public void A_report_masks_secrets_whole_and_values_in_places_and_has_the_rules_verdict(string format)
    {
        _tool.Folder.Write("in/app.env", string.Concat("DB_PASSWORD", "=Tq7x", "Lm92vRp", "Zk4W\n"));
        _tool.Folder.Write(
            $"in/old/{Digits}/a.zip",
            Zip(
                ($"card {Digits}.txt", Utf8("bluebird-17")),
                ($"x/y/{Digits}/z", Utf8("bluebird-17")),
                ($"{Digits}.bin", Noise(1000))
            )
        );
        _tool.Folder.Write(
            "project.cpc",
            """
            DLP_PATTERNS = ["bluebird-[0-9]+"];
            func validate { set_message_to_user(cat("Ask legal about ", $1)); quarantine(); return 1; }
            """
        );

        var report = _tool.Run("scan", "in", "--rules", "builtin", "--rules", "project.cpc", "--format", format).Output;

        Assert.All(["Zk4W", Digits, "bluebird-17"], value =>
            Assert.DoesNotContain(value, report, StringComparison.Ordinal)
        );
        Assert.All(
            ["app.env", $"card {MaskedDigits}.txt", $"{MaskedDigits}.bin", "Ask legal about ***********", "quarantine"],
            words => Assert.Contains(words, report, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Places_are_shown_with_reveal_and_masked_in_an_explanation()
    {
        _tool.Folder.Write($"{Digits}.zip", Zip(($"{Digits}.txt", Utf8(Tool.Card))));

        var revealed = _tool.Run("scan", $"{Digits}.zip", "--reveal").Output;
        var explained = _tool.Run("explain", $"{Digits}.zip", "--only", "payment-card").Output;

        Assert.Contains($"{Digits}.zip > {Digits}.txt:1:1", revealed, StringComparison.Ordinal);
        Assert.Contains($"{MaskedDigits}.zip > {MaskedDigits}.txt:1:1", explained, StringComparison.Ordinal);
        Assert.DoesNotContain(Digits, explained, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_baseline_masks_a_path_and_one_with_the_plain_path_still_matches()
    {
        _tool.Folder.Write($"in/{Digits}.txt", "DE44 5001 0517 5407 3249 31");
        _tool.Run("scan", "in", "--write-baseline", "new.json", "--reveal");
        var written = File.ReadAllText(_tool.Folder.PathOf("new.json"));
        _tool.Folder.Write("old.json", written.Replace(MaskedDigits, Digits, StringComparison.Ordinal));

        Assert.Contains($"in/{MaskedDigits}.txt", written, StringComparison.Ordinal);
        Assert.All(["new.json", "old.json"], baseline =>
            Assert.Equal((0, ""), _tool.Run("scan", "in", "--baseline", baseline).Brief)
        );
    }

    [Fact]
    public void GitHub_gets_the_most_severe_results_up_to_its_limit()
    {
        _tool.Folder.Write("in/a.txt", string.Concat(Enumerable.Repeat("oak\n", 25_010)));
        _tool.Folder.Write("in/b.txt", Tool.Card);
        _tool.Folder.Write("tree.cpc", """DLP_KEYWORDS = ["oak"];""");

        var scan = _tool.Run("scan", "in", "--rules", "tree.cpc", "--rules", "builtin", "--format", "sarif-github");

        var results = JsonElement.Parse(scan.Output).GetProperty("runs")[0].GetProperty("results");
        Assert.Equal(
            (25_000, "payment-card"),
            (results.GetArrayLength(), results[24_999].GetProperty("ruleId").GetString())
        );
        Assert.All([scan.Output, scan.Errors], text =>
            Assert.Contains("most severe of 25011", text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Allowed_values_are_read_as_people_save_them()
    {
        _tool.Folder.Write("a.txt", $"card {Tool.Card}\n");
        _tool.Folder.Write(
            "allowed.txt",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes($" {Digits} \r\n\r\n")]
        );
        _tool.Folder.Write("legacy.txt", [0x63, 0xE9, 0x0A]);

        Assert.Equal((0, ""), _tool.Run("scan", "a.txt", "--allow-values", "allowed.txt").Brief);
        Assert.Equal((0, $"card {Tool.Card}\n"), _tool.Run("redact", "a.txt", "--allow-values", "allowed.txt").Brief);
        Assert.All(["legacy.txt", "missing.txt", "-"], file =>
            Assert.Equal((2, ""), _tool.Run("scan", "a.txt", "--allow-values", file).Brief)
        );
    }
}
