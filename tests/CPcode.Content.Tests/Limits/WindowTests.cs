using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Limits;

/// <summary>The limits that leave a result complete, just inside and just beyond.</summary>
public sealed class WindowTests
{
    private const string Piece = "ann@example.com";
    private const string Whole = $"write to {Piece} today";

    [Theory]
    [InlineData(16 << 10, "markup")]
    [InlineData((16 << 10) + 1, "")]
    public void A_format_is_known_by_its_first_16_KiB(int endOfSign, string part)
    {
        var start = $"<a title='{Card}'>".PadRight(endOfSign - "</a>".Length);

        Of(start + "</a>").HasCardsIn(part);
    }

    [Theory]
    [InlineData(128 << 10, false)]
    [InlineData((128 << 10) + 1, true)]
    public void A_repeat_within_a_line_is_left_out_within_128_Ki_characters(int length, bool repeats)
    {
        var seen = new SeenText();
        seen.Unseen(Whole.PadRight(length, 'x'));

        Assert.Equal(repeats, seen.Unseen(Piece).Contains(Piece, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(4096, false)]
    [InlineData(4097, true)]
    public void A_repeat_within_a_line_is_left_out_for_4096_searches(int searches, bool repeats)
    {
        var seen = new SeenText();
        seen.Unseen(Whole);

        Assert.Equal(
            repeats,
            seen.Unseen(Repeat("new\n", searches - 1) + Piece).Contains(Piece, StringComparison.Ordinal)
        );
    }
}
