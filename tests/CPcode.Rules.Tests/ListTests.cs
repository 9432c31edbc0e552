using System.Text.RegularExpressions;

namespace CPcode.Rules.Tests;

public sealed partial class ListTests
{
    private const string DefaultNames = """
        payment-card iban us-routing-number isin bitcoin-address
        us-ssn us-itin ca-sin uk-nino uk-nhs de-tax-id fr-nir es-dni es-nie it-fiscal-code nl-bsn pl-pesel se-personnummer fi-hetu
        br-cpf br-cnpj in-aadhaar in-pan cn-resident-id au-tfn au-abn au-medicare il-id sg-nric imei
        private-key aws-access-key github-token gitlab-token slack-token stripe-key google-api-key npm-token azure-storage-key jwt
        password-in-url connection-string-password
        """;

    private static readonly string[] Defaults = DefaultNames.Split([' ', '\n']);
    private static readonly string[] Names = [.. Defaults, "email-address", "ip-address"];

    [Fact]
    public void The_first_releases_tag_holds_the_promised_names()
    {
        Assert.Equal(Defaults.Order(), ReadyRules.Default.Only("1.0").Select(rule => rule.Name).Order());
        Assert.Equal(Names.Order(), ReadyRules.All.Only("1.0").Select(rule => rule.Name).Order());
    }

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
