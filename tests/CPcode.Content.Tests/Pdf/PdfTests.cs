using System.Text;
using CPcode.Content.Pdf;
using CsCheck;
using static CPcode.Content.Tests.Office.Documents;
using static CPcode.Content.Tests.Pdf.PdfBuilder;

namespace CPcode.Content.Tests.Pdf;

public sealed class PdfTests
{
    private const string Begin = "BT /F 10 Tf 100 400 Td ";
    private const string Shown = $"{Begin}({Card}) Tj ET";
    private const string Picture = "q 600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q ";

    [Theory]
    [InlineData($"({GroupedCard}) Tj")]
    [InlineData("[(45)20(32)-280(0151)-280(1283)-280(0366)] TJ")]
    [InlineData($"2 Tc ({GroupedCard}) Tj")]
    [InlineData($"8 Tw ({GroupedCard}) Tj")]
    [InlineData($"/Span<</ActualText({GroupedCard})>> BDC /U 10 Tf <003100320033> Tj EMC")]
    [InlineData($"/Span<</ActualText(nothing)>> BDC ({GroupedCard}) Tj EMC")]
    [InlineData($"3 Tr ({GroupedCard}) Tj")]
    [InlineData($"0 1 -1 0 300 300 Tm ({GroupedCard}) Tj")]
    [InlineData($"0.8 0.6 -0.6 0.8 300 300 Tm ({GroupedCard}) Tj")]
    [InlineData($"({GroupedCard}) Tj 0.3 0.2 Td ({GroupedCard}) Tj")]
    [InlineData("50 0 Td (1283 0366) Tj -50 0 Td (4532 0151) Tj")]
    [InlineData($"(________________) Tj 2 1 Td ({GroupedCard}) Tj")]
    [InlineData($"({GroupedCard}) Tj 4 Ts /F 6 Tf (1) Tj")]
    public void A_grouped_number_is_found_once_however_it_is_drawn(string operations) =>
        AssertFoundOnce(new PdfBuilder($"{Begin}{operations} ET").Build(), "page 2", GroupedCard);

    [Fact]
    public void Cells_do_not_run_together() =>
        Assert.True(Scan(new PdfBuilder($"{Begin}(4532 0151) Tj 70 0 Td (1283 0366) Tj ET").Build()).IsClean);

    [Theory]
    [InlineData("4532015112830366", "Dayton", "\t")]
    [InlineData("4532 0151 1283 0366", "Dayton", "\t")]
    [InlineData("key12345678", "abc", "")]
    [InlineData("12345678", "Z", "")]
    [InlineData("21", "st", "")]
    public void A_long_number_is_parted_from_a_word_that_touches_it(string first, string second, string between) =>
        Assert.Equal(
            $"{first}{between}{second}\n",
            PageLayout.ToText([
                .. (first + second).Select(
                    (letter, i) => new Glyph($"{letter}", 0, i * 5, (i * 5) + 5, 0, 10, i < first.Length ? 0 : 1)
                ),
            ])
        );

    [Fact]
    public void Long_numbers_in_tight_cells_are_parted_by_a_tab() =>
        Assert.Equal(
            "45320151\t12830366\n",
            PageLayout.ToText([
                .. "4532015112830366".Select(
                    (digit, i) =>
                        new Glyph($"{digit}", 0, (i * 5) + (i / 8 * 3), (i * 5) + (i / 8 * 3) + 5, 0, 10, i / 8)
                ),
            ])
        );

    [Theory]
    [InlineData($"/Subtype/Text/Contents({Card})/RC(<p><span>45320151</span>12830366</p>)", "page 2 > annotations")]
    [InlineData("/Subtype/Stamp/AP<</N 7 0 R>>", "page 2 > annotations")]
    [InlineData($"/Subtype/FreeText/Contents({Card})/AP<</N 7 0 R>>", "page 2 > annotations")]
    [InlineData($"/Subtype/Link/A<</S/URI/URI(https://example.com/?q=a%20{Card})>>", "page 2 > links")]
    [InlineData("/Subtype/FileAttachment/FS<</F(a.txt)/EF<</F 8 0 R/UF 8 0 R>>>>", "page 2 > a.txt")]
    public void A_card_in_an_annotation_is_found_once(string annotation, string place) =>
        AssertFoundOnce(
            new PdfBuilder
            {
                Page = $"/Annots[<<{annotation}>>]",
                Objects = [Stream(Shown, "/Subtype/Form"), Stream(Card)],
            }.Build(),
            place
        );

    [Theory]
    [InlineData("/Names<</EmbeddedFiles<</Kids[<</Names[(a)<</F(a.txt)/EF<</F 7 0 R>>>>]>>]>>>>", "a.txt")]
    [InlineData("/Names<</JavaScript<</Names[(a)<</JS 7 0 R>>]>>>>", "scripts")]
    [InlineData("/Outlines<</First 8 0 R>>", "bookmarks")]
    [InlineData("/AcroForm<</Fields[]/XFA[(datasets)9 0 R]>>", "XFA form")]
    [InlineData("/Metadata 9 0 R", "properties")]
    public void A_card_beside_the_pages_is_found_once(string catalog, string place) =>
        AssertFoundOnce(
            new PdfBuilder
            {
                Catalog = catalog,
                Objects = [Stream(Card), $"<</Title({Card})/Next 8 0 R>>", Stream($"<a><b>{Card}</b></a>")],
            }.Build(),
            place
        );

    [Fact]
    public void A_field_is_not_read_again_from_its_widget_or_XFA() =>
        AssertFoundOnce(
            new PdfBuilder
            {
                Catalog = "/AcroForm<</Fields[8 0 R]/XFA 9 0 R>>",
                Page = "/Annots[8 0 R]",
                Objects =
                [
                    Stream(Shown, "/Subtype/Form"),
                    $"<</Subtype/Widget/FT/Tx/T(pay)/V({Card})/AP<</N 7 0 R>>>>",
                    Stream($"<pay>{Card}</pay>"),
                ],
            }.Build(),
            "form field pay"
        );

    [Theory]
    [InlineData(6, "revision 1 > page 2")]
    [InlineData(5, "page 2")]
    public void A_card_is_found_once_in_the_last_revision_that_has_it(int replaced, string place) =>
        AssertFoundOnce(Update(new PdfBuilder(Shown).Build(), replaced, Stream($"{Begin}(Removed) Tj ET")), place);

    [Theory]
    [InlineData(7, "revision 1 > a.txt")]
    [InlineData(5, "a.txt")]
    public void An_attachment_is_read_once_in_all_revisions(int replaced, string place) =>
        AssertFoundOnce(
            Update(
                new PdfBuilder { Catalog = "/AF<</F(a.txt)/EF<</F 7 0 R>>>>", Objects = [Stream(Card)] }.Build(),
                replaced,
                Stream("")
            ),
            place
        );

    [Fact]
    public void An_attached_PDF_is_no_revision() =>
        AssertFoundOnce(
            new PdfBuilder
            {
                Catalog = "/AF<</F(a.pdf)/EF<</F 7 0 R>>>>",
                Objects = [Stream(Encoding.Latin1.GetString(new PdfBuilder(Shown).Build()))],
            }.Build(),
            "a.pdf > page 2"
        );

    [Fact]
    public void Document_info_is_read() =>
        AssertFoundOnce(
            new PdfBuilder { Trailer = "/Info 7 0 R", Objects = [$"<</Own({Card})>>"] }.Build(),
            "properties"
        );

    [Theory]
    [InlineData(Picture)]
    [InlineData($"{Picture}{Begin}(Scanned, page 2) Tj ET")]
    public void A_page_that_is_a_skipped_picture_is_incomplete(string content) =>
        Assert.StartsWith(
            "page 2: The page is a picture",
            Assert.Single(Scanned.SkippingPictures(new PdfBuilder(content).Build()).Problems),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData($"{Begin}(Some readable words) Tj /U 10 Tf <0031003200330034> Tj ET", "no Unicode mapping")]
    [InlineData($"{Begin}/Gone 10 Tf (text) Tj ET", "damaged")]
    [InlineData("/Gone Do", "damaged")]
    public void A_page_that_cannot_be_read_is_incomplete(string content, string reason) =>
        Assert.Contains(
            "page 2",
            Assert.Single(AssertIncomplete(new PdfBuilder(content).Build(), reason).Problems).ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Digits_in_a_box_each_are_one_number() =>
        AssertFoundOnce(
            new PdfBuilder($"{Begin}{string.Concat(Card.Select(digit => $"({digit}) Tj 18 0 Td "))}ET").Build(),
            "page 2"
        );

    [Theory]
    [InlineData("She paid the whole bill with ")]
    [InlineData("")]
    public void A_number_that_is_wrapped_at_a_hyphen_is_joined(string words) =>
        AssertFoundOnce(
            new PdfBuilder($"{Begin}({words}4532-0151-) Tj 0 -12 Td (1283-0366) Tj ET").Build(),
            "page 2",
            "4532-0151-1283-0366"
        );

    [Fact]
    public void Outlines_are_incomplete() =>
        AssertIncomplete(
            new PdfBuilder("0 0 m " + string.Concat(Enumerable.Repeat("1 2 3 4 5 6 c ", 60)) + "f").Build(),
            "outlines"
        );

    [Fact]
    public void A_blank_page_is_clean()
    {
        using var written = new UglyToad.PdfPig.Writer.PdfDocumentBuilder();
        written.AddPage(600, 800);
        Assert.True(Scan(written.Build()).IsClean);
        Assert.True(Scan(new PdfBuilder().Build()).IsClean);
    }

    [Fact]
    public void A_form_that_draws_itself_is_damage_and_the_rest_is_scanned() =>
        Assert.Single(
            AssertIncomplete(
                new PdfBuilder($"/X Do {Shown}")
                {
                    Objects =
                    [
                        Stream("/Y Do", "/Subtype/Form/Resources<</XObject<</Y 8 0 R>>>>"),
                        Stream("/Z Do", "/Subtype/Form/Resources<</XObject<</Z 7 0 R>>>>"),
                    ],
                }.Build(),
                "damaged"
            ).Findings
        );

    [Fact]
    public void A_stream_that_is_cut_short_is_incomplete()
    {
        AssertFoundOnce(new PdfBuilder(Deflate(Shown)) { Filter = "FlateDecode" }.Build(), "page 2");
        AssertIncomplete(new PdfBuilder(Deflate(Shown)[..20]) { Filter = "FlateDecode" }.Build(), "damaged");
    }

    [Fact]
    public void Streams_expand_only_within_the_limits()
    {
        var flate = new PdfBuilder(Deflate(new string(' ', 2_000_000))) { Filter = "FlateDecode" }.Build();
        AssertIncomplete(flate, "ExpandedSizeLimit", new() { ExpandedSizeLimit = 1_000_000 });
        AssertIncomplete(flate, "BufferSizeLimit", new() { BufferSizeLimit = 1_000_000 });
        AssertIncomplete(
            new PdfBuilder(string.Concat(Enumerable.Repeat("\u0081 ", 10_000))) { Filter = "RunLengthDecode" }.Build(),
            "BufferSizeLimit",
            new() { BufferSizeLimit = 1_000_000 }
        );
    }

    [Fact]
    public void A_stream_that_the_filter_gives_back_packed_is_incomplete() =>
        AssertIncomplete(
            new PdfBuilder
            {
                Catalog = "/Metadata 7 0 R",
                Objects = [Stream(Deflate(Card), "/Filter/FlateDecode/DecodeParms<</Predictor 12/Columns -9>>")],
            }.Build(),
            "damaged"
        );

    [Fact]
    public void Repeats_of_a_string_count_toward_the_limit() =>
        AssertIncomplete(
            new PdfBuilder
            {
                Page = $"/Annots[{string.Concat(Enumerable.Repeat("<</Contents 7 0 R>>", 200))}]",
                Objects = [$"({new string('a', 10_000)})"],
            }.Build(),
            "ExpandedSizeLimit",
            new() { ExpandedSizeLimit = 1_000_000 }
        );

    [Fact]
    public void LZW_is_measured_as_in_the_standards_example() =>
        Assert.Equal(
            10,
            ExpandedSize.OfLzw(
                Convert.FromHexString("800B6050220C0C8501"),
                new(new Dictionary<UglyToad.PdfPig.Tokens.NameToken, UglyToad.PdfPig.Tokens.IToken>())
            )
        );

    [Fact]
    public void A_user_password_is_named_as_the_cause() =>
        AssertIncomplete(
            new PdfBuilder(Shown)
            {
                Trailer = "/Encrypt 7 0 R/ID[<01><01>]",
                Objects = [$"<</Filter/Standard/V 1/R 2/P -4/O<{new string('1', 64)}>/U<{new string('2', 64)}>>>"],
            }.Build(),
            "password"
        );

    [Fact]
    public void Damage_never_throws_and_never_gives_clean()
    {
        var file = new PdfBuilder(Deflate(Shown)) { Filter = "FlateDecode" }.Build();
        var passed = new List<string>();
        Gen.Select(Gen.Int[5, file.Length - 1], Gen.Byte)
            .ForAll(change =>
            {
                var damaged = file.ToArray();
                damaged[change.Item1] = change.Item2;
                if (Scan(damaged).IsClean)
                {
                    passed.Add(
                        Encoding.Latin1.GetString(damaged, Math.Max(0, change.Item1 - 20), 21).ReplaceLineEndings(" ")
                    );
                }
            });
        Assert.True(passed.Count == 0, string.Join('\n', passed));
    }
}
