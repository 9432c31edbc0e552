using CPcode.CompilerServices;

namespace CPcode.Rules.Tests;

/// <summary>Which rules take part, and which of two keeps a value.</summary>
public sealed class ChoiceTests
{
    private const string Card = "4532015112830366";

    [Fact]
    public void Rules_are_chosen_by_name_or_tag_and_a_name_beats_a_tag()
    {
        Assert.Equal(["iban", "nl-bsn"], ReadyRules.All.Only("NL", "iban").Select(rule => rule.Name).Order());
        Assert.Equal("pci", Assert.Single(ReadyRules.All.Append(Own("pci")).Only("pci")).Name);
        Assert.Throws<ArgumentException>(() => ReadyRules.All.Only("secret"));
    }

    [Fact]
    public void A_users_rule_replaces_any_ready_rule_of_its_name() => Assert.All(ReadyRules.All, ready =>
        {
            var own = Own(ready.Name);

            Assert.Same(own, Assert.Single(new CpScanner([ready, own]).Rules));
            Assert.Same(own, Assert.Single(new CpScanner([own, ready]).Rules));
            Assert.Throws<ArgumentException>(() => new CpScanner([ready, own, Own(ready.Name)]));
        });

    [Fact]
    public void Only_the_four_general_rules_yield() =>
        Assert.Equal(
            ["generic_secret", "http_bearer_token", "kubernetes_secret", "password"],
            Directory
                .EnumerateFiles(Repository.PathOf("src/CPcode.Rules"), "*.cpc", SearchOption.AllDirectories)
                .Where(path => File.ReadAllText(path).Contains("DLP_YIELDS", StringComparison.Ordinal))
                .Select(Path.GetFileNameWithoutExtension)
                .Order()
        );

    [Theory]
    [InlineData("DB_PASSWORD=hunter2!x", "password")]
    [InlineData("Server=db;User Id=app;Password=hunter2!x;", "connection-string-password")]
    [InlineData($"DB_PASSWORD=\"Zq!{Card}!x\"", "password payment-card")]
    public void A_general_rule_yields_what_another_finds_whole(string text, string rules)
    {
        var result = new CpScanner(ReadyRules.Default).Scan(text);

        Assert.Equal(rules, string.Join(' ', result.Findings.Select(finding => finding.Rule)));
        Assert.Equal(rules.Split(' ').Order(), result.Matches.Select(match => match.Rule.Name).Order());
    }

    [Theory]
    [InlineData("user,password\nann,§\nbob,\n")]
    [InlineData("user\tpassword\r\nann\t§\r\nbob\t\r\n")]
    [InlineData("| user | password |\n|---|---|\n| ann | § |\n")]
    [InlineData("INSERT INTO users (name, password) VALUES ('ann', '§');")]
    [InlineData("{\"name\": \"DB_PASSWORD\", \"value\": \"§\"}")]
    [InlineData("$config = ['password' => '§'];")]
    [InlineData("+DB_PASSWORD=§\n")]
    public void A_password_is_found_wherever_a_value_can_start(string template)
    {
        const string Password = "made-Up4Tests";
        var text = string.Concat(Enumerable.Repeat("Reset the password, and go on.\n", 3000)) + "\n\n" + template;

        var finding = Assert.Single(new CpScanner(ReadyRules.Default).Scan(text.Replace("§", Password)).Findings);

        Assert.Equal(("password", Password), (finding.Rule.Name, finding.Text));
    }

    [Fact]
    public void A_redacted_password_is_no_password()
    {
        var scanner = new CpScanner(ReadyRules.Default);
        Assert.All(Enum.GetValues<CpRedaction>().Except([CpRedaction.Custom]), action =>
        {
            var redactor = new CpRedactor(scanner, new() { DefaultRedaction = action, HashKey = new('k', 16) });
            var redacted = redactor.Redact("A_PASSWORD=made-Up4Tests\n{\"password\": \"made-Up5Tests\"}");

            Assert.DoesNotContain("made-Up", redacted, StringComparison.Ordinal);
            Assert.True(scanner.Scan(redacted).IsClean, redacted);
        });
    }

    private static CpRule Own(string name) =>
        CodeFormat.Rules(CodeFormat.Current, () => [new() { Name = name, Load = execution => new Scope(execution) }])[
            0
        ];

    private sealed class Scope(Execution execution) : RuleScript(execution);
}
