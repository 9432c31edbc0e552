using static CPcode.Content.Tests.Office.Documents;
using static CPcode.Content.Tests.Office.PackageBuilder;

namespace CPcode.Content.Tests.Office;

public sealed class WordTests
{
    private const string Split = "<w:r><w:t>45320151</w:t></w:r><w:proofErr/><w:r><w:t>12830366</w:t></w:r>";
    private const string Paragraph = $"<w:p>{Split}</w:p>";
    private const string Box = $"<w:txbxContent>{Paragraph}</w:txbxContent>";

    [Theory]
    [InlineData(Split, "document")]
    [InlineData($"<w:sdt><w:sdtContent>{Split}</w:sdtContent></w:sdt>", "document")]
    [InlineData("<w:r><w:t>45320151</w:t><w:softHyphen/><w:t>12830366</w:t></w:r>", "document")]
    [InlineData(
        $"<w:r><w:t>7</w:t><mc:AlternateContent><mc:Choice>{Box}</mc:Choice><mc:Fallback>{Box}</mc:Fallback></mc:AlternateContent></w:r>",
        "document"
    )]
    [InlineData(
        $"<mc:AlternateContent><mc:Choice/><mc:Fallback>{Box}</mc:Fallback></mc:AlternateContent>",
        "document > fallback"
    )]
    [InlineData(
        $"<w:del><w:r><w:delText>{Card}</w:delText></w:r></w:del><w:ins><w:r><w:t>gone</w:t></w:r></w:ins>",
        "document > tracked deletions"
    )]
    [InlineData(
        "<w:t>45320151</w:t><w:del><w:delText>12830366</w:delText></w:del><w:ins><w:t>xxxx</w:t></w:ins>",
        "document > tracked deletions"
    )]
    [InlineData(
        "<w:t>45320151</w:t><w:del><w:delText>99</w:delText></w:del><w:ins><w:t>12830366</w:t></w:ins>",
        "document"
    )]
    [InlineData($"{Split}<w:del><w:delText>, as agreed</w:delText></w:del>", "document")]
    [InlineData(
        "<w:instrText>QUOTE 45320151</w:instrText><w:instrText>12830366</w:instrText>",
        "document > field codes"
    )]
    [InlineData($"<w:fldSimple w:instr='QUOTE {Card}'/>", "document > field codes")]
    [InlineData($"<a:docPr descr='{Card}'/>", "document > alt text")]
    [InlineData($"<w:listItem w:displayText='{Card}' w:value='{Card}'/>", "document > details")]
    public void A_card_in_a_paragraph_is_found_once(string runs, string place) =>
        AssertFoundOnce(Word($"<w:p>{runs}</w:p>").Build(), place);

    [Theory]
    [InlineData("header", "w:hdr", "header 1")]
    [InlineData("footer", "w:ftr", "footer 1")]
    [InlineData("footnotes", "w:footnotes", "footnotes")]
    [InlineData("endnotes", "w:endnotes", "endnotes")]
    [InlineData("comments", "w:comments", "comments")]
    public void A_card_in_another_part_is_found_once(string kind, string root, string place) =>
        AssertFoundOnce(
            Word("").Add("word/main.xml", kind, "word/part.xml", $"wordprocessingml.{kind}", root, Paragraph).Build(),
            place
        );

    [Fact]
    public void No_break_hyphens_are_hyphens() =>
        AssertFoundOnce(
            Word($"<w:p><w:t>{GroupedCard.Replace(" ", "</w:t><w:noBreakHyphen/><w:t>")}</w:t></w:p>").Build(),
            "document",
            GroupedCard.Replace(' ', '-')
        );

    [Theory]
    [InlineData("</w:p><w:p>")]
    [InlineData("<w:tab/>")]
    [InlineData("<w:br/>")]
    [InlineData("</w:p></w:tc><w:tc><w:p>")]
    public void Neighbours_do_not_run_together(string border) =>
        Assert.True(
            Scan(
                Word($"<w:tr><w:tc><w:p><w:t>45320151</w:t>{border}<w:t>12830366</w:t></w:p></w:tc></w:tr>").Build()
            ).IsClean
        );

    [Fact]
    public void A_deleted_value_keeps_its_label() =>
        AssertFoundOnce(
            Word("<w:p><w:t>Her SSN is </w:t><w:del><w:delText>536904399</w:delText></w:del></w:p>").Build(),
            "document > tracked deletions",
            "536904399"
        );

    [Theory]
    [InlineData("wordprocessingml.template.main")]
    [InlineData("application/vnd.ms-word.document.macroEnabled.main+xml")]
    public void Templates_and_macro_enabled_documents_are_read(string type) =>
        AssertFoundOnce(Word(Paragraph, type).Build(), "document");

    [Fact]
    public void A_link_target_is_read() =>
        AssertFoundOnce(
            Word("").Link("word/main.xml", "hyperlink", $"https://example.com/?q=card%20{Card}", "External").Build(),
            "document > links"
        );

    [Theory]
    [InlineData("", "custom XML 1")]
    [InlineData(Paragraph, "document")]
    public void Custom_XML_is_read_unless_the_body_shows_it(string body, string place) =>
        AssertFoundOnce(
            Word(body)
                .Add("word/main.xml", "customXml", "customXml/item1.xml", "application/xml", "x", "")
                .With("customXml/item1.xml", $"<order><n>{Card}</n></order>")
                .Build(),
            place
        );

    [Fact]
    public void Properties_are_read() =>
        AssertFoundOnce(
            Word("")
                .Add(
                    "",
                    "custom-properties",
                    "docProps/custom.xml",
                    "custom-properties",
                    "Properties",
                    $"<property name='a'><lpwstr>{Card}</lpwstr></property>"
                )
                .Build(),
            "properties"
        );
}
