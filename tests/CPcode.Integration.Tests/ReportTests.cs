using System.Text.Json;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

public sealed class ReportTests : IDisposable
{
    private const string SarifSchema = "artifacts/judges/sarif-2.1.0-rtm.5.json";

    private readonly Tool _tool = new();

    public ReportTests()
    {
        _tool.Folder.Write("in/a b#.txt", $"{Tool.Card}\n{Tool.Card}");
        _tool.Folder.Write("in/b.zip", Zip(("c.txt", Utf8("SSN 536-90-4399")), ("d.bin", Noise(1000))));
        _tool.Folder.Write("in/page.html", $"<!doctype html>\n<html>\n<body>\n\n<p>{Tool.Card}</p></body></html>");
    }

    public void Dispose() => _tool.Dispose();

    [NeedsFact("jsonschema", SarifSchema)]
    public void SARIF_is_valid_by_its_schema()
    {
        string[] formats = ["sarif", "sarif-github"];
        var reports = Array.ConvertAll(formats, format => _tool.Run("scan", "in", "--all", "--format", format).Output);

        Assert.All(reports, report => Assert.Equal((0, ""), Validate(report)));
        Assert.Equal(
            1,
            Validate(reports[0].Replace("\"fullDescription\"", "\"other\"", StringComparison.Ordinal)).ExitCode
        );

        (int ExitCode, string Output) Validate(string report)
        {
            var path = _tool.Folder.Write("report.sarif", report);
            var result = Programs.Try(_tool.Folder.Root, "jsonschema", "-i", path, Repository.PathOf(SarifSchema));
            return (result.ExitCode, result.ExitCode == 0 ? "" : result.Errors);
        }
    }

    [Theory]
    [InlineData("sarif", false)]
    [InlineData("sarif-github", true)]
    public void An_unread_file_fails_the_run_except_for_GitHub(string format, bool isSuccessful)
    {
        var invocation = Sarif(format).GetProperty("invocations")[0];

        Assert.Equal(isSuccessful, invocation.GetProperty("executionSuccessful").GetBoolean());
        Assert.Equal(1, invocation.GetProperty("toolExecutionNotifications").GetArrayLength());
    }

    [Fact]
    public void SARIF_gives_only_lines_that_are_the_files_own() =>
        Assert.Equal(
            [true, true, false, true],
            Results()
                .Select(result =>
                    result.GetProperty("locations")[0].GetProperty("physicalLocation").TryGetProperty("region", out _)
                )
        );

    [Fact]
    public void Fingerprints_differ_and_survive_moved_lines()
    {
        var before = Fingerprints();
        _tool.Folder.Write("in/a b#.txt", $"\n\n{Tool.Card}\nand\n{Tool.Card}");

        Assert.Equal(4, before.Distinct().Count());
        Assert.Equal(before, Fingerprints());

        List<string> Fingerprints() =>
            [.. Results().Select(result => result.GetProperty("partialFingerprints").ToString())];
    }

    [NeedsFact("chromium")]
    public void The_page_filters_and_sorts_100000_findings_and_shows_hostile_names_as_text()
    {
        const string Hostile = "</script><img src=x onerror=document.title='run'>{{data}}<!--\u202e.txt";
        const string Driver = """
            const all = (selector) => [...document.querySelectorAll(selector)];
            const seen = [document.title, all("img").length, all("#findings tbody tr").length];
            const note = () => seen.push(all("#findings nav span")[0].textContent, all("#findings td")[1].textContent);
            const search = (text) => Object.assign(all("#search")[0], { value: text }).dispatchEvent(new Event("input"));
            seen.push(all("#by-rule button, #by-folder button").map((bar) => bar.innerText.replace(/\s+/, "=")).join());
            all("[data-sort=rule]")[0].click(); note();
            all("[data-sort=rule]")[0].click(); note();
            all("#findings nav button")[1].click(); note();
            all("#by-folder button")[1].click(); note();
            search("ONERROR"); seen.push(all("#findings td")[2].textContent);
            seen.push(all("#gaps td")[0].textContent, all("#unchecked")[0].hidden);
            document.body.textContent = `RESULT ${seen.join("|")} RESULT`;
            """;
        _tool.Folder.Write("in/hostile.zip", Zip((Hostile, Utf8(Tool.Card))));
        foreach (var number in Enumerable.Range(0, 100))
        {
            _tool.Folder.Write($"many/{number}.txt", string.Concat(Enumerable.Repeat($"card {Tool.Card}\n", 1000)));
        }

        var report = _tool.Run("scan", "in", "many", "--format", "html").Output;
        var page = _tool.Folder.Write(
            "report.html",
            report.Replace("</body>", $"<script>{{{Driver}}}</script></body>", StringComparison.Ordinal)
        );

        Assert.DoesNotContain(Tool.Card, report, StringComparison.Ordinal);
        Assert.Equal(
            [
                "CPcode scan report",
                "0",
                "200",
                "payment-card=100004,us-ssn=1,many=100000,in=5",
                "1 to 200 of 100005",
                "payment-card",
                "1 to 200 of 100005",
                "us-ssn",
                "201 to 400 of 100005",
                "payment-card",
                "1 to 5 of 5",
                "us-ssn",
                $"in/hostile.zip > {Hostile.Replace("\u202e", "\\u{202e}", StringComparison.Ordinal)}:1:1",
                "in/b.zip > d.bin",
                "false",
            ],
            Browser.ResultsOf(new Uri(page).AbsoluteUri, _tool.Folder)
        );
    }

    private JsonElement Sarif(string format) =>
        JsonElement.Parse(_tool.Run("scan", "in", "--format", format).Output).GetProperty("runs")[0];

    private JsonElement.ArrayEnumerator Results() => Sarif("sarif-github").GetProperty("results").EnumerateArray();
}
