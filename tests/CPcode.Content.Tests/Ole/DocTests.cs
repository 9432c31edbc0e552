using System.Reflection;
using CPcode.Content.Ole.Word;
using static CPcode.Content.Tests.Ole.Binary;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Ole;

public sealed class DocTests
{
    private const string Paragraph = $"Card: {Card}\r";

    [Theory]
    [InlineData((int)Story.Body, "document")]
    [InlineData((int)Story.TextBoxes, "document")]
    [InlineData((int)Story.Footnotes, "footnotes")]
    [InlineData((int)Story.Endnotes, "endnotes")]
    [InlineData((int)Story.Comments, "comments")]
    [InlineData((int)Story.HeaderTextBoxes, "header and footer")]
    public void Each_story_has_its_place_wherever_its_pieces_lie(int story, string place) =>
        Of(new DocBuilder().Add(Paragraph, (Story)story).Add("Hello\r").Build()).HasCardsIn(place);

    [Fact]
    public void Headers_and_footers_are_numbered()
    {
        var length = Paragraph.Length;
        var document = new DocBuilder()
            .Add(Paragraph + Paragraph, Story.Headers)
            .With(Structure.HeaderStories, Ints([.. new int[8], length, length, 2 * length, 2 * length, 2 * length]));
        Of(document.Build()).HasCardsIn("header 1", "footer 1");
    }

    [Fact]
    public void A_text_box_belongs_to_the_header_of_its_anchor()
    {
        var document = new DocBuilder()
            .Add("\b\r", Story.Headers)
            .Add(Paragraph, Story.HeaderTextBoxes)
            .With(Structure.HeaderStories, Ints([.. new int[8], 2, 2]))
            .With(Structure.HeaderShapes, [.. Ints(0, 2, 77), .. new byte[22]])
            .With(Structure.HeaderTextBoxes, [.. Ints(0, Paragraph.Length), .. new byte[14], .. Ints(77, 0)]);
        Of(document.Build()).HasCardsIn("header 1");
    }

    [Theory]
    [InlineData($"\u0013 QUOTE {Card} \u0014x\u0015\r", "document > field codes")]
    [InlineData($"\u0013 QUOTE {Card}", "document > field codes")]
    [InlineData("Card 4532 0151 \u0013 REF a \u00141283\u0015 0366\r", "document")]
    [InlineData("\u0013 HYPERLINK \"https://a.example/?card=4532015112830366\" \u0014x\u0015\r", "document > links")]
    public void A_field_has_a_code_and_a_result(string text, string place) =>
        Of(new DocBuilder().Add(text).Build()).HasCardsIn(place);

    [Fact]
    public void A_tracked_change_gives_both_wordings()
    {
        var document = new DocBuilder()
            .Add("Card: ")
            .Add(Card, character: [0x00, 0x08, 1])
            .Add(OtherCard, character: [0x01, 0x08, 1])
            .Add("\r");
        Of(document.Build()).HasCardsIn("document", "document > tracked deletions");
    }

    [Fact]
    public void What_a_fast_save_removed_is_read() =>
        Of(
                new DocBuilder { Removed = Paragraph }
                    .Add("Hello\r")
                    .Build()
            )
            .HasCardsIn("earlier versions");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cells_keep_their_columns_around_empty_and_merged_ones(bool isWord6)
    {
        var document = new DocBuilder(isWord6 ? SampleFiles.EncodingNamed("windows-1252") : null)
            .Row([0, 10, 20, 30], "A", "B", "C")
            .Row([0, 10, 20, 30], "1", "", "3")
            .Row([0, 21, 30], "4", "6")
            .Add("After\r");
        Assert.Equal("A\tB\tC\n1\t\t3\n4\t\t6\nAfter", TextOf(document.Build()));
    }

    [Fact]
    public void A_table_within_a_cell_has_its_own_columns()
    {
        byte[] innerCell = [0x49, 0x66, .. Ints(2), 0x4B, 0x24, 1];
        var document = new DocBuilder()
            .Add("A\rB\r", paragraph: innerCell)
            .Add("\r", paragraph: [.. innerCell, 0x4C, 0x24, 1])
            .Row([0, 10], "");
        Assert.Equal("A\tB", TextOf(document.Build()));
    }

    [Fact]
    public void Word_6_text_has_the_code_page_of_its_language_or_font()
    {
        var cyrillic = SampleFiles.EncodingNamed("windows-1251");
        Assert.Equal(
            "Карта",
            TextOf(
                new DocBuilder(cyrillic) { Language = 0x419 }
                    .Add("Карта\r")
                    .Build()
            )
        );
        var document = new DocBuilder(cyrillic)
            .Add("Карта\r", character: [93, 0, 0])
            .With(Structure.Fonts, [9, 0, 6, 0, 0, 0, 204, 0, 0]);
        Assert.Equal("Карта", TextOf(document.Build()));
    }

    [Theory]
    [InlineData(0x0C1A, "windows-1251", "Картица")]
    [InlineData(0x081A, "windows-1250", "Račun")]
    public void Serbian_has_the_code_page_of_its_script(int language, string codePage, string text)
    {
        var document = new DocBuilder(SampleFiles.EncodingNamed(codePage)) { Language = language };
        Assert.Equal(text, TextOf(document.Add(text).Build()));
    }

    [Fact]
    public void A_picture_is_skipped_and_its_alt_text_read()
    {
        byte[] shapes = [.. Container(0xF004, ShapeProperty(0x381, Line)), .. PngRecord];
        byte[] data = [.. Ints(68 + shapes.Length), .. Shorts(68, 0x64), .. new byte[60], .. shapes];
        var scanned = SkippingPictures(
            new DocBuilder().Add("\u0001\r", character: [0x03, 0x6A, .. Ints(0)]).Build(("Data", data))
        );
        scanned.HasCardsIn("document > alt text");
        Assert.Equal(["picture 1"], scanned.Skipped);
    }

    [Fact]
    public void A_damaged_picture_does_not_cost_the_text() =>
        Of(new DocBuilder().Add("\u0001", character: [0x03, 0x6A, .. Ints(9)]).Add(Paragraph).Build())
            .IsIncomplete("damaged", "document");

    [Fact]
    public void Variables_are_read()
    {
        byte[] variables = [.. Shorts(0xFFFF, 1, 4, 4), .. Wide("Card"), .. Ints(0), .. Shorts(19), .. Wide(Card)];
        Of(new DocBuilder().Add("\r").With(Structure.Variables, variables).Build()).HasCardsIn("document > details");
    }

    [Fact]
    public void An_encrypted_document_is_incomplete() =>
        Of(
                new DocBuilder { Flags = 0x100 }
                    .Add(Paragraph)
                    .Build()
            )
            .IsIncomplete("encrypted");

    [Theory]
    [InlineData(1_000)]
    [InlineData(10_000)]
    public void Every_row_of_a_long_table_is_read(int rows)
    {
        var document = new DocBuilder();
        for (var i = 0; i < rows; i++)
        {
            document.Row([0, 10, 20], "Card", Card);
        }

        Assert.Equal(rows, TextOf(document.Build()).Split('\n').Count(line => line == $"Card\t{Card}"));
    }

    /// <summary>A part shows its text only to the scanner.</summary>
    internal static string TextOf(byte[] file)
    {
        var text = typeof(CpPart).GetProperty("Text", BindingFlags.Instance | BindingFlags.NonPublic)!;
        return string.Concat(CpContent.Read(new MemoryStream(file)).Single().Parts.Select(text.GetValue)).Trim();
    }
}
