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

    private JsonElement Sarif(string format) =>
        JsonElement.Parse(_tool.Run("scan", "in", "--format", format).Output).GetProperty("runs")[0];

    private JsonElement.ArrayEnumerator Results() => Sarif("sarif-github").GetProperty("results").EnumerateArray();
}
