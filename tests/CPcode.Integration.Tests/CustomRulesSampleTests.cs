namespace CPcode.Integration.Tests;

public sealed class CustomRulesSampleTests
{
    [Fact]
    public void The_sample_checks_its_own_texts() =>
        Assert.Equal(
            "Matched deal-talk\nClean\nMatched patient-record\nClean\n",
            DotNet.RunSample("CustomRules").Succeeded()
        );

    [Theory]
    [InlineData("deal_talk", "deal-talk")]
    [InlineData("patient_record", "patient-record")]
    public void A_rule_passes_its_examples(string file, string rule)
    {
        var examples = Repository
            .Read($"samples/CustomRules/Rules/{file}.cpc")
            .Split('\n')
            .Select(line => line.Split(' ', 3, StringSplitOptions.TrimEntries))
            .Where(words => words is ["##", "@match" or "@nomatch", _])
            .ToList();

        var output = DotNet.RunSample("CustomRules", [.. examples.Select(words => words[2])]).Succeeded();

        Assert.Equal(
            string.Concat(examples.Select(words => words[1] == "@match" ? $"Matched {rule}\n" : "Clean\n")),
            output
        );
    }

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
