using System.Text;

namespace CPcode.Fuzz.Tests;

public sealed class TargetTests
{
    public static TheoryData<string> Targets => [.. Catalog.Targets.Keys];

    [Theory]
    [MemberData(nameof(Targets))]
    public void A_target_passes_on_its_samples(string name)
    {
        var target = Catalog.Targets[name];
        var samples = target.Samples(new(Repository.Root)).ToList();

        Assert.NotEmpty(samples);
        Assert.All(samples, target.Check);
    }

    [Theory]
    [InlineData("#\na # b \\# c")]
    [InlineData("\\w\nTo \\x31")]
    [InlineData("\\d+\n12 NDExMSAxMTExIDExMTE=")]
    public void The_pattern_target_allows_for_decoding(string input) =>
        Assert.Null(Record.Exception(() => Catalog.Targets["pattern"].Check(Encoding.UTF8.GetBytes(input))));

    [Fact]
    public void A_bug_that_a_reader_catches_is_seen()
    {
        var fault = Assert.Throws<InvalidOperationException>(() =>
            HiddenBugs.Forbid(() => Record.Exception(() => new CpScanner([])))
        );

        Assert.Contains(nameof(ArgumentException), fault.Message, StringComparison.Ordinal);
    }
}
