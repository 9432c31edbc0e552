using CPcode.Content.Tests.Pdf;
using static CPcode.Content.Tests.Office.Documents;
using static CPcode.Content.Tests.Pdf.PdfBuilder;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Content.Tests.Limits;

/// <summary>The fixed limits of PDF, just inside and just beyond.</summary>
public sealed class PdfLimitTests
{
    private const string Shown = $"BT /F 10 Tf 100 400 Td ({Card}) Tj ET";

    [Fact]
    public void Objects_nest_256_levels_deep()
    {
        AssertFoundOnce(Pdf(256), "page 2");
        AssertIncomplete(Pdf(257), "nested too deeply");

        // The catalog is the first level, and the number the last.
        static byte[] Pdf(int levels) =>
            new PdfBuilder(Shown)
            {
                Catalog = $"/Own{new string('[', levels - 2)}1{new string(']', levels - 2)}",
            }.Build();
    }

    [Fact]
    public void Forms_nest_32_levels_deep()
    {
        AssertFoundOnce(Pdf(32), "page 2");
        AssertIncomplete(Pdf(33), "damaged");

        static byte[] Pdf(int levels)
        {
            var outer = Enumerable
                .Range(8, levels - 1)
                .Select(next => Stream($"/X{next} Do", $"/Subtype/Form/Resources<</XObject<</X{next} {next} 0 R>>>>"));
            return new PdfBuilder("/X Do") { Objects = [.. outer, Stream(Shown, "/Subtype/Form")] }.Build();
        }
    }

    [Theory]
    [InlineData(1000, 1)]
    [InlineData(1001, 0)]
    public void A_page_is_given_up_after_1000_failures(int failures, int findings)
    {
        var pdf = new PdfBuilder(Repeat("/X Do ", failures) + Shown) { Objects = [Stream("", "/Subtype/Unknown")] };

        Assert.Equal(findings, AssertIncomplete(pdf.Build(), "damaged").Findings.Count);
    }

    [Theory]
    [InlineData("/Columns 260000000")]
    [InlineData("/Columns 100000/Colors 32")]
    [InlineData("/Columns -260000000/BitsPerComponent -8")]
    public void A_row_of_a_predictor_must_fit_the_buffer(string row)
    {
        var options = new CpContentOptions { BufferSizeLimit = 1 << 20 };

        Assert.True(Scan(Pdf("/Columns 1000"), options).IsComplete);
        Assert.Single(AssertIncomplete(Pdf(row), "expands to more than", options).Findings);

        static byte[] Pdf(string row) =>
            new PdfBuilder(Shown)
            {
                Catalog = "/Metadata 7 0 R",
                Objects = [Stream(Deflate("\0a"), $"/Filter/FlateDecode/DecodeParms<</Predictor 12{row}>>")],
            }.Build();
    }

    [Fact]
    public void An_isolated_parser_has_a_heap_of_1_GiB_where_the_buffer_is_small()
    {
        var options = new CpContentOptions { IsolateParsers = true, BufferSizeLimit = 64 << 20 };

        Assert.True(Scan(Pdf(1000), options).IsComplete);
        AssertIncomplete(Pdf(30_000_000), "too large for the memory", options);

        // Each of these empty arrays takes two bytes in the file, and dozens in memory.
        static byte[] Pdf(int arrays) =>
            new PdfBuilder(Deflate($"/Own<</Items[{Repeat("[]", arrays)}]>> DP {Shown}"))
            {
                Filter = "FlateDecode",
            }.Build();
    }

    [Fact]
    public void The_last_32_earlier_revisions_are_read()
    {
        var pdf = Enumerable
            .Range(0, 32)
            .Aggregate(new PdfBuilder(Shown).Build(), (file, _) => Update(file, 6, Stream("")));

        AssertFoundOnce(pdf, "revision 1 > page 2");
        Assert.Empty(AssertIncomplete(Update(pdf, 6, Stream("")), "earlier revisions").Findings);
    }
}
