using System.Text.Json;

namespace CPcode.Rules.Tests;

/// <summary>Runs the made-up, model-labelled texts of <c>tests/detection/cases.jsonl</c> through the default rules.</summary>
public sealed class DetectionTests
{
    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    public static TheoryData<string> Lines => [.. File.ReadLines(Repository.PathOf("tests/detection/cases.jsonl"))];

    [Theory]
    [MemberData(nameof(Lines))]
    public void A_text_gives_exactly_its_findings(string line)
    {
        using var test = JsonDocument.Parse(line);

        var result = Scanner.Scan(test.RootElement.GetProperty("text").GetString()!);

        Assert.True(result.IsComplete);
        Assert.Equal(
            test.RootElement.GetProperty("findings")
                .EnumerateArray()
                .Select(finding => $"{finding.GetProperty("rule")} {finding.GetProperty("text")}"),
            result.Findings.Select(finding => $"{finding.Rule} {finding.Text}")
        );
    }
}
