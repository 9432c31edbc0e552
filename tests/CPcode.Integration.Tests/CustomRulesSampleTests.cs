namespace CPcode.Integration.Tests;

public sealed class CustomRulesSampleTests
{
    [Fact]
    public void The_sample_checks_its_own_texts() =>
        Assert.Equal(
            "Matched deal-talk\nClean\nMatched patient-record\nClean\n",
            DotNet.RunSample("CustomRules").Succeeded()
        );

    [Fact]
    public void Its_rules_are_the_manuals_recipes() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("samples/CustomRules/Rules")), file =>
            Assert.Contains(File.ReadAllText(file), Repository.Read("docs/data-types.md"), StringComparison.Ordinal)
        );

    [Fact]
    public void A_rule_asks_a_service() =>
        Assert.Equal(
            Repository.Read("samples/CustomerCheck/expected.txt"),
            DotNet.RunSample("CustomerCheck").Succeeded()
        );

    [Fact]
    public void A_chat_and_its_log_are_redacted() =>
        Assert.Equal(
            Repository.Read("samples/SupportChat/expected.txt"),
            DotNet.RunSample("SupportChat", "--contentRoot", Repository.PathOf("samples/SupportChat")).Succeeded()
        );
}
