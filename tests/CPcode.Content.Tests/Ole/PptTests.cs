using static CPcode.Content.Tests.Ole.Binary;
using static CPcode.Content.Tests.PptBuilder;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Ole;

public sealed class PptTests
{
    [Fact]
    public void Slides_are_numbered_as_shown() =>
        Of(Build([List(0, FirstObject + 1, FirstObject)], Slide(TextBox(Line)), Slide())).HasCardsIn("slide 2");

    [Fact]
    public void An_outline_belongs_to_its_slide()
    {
        var list = Atom(0x0FF0, [.. Reference(FirstObject), .. Atom(0x0FA8, SampleFiles.Utf8(Line))]);
        Of(Build([list], Slide())).HasCardsIn("slide 1");
    }

    [Fact]
    public void Comments_notes_and_masters_have_places()
    {
        var comment = Container(0x2EE0, Atom(0x0FBA, Wide(Line), instance: 1));
        var tag = Container(0x138A, Atom(0x0FBA, Wide("___PPT10")), Atom(0x138B, comment));
        var file = Build(
            [List(0, FirstObject), List(2, FirstObject + 1), List(1, FirstObject + 2)],
            Slide(Atom(0x03EF, Ints(0, 0, 0, 0, FirstObject + 1)), tag),
            Container(0x03F0, TextBox(Line)),
            Container(0x03F8, TextBox(Line))
        );
        Of(file).HasCardsIn("slide 1 > comments", "slide 1 > notes", "master 1");
    }

    [Fact]
    public void A_layout_is_read_from_its_zip()
    {
        var layout = Atom(0x041E, SampleFiles.Zip(("a.txt", SampleFiles.Utf8(Line))));
        Of(Build([List(1, FirstObject)], Container(0x03F8, layout))).HasCardsIn("master 1 > layout 1 > a.txt");
    }

    [Fact]
    public void A_link_belongs_to_the_slide_that_uses_it()
    {
        var target = Atom(0x0FBA, Wide("https://a.example/?card=4532015112830366"), instance: 1);
        var links = Container(0x0409, Container(0x0FD7, Atom(0x0FD3, Ints(7)), target));
        Of(Build([links, List(0, FirstObject)], Slide(Atom(0x0FF3, Ints(0, 7))))).HasCardsIn("slide 1 > links");
    }

    [Fact]
    public void Cells_are_laid_out_by_their_positions()
    {
        var table = Table(Cell(2, 1, "3"), Cell(0, 0, "A"), Cell(1, 0, "B"), Cell(2, 0, "C"), Cell(0, 1, "1"));
        Assert.Equal("A\tB\tC\n1\t\t3", DocTests.TextOf(Build([List(0, FirstObject)], Slide(table))));
    }

    [Fact]
    public void An_unlisted_slide_gives_only_what_is_new() =>
        Of(Build([List(0, FirstObject)], Slide(TextBox(Line)), Slide(TextBox(Line + OtherCard))))
            .HasCardsIn("slide 1", "earlier versions");

    [Fact]
    public void An_embedded_document_is_unpacked_and_a_picture_skipped()
    {
        var streams = Streams([], [Embedded(new DocBuilder().Add(Line).Build())]);
        var scanned = SkippingPictures(CompoundFileBuilder.Build([.. streams, ("Pictures", PngRecord)]));
        scanned.HasCardsIn("object 1 > document");
        Assert.Equal(["picture 1"], scanned.Skipped);
    }

    [Fact]
    public void A_missing_slide_is_reported_and_the_rest_is_read() =>
        Of(Build([List(0, 99, FirstObject)], Slide(TextBox(Line)))).IsIncomplete("damaged", "slide 2");

    [Fact]
    public void An_encrypted_presentation_is_incomplete() =>
        Of(CompoundFileBuilder.Build(Streams([], [], token: 0xF3D1C4DF))).IsIncomplete("encrypted");

    [Theory]
    [InlineData(400)]
    [InlineData(4_000)]
    public void Every_slide_of_a_long_show_is_read(int count)
    {
        var list = List(0, [.. Enumerable.Range(FirstObject, count)]);
        var file = Build([list], [.. Enumerable.Repeat(Slide(TextBox("x")), count)]);
        Assert.Equal(count, DocTests.TextOf(file).Count(letter => letter == 'x'));
    }
}
