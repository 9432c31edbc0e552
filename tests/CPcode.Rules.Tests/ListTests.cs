using System.Text.RegularExpressions;

namespace CPcode.Rules.Tests;

public sealed partial class ListTests
{
    [Fact]
    public void The_page_lists_every_rule_with_what_it_checks()
    {
        var rows = ReadyRules
            .All.OrderBy(rule => rule.Name, StringComparer.Ordinal)
            .Select(rule =>
                $"| `{rule.Name}`{(ReadyRules.Default.Contains(rule) ? "" : " (opt-in)")} | {rule.Severity.ToString().ToLowerInvariant()} | {string.Join(", ", rule.Tags)} | {rule.Description} |\n"
            );

        Repository.AssertCurrent(
            "docs/ready-rules.md",
            GeneratedTable()
                .Replace(Repository.Read("docs/ready-rules.md"), match =>
                    $"{match.Groups[1]}| Rule | Severity | Tags | Checks |\n|---|---|---|---|\n{string.Concat(rows)}"
                )
        );
    }

    [GeneratedRegex(@"(<!-- generated: rules -->\n)(?:\|.*\n)*")]
    private static partial Regex GeneratedTable();
}
