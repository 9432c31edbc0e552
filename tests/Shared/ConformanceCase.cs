using System.Text.RegularExpressions;

namespace CPcode.Tests;

/// <summary>A program from a <c>.cases</c> file, with its output or the place of its error.</summary>
internal sealed partial record ConformanceCase(
    string Name,
    IReadOnlyList<(string Path, string Text)> Files,
    string? Output,
    string? ErrorAt
)
{
    public static IReadOnlyDictionary<string, ConformanceCase> All { get; } =
        Directory
            .GetFiles(Repository.PathOf("tests/conformance"), "*.cases")
            .Order()
            .SelectMany(path => CaseStart().Split(File.ReadAllText(path)).Skip(1))
            .Select(Parse)
            .ToDictionary(test => test.Name);

    private static ConformanceCase Parse(string text)
    {
        var sections = SectionStart().Split(text).Select(section => section.Split('\n', 2)).ToList();
        var name = sections[0][0];
        var last = sections[^1];
        return new ConformanceCase(
            name,
            [
                .. sections
                    .SkipLast(1)
                    .Select(
                        (section, index) =>
                            ($"{name}/{(index == 0 ? "main.cpc" : section[0]["file ".Length..])}", section[1])
                    ),
            ],
            last[0] == "output" ? last[1].TrimEnd('\n') : null,
            last[0] == "output" ? null : last[0]["error ".Length..]
        );
    }

    [GeneratedRegex("^=== ", RegexOptions.Multiline)]
    private static partial Regex CaseStart();

    [GeneratedRegex("^--- ", RegexOptions.Multiline)]
    private static partial Regex SectionStart();
}
