using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Limits;

/// <summary>Each limit of <see cref="CpContentOptions"/>, just inside and just beyond.</summary>
public sealed class OptionLimitTests
{
    private static readonly byte[] Text = Utf8(Line);

    [Fact]
    public void Files_nest_20_levels_deep_by_default()
    {
        var file = Enumerable.Range(0, 20).Aggregate(Text, (inner, _) => Gzip(inner));

        Of(file).HasCardsIn("");
        Of(Gzip(file)).IsIncomplete("NestingLimit");
    }

    [Fact]
    public void Entries_are_counted_over_all_levels()
    {
        var file = Zip(("a", Zip(("b", Text))), ("c", Text));

        Of(file, new() { EntryLimit = 3 }).HasCardsIn("a > b", "c");
        Of(file, new() { EntryLimit = 2 }).IsIncomplete("EntryLimit", "a > b");
    }

    [Fact]
    public void Expansion_is_summed_over_all_levels()
    {
        var inner = Gzip(Text);
        var size = inner.Length + Text.Length;

        Of(Gzip(inner), new() { ExpandedSizeLimit = size }).HasCardsIn("");
        Of(Gzip(inner), new() { ExpandedSizeLimit = size - 1 }).IsIncomplete("ExpandedSizeLimit");
    }

    [Theory]
    [InlineData(1000, 256 << 20)]
    [InlineData(2_000_000, 400_000_199)]
    public void The_ratio_holds_once_past_256_MiB(long fileSize, long mostBytes)
    {
        var budget = new Budget(new(), new(() => fileSize), messageSize: 0);

        budget.Charge(mostBytes);
        Assert.Contains(
            "ExpansionRatioLimit",
            Assert.Throws<LimitException>(() => budget.Charge(1)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_nested_zip_may_fill_the_buffer()
    {
        var inner = Zip(("b", Text));

        Of(Zip(("a", inner)), new() { BufferSizeLimit = inner.Length }).HasCardsIn("a > b");
        Of(Zip(("a", inner)), new() { BufferSizeLimit = inner.Length - 1 }).IsIncomplete("BufferSizeLimit");
    }
}
