using static CPcode.Content.Tests.Ole.Binary;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Ole;

public sealed class EmfTests
{
    internal static byte[] Sample => Emf(Text(0, 0, Line), PlusString(Line), Bitmap);

    private static byte[] Bitmap =>
        Record(81, Ints([.. new int[10], 80, 40, 120, 4, 0, 0, 0, 0, 40, 1, 1, 0x180001, .. new int[7]]));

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
        Assert.Single(Of(Emf()).Skipped);
        Assert.Equal(["picture 1"], Of(Sample).Skipped);
        Assert.Empty(Of(Emf(Text(0, 0, Line))).Skipped);
    }

    [Fact]
    public void Glyph_numbers_are_incomplete() => Of(Emf(Text(0, 0, "abc", options: 0x10))).IsIncomplete("glyph");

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

    private static byte[] Record(int type, byte[] body) => [.. Ints(type, 8 + body.Length), .. body];

    private static byte[] Emf(params byte[][] records) =>
        [
            .. Record(1, [.. new byte[32], .. " EMF"u8, .. new byte[44]]),
            .. records.SelectMany(record => record),
            .. Record(14, new byte[12]),
        ];

    private static byte[] Text(int x, int y, string text, int options = 0) =>
        Record(
            84,
            [
                .. new byte[28],
                .. Ints(x, y, text.Length, 76 + (4 * text.Length), options, 0, 0, 0, 0, 76),
                .. Ints([.. text.Select(_ => 10)]),
                .. Wide(text),
            ]
        );

    private static byte[] PlusString(string text)
    {
        byte[] data = [.. Ints(0, 0, text.Length, 0, 0, 0, 0), .. Wide(text)];
        byte[] comment = [.. "EMF+"u8, .. Ints(0x401C, 12 + data.Length, data.Length), .. data];
        return Record(70, [.. Ints(comment.Length), .. comment]);
    }
}
