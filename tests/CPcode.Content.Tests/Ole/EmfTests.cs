using static CPcode.Content.Tests.EmfBuilder;
using static CPcode.Content.Tests.Ole.Binary;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Ole;

public sealed class EmfTests
{
    [Fact]
    public void Pieces_are_joined_by_position()
    {
        var file = Emf(
            Text(200, 0, "far"),
            Text(0, 30, "next"),
            Text(20, 0, "rd"),
            Text(0, 0, "Ca"),
            Text(46, 1, "no")
        );
        Assert.Equal("Card no\tfar\nnext", DocTests.TextOf(file));
    }

    [Fact]
    public void A_card_drawn_digit_by_digit_is_found() =>
        Of(Emf([.. Card.Select((digit, i) => Text(10 * i, 0, $"{digit}"))])).HasCardsIn("");

    [Fact]
    public void Text_is_found_once_in_either_or_both_kinds_of_record()
    {
        Of(Emf(PlusString(Line))).HasCardsIn("");
        Of(Emf(PlusString(Line), Text(0, 0, Line))).HasCardsIn("");
    }

    [Fact]
    public void Bitmaps_and_pictures_without_text_count_as_skipped()
    {
        Assert.Single(SkippingPictures(Emf()).Skipped);
        Assert.Equal(["picture 1"], SkippingPictures(Sample).Skipped);
        Assert.Empty(SkippingPictures(Emf(Text(0, 0, Line))).Skipped);
    }

    [Fact]
    public void Glyph_numbers_are_incomplete() => Of(Emf(Text(0, 0, "abc", options: 0x10))).IsIncomplete("glyph");

    [Fact]
    public void An_image_that_lacks_its_last_piece_is_incomplete()
    {
        byte[] data = [.. Ints(1000), .. SampleFiles.Utf8(Line)];
        byte[] comment = [.. "EMF+"u8, .. Shorts(0x4008, 0x8500), .. Ints(12 + data.Length, data.Length), .. data];

        Of(Emf(Text(0, 0, "Hello"), EmfBuilder.Record(70, [.. Ints(comment.Length), .. comment])))
            .IsIncomplete("cut short");
    }

    [Fact]
    public void What_follows_the_last_record_is_read_unless_it_is_padding()
    {
        var picture = Emf(Text(0, 0, "Hello"));

        Of([.. picture, .. new byte[100]]).HasCardsIn();
        Of([.. picture, .. SampleFiles.Utf8(Line)]).HasCardsIn("picture 1");
        Of([.. picture, .. SampleFiles.Gzip(SampleFiles.Utf8(Line))]).HasCardsIn("picture 1");
        Assert.NotEmpty(Of([.. picture, .. SampleFiles.Noise(1000)]).Problems);
    }

    [Fact]
    public void Text_before_damage_is_kept() => Of(Emf(Text(0, 0, Line), Ints(84, 0))).IsIncomplete("damaged", "");

    [Theory]
    [InlineData(5_000)]
    [InlineData(50_000)]
    public void Every_line_of_a_long_picture_is_read(int count) =>
        Assert.Equal(
            count,
            DocTests.TextOf(Emf([.. Enumerable.Range(0, count).Select(i => Text(0, 20 * i, "x"))])).Split('\n').Length
        );
}
