using System.IO.Compression;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Office;

public sealed class FlatOfficeTests
{
    private const string Runs = "<w:r><w:t>Card 4532 0151 </w:t></w:r><w:r><w:t>1283 0366</w:t></w:r>";
    private const string Paragraph = $"<w:p>{Runs}</w:p>";
    private const string Number = """<Data ss:Type="Number">4.532015112830366E+15</Data>""";

    [Theory]
    [InlineData("document", $"<w:tbl><w:tr><w:tc>{Paragraph}</w:tc></w:tr></w:tbl>")]
    [InlineData("header 1", $"<w:sectPr><w:hdr>{Paragraph}</w:hdr></w:sectPr>")]
    [InlineData("footnotes", $"<w:p><w:r><w:footnote>{Paragraph}</w:footnote></w:r></w:p>")]
    [InlineData(
        "comments",
        $"""<aml:annotation w:type="Word.Comment"><aml:content>{Paragraph}</aml:content></aml:annotation>"""
    )]
    [InlineData(
        "document > tracked deletions",
        $"""<w:p><aml:annotation w:type="Word.Deletion">{Runs}</aml:annotation></w:p>"""
    )]
    public void Word_2003_text_has_its_place(string place, string body) => Of(Word(body)).HasCardsIn(place);

    [Fact]
    public void Word_2003_files_are_read()
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(Utf8(Line));
        }

        var objects = CompoundFileBuilder.Build(("_1", [0, 0, 0, 0, .. packed.ToArray()]));
        Of(Word(File("wordml://1.wmz", Gzip(Utf8(Line))))).HasCardsIn("1.wmz");
        Of(Word(File("oledata.mso", objects))).HasCardsIn("oledata.mso > _1");
        Of(Word(File("editdata.mso", [1]))).IsIncomplete("Macros");

        static string File(string name, byte[] bytes) => $"""<w:binData w:name="{name}">{Base64(bytes)}</w:binData>""";
    }

    [Theory]
    [InlineData(
        "Pay > C7",
        $"""<Table><Row ss:Index="7"><Cell ss:MergeAcross="1"/><Cell>{Number}</Cell></Row></Table>"""
    )]
    [InlineData(
        "Pay > A1",
        """<Table><Row><Cell ss:StyleID="mask"><Data ss:Type="Number">12830366</Data></Cell></Row></Table>"""
    )]
    [InlineData("Pay > A1", $"""<Table><Row><Cell ss:Formula="=LEN(&quot;Card {Card}&quot;)"/></Row></Table>""")]
    [InlineData(
        "Pay > comments > A1",
        "<Table><Row><Cell><Comment><Data><B>4532 0151</B> <I>1283 0366</I></Data></Comment></Cell></Row></Table>"
    )]
    [InlineData(
        "Pay > header and footer",
        $"""<WorksheetOptions><Header ss:Data="&amp;CCard {Card}"/></WorksheetOptions>"""
    )]
    public void Excel_2003_text_has_its_place(string place, string sheet) => Of(Excel(sheet)).HasCardsIn(place);

    [Fact]
    public void A_flat_package_reads_as_the_package_does()
    {
        var word = Flatten(PackageBuilder.Word(Paragraph).With("word/a.gz", Gzip(Utf8(Line))));

        Of(word).HasCardsIn("document", "word/a.gz");
        Of(Flatten(PackageBuilder.PowerPoint(Paragraph))).HasCardsIn("slide 2");
        Of(PackageBuilder.Word("").With("word/chunk.xml", word).Build())
            .HasCardsIn("word/chunk.xml > document", "word/chunk.xml > word/a.gz");
    }

    [Fact]
    public void Wide_text_is_known_and_a_cut_is_incomplete()
    {
        Of([0xFF, 0xFE, .. EncodingNamed("utf-16").GetBytes(Word(Paragraph))]).HasCardsIn("document");
        Of(Word(Paragraph)[..^5]).IsIncomplete("well-formed", "document");
        Of(Excel($"<Row><Cell>{Number}</Cell></Row>")[..^15]).IsIncomplete("well-formed", "Pay > A1");
        Of(Flatten(PackageBuilder.Word(Paragraph))[..^5]).IsIncomplete("well-formed", "document");
    }

    [Fact]
    public async Task Damage_is_survived()
    {
        await DamagedCopies.AreSurvived(Utf8(Word($"<w:hdr>{Paragraph}</w:hdr>")));
        await DamagedCopies.AreSurvived(Utf8(Excel($"<Row><Cell>{Number}</Cell></Row>")));
        await DamagedCopies.AreSurvived(Utf8(Flatten(PackageBuilder.Word(Paragraph))));
    }

    private static string Word(string body) =>
        $"""<w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml" xmlns:aml="http://schemas.microsoft.com/aml/2001/core"><w:body>{body}</w:body></w:wordDocument>""";

    private static string Excel(string sheet) =>
        $"""
            <?xml version="1.0"?>
            <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
            <Styles><Style ss:ID="mask"><NumberFormat ss:Format="&quot;4532 0151 &quot;0000\ 0000"/></Style></Styles>
            <Worksheet ss:Name="Pay">{sheet}</Worksheet></Workbook>
            """;

    private static string Flatten(PackageBuilder package)
    {
        using var zip = new ZipArchive(new MemoryStream(package.Build()));
        var parts = zip
            .Entries.Where(entry => entry.Name[0] != '[')
            .Select(entry => $"""<k:part k:name="/{entry.FullName}">{Content(entry)}</k:part>""");
        return $"""<k:package xmlns:k="http://schemas.microsoft.com/office/2006/xmlPackage">{string.Concat(parts)}</k:package>""";

        static string Content(ZipArchiveEntry entry)
        {
            using var bytes = new MemoryStream();
            entry.Open().CopyTo(bytes);
            return entry.Name == "a.gz"
                ? $"<k:binaryData>{Base64(bytes.ToArray())}</k:binaryData>"
                : $"<k:xmlData>{System.Text.Encoding.UTF8.GetString(bytes.ToArray())}</k:xmlData>";
        }
    }
}
