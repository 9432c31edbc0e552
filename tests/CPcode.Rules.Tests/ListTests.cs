using System.Text.RegularExpressions;

namespace CPcode.Rules.Tests;

public sealed partial class ListTests
{
    [Fact]
    public void The_page_lists_every_rule_with_what_it_checks()
    {
        var sections = ReadyRules.All.OrderBy(rule => rule.Name, StringComparer.Ordinal).ToLookup(SectionOf);
        var page = Repository.Read("docs/ready-rules.md");

        Assert.Equal(
            sections.Select(section => section.Key).Order(StringComparer.Ordinal),
            GeneratedTable().Matches(page).Select(match => match.Groups["section"].Value).Order(StringComparer.Ordinal)
        );
        Repository.AssertCurrent(
            "docs/ready-rules.md",
            GeneratedTable()
                .Replace(page, match => match.Groups["mark"].Value + TableOf(sections[match.Groups["section"].Value]))
        );
    }

    private static string SectionOf(CpRule rule) =>
        rule.Tags.Contains("secrets", StringComparer.Ordinal) ? rule.Tags[^1] : "rules";

    private static string TableOf(IEnumerable<CpRule> rules) =>
        "| Rule | Severity | Tags | Checks |\n|---|---|---|---|\n" + string.Concat(rules.Select(RowOf));

    private static string RowOf(CpRule rule) =>
        $"| `{rule.Name}`{(ReadyRules.Default.Contains(rule) ? "" : " (opt-in)")} | {rule.Severity.ToString().ToLowerInvariant()} | {string.Join(", ", rule.Tags)} | {rule.Description} |\n";

    [GeneratedRegex(@"(?<mark><!-- generated: (?<section>[\w-]+) -->\n)(?:\|.*\n)*")]
    private static partial Regex GeneratedTable();
}
