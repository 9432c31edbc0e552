using CsCheck;
using static CPcode.Content.Tests.Office.Documents;

namespace CPcode.Content.Tests.Pdf;

public sealed class ContentReaderTests
{
    // An inline picture leaves a page's content to PdfPig's parser, and each glyph's place to its processor.
    private const string InlinePicture = " q 0 0 0 0 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q ";

    private static readonly string[] Operations =
    [
        "(plain words) Tj",
        @"(a\(b\) (c) \\ \101\61x\t\q) Tj",
        "(one \\\r\nline)Tj",
        "<48 656C6c6F4> Tj",
        "[(ke)20(rn)-280.5<6564>-900 -900(far)]TJ",
        "[] TJ () Tj",
        "(next line) '",
        "2 1 (spaced out) \"",
        "% (remark) Tj\n",
        "/Span<</ActualText(fi)>>BDC (x) Tj EMC",
        "[3 2] 0 d",
        "40 -.5 Td",
        "-30 -14. TD",
        "T*",
        "1.5 Tc",
        "12 Tw",
        "60 Tz",
        "4 Ts",
        "/F 7.25 Tf",
        "0 1 -1 0 300 300 Tm",
        "0.8 0.6 -0.6 0.8 200 300 Tm",
        "1.5 0 0.2 1.5 3 4 cm",
    ];

    [Fact]
    public void Text_is_laid_out_as_with_PdfPig_s_own_parser() =>
        Gen.Int[0, Operations.Length - 1]
            .Select(index => Operations[index])
            .Array[1, 14]
            .Select(operations => $"BT /F 10 Tf 12 TL 100 400 Td {string.Join(' ', operations)} (end) Tj ET")
            .ForAll(content => Assert.Equal(TextOf(content + InlinePicture), TextOf(content)));

    [Theory]
    [InlineData("+1 Tw")]
    [InlineData("1e0 Tw")]
    [InlineData("0Tw")]
    [InlineData("/#46 10 Tf")]
    [InlineData("0.0000000000000000000001 Tw")]
    public void Irregular_content_is_read_all_the_same(string operation) =>
        Assert.Equal($"{Card}\n", TextOf($"BT /F 10 Tf 100 400 Td {operation} ({Card}) Tj ET"));

    private static string? TextOf(string content) =>
        Content
            .Pdf.PdfParser.Parse(
                new MemoryStream(new PdfBuilder(content).Build()),
                new() { Pictures = CpPictures.Skip },
                _ => { }
            )
            .First(piece => piece.Place == "page 2")
            .Text;
}
