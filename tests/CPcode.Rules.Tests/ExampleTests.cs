namespace CPcode.Rules.Tests;

/// <summary>Runs the <c>@match</c> and <c>@nomatch</c> lines of the ready rules.</summary>
public sealed class ExampleTests
{
    public static TheoryData<string> Names => [.. ReadyRules.All.Select(rule => rule.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_rule_has_examples_of_both_kinds_and_passes_them(string name)
    {
        var examples = new CpExamples(ReadyRules.All.Where(rule => rule.Name == name));
        var names = examples.Select(row => (string)row[0]).ToList();

        Assert.Equal(["@match", "@nomatch"], names.Select(example => example.Split(' ')[1]).Distinct().Order());
        Assert.All(names, example => examples.Check(example));
    }

    [Fact]
    public void Rules_without_examples_do_not_pass_for_tested() =>
        Assert.Throws<InvalidOperationException>(() =>
            new CpExamples([CpRule.Create("plain", (_, _) => { })]).ToList()
        );

    [Fact]
    public void An_unknown_name_does_not_pass() =>
        Assert.Throws<ArgumentException>(() => new CpExamples(ReadyRules.All).Check("iban:1 @match nothing"));
}
