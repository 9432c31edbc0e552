using CPcode.Content.Office;
using static CPcode.Content.Tests.Office.Documents;
using static CPcode.Content.Tests.Office.PackageBuilder;

namespace CPcode.Content.Tests.Office;

public sealed class ExcelTests
{
    private const string Row = $"<row r='7'><c r='B7'><v>{Card}</v></c></row>";

    [Theory]
    [InlineData("<c r='B7'><v>4.532015112830366E+15</v></c>", "B7")]
    [InlineData("<c r='AB7'><v>4532015112830366.0</v></c>", "AB7")]
    [InlineData("<c><v>1</v></c><c/><c t='inlineStr'><is><r><t>45320151</t></r><r><t>12830366</t></r></is></c>", "C7")]
    [InlineData($"<c r='B7' t='str'><f>\"{Card}\"</f><v>{Card}</v></c>", "B7")]
    [InlineData($"<c r='B7'><f>LEN(\"{Card}\")</f><v>16</v></c><c r='C7'><v>2</v></c>", "B7")]
    public void A_card_in_a_hidden_cell_is_found_once(string cells, string cell) =>
        AssertFoundOnce(Excel($"<row r='7' hidden='1'>{cells}</row>").Build(), $"Pay > {cell}");

    [Theory]
    [InlineData("<row><c t='s'><v>0</v></c></row>", "Pay > A1")]
    [InlineData("", "unused strings")]
    public void Shared_strings_are_read(string rows, string place) =>
        AssertFoundOnce(Excel(rows).WithSharedStrings($"<si><t>a_x000D_{Card}</t></si>").Build(), place);

    [Fact]
    public void A_strict_workbook_is_read() =>
        AssertFoundOnce(
            Excel(Row)
                .Build(xml =>
                    xml.Replace(
                            "schemas.openxmlformats.org/spreadsheetml/2006/main",
                            "purl.oclc.org/ooxml/spreadsheetml/main"
                        )
                        .Replace(
                            "schemas.openxmlformats.org/officeDocument/2006/relationships",
                            "purl.oclc.org/ooxml/officeDocument/relationships"
                        )
                ),
            "Pay > B7"
        );

    [Fact]
    public void Neighbouring_cells_do_not_run_together() =>
        Assert.True(
            Scan(Excel($"<row><c><v>{GroupedCard.Replace(" ", "</v></c><c><v>")}</v></c></row>").Build()).IsClean
        );

    [Theory]
    [InlineData("", "B1")]
    [InlineData("</row><row>", "A2")]
    public void A_label_beside_or_above_is_a_keyword(string between, string cell) =>
        AssertFoundOnce(
            Excel($"<row><c t='str'><v>SSN</v></c>{between}<c><v>536904399</v></c></row>").Build(),
            $"Pay > {cell}",
            "536904399"
        );

    [Fact]
    public void A_cell_is_read_with_its_format() =>
        AssertFoundOnce(
            Excel("<row><c t='str'><v>SSN</v></c><c s='1'><v>36904399</v></c></row>")
                .Add(
                    "xl/main.xml",
                    "styles",
                    "xl/f.xml",
                    "spreadsheetml.styles",
                    "styleSheet",
                    "<numFmts><numFmt numFmtId='164' formatCode='000-00-0000'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs>"
                )
                .Build(),
            "Pay > B1",
            "036-90-4399"
        );

    [Theory]
    [InlineData("0.30000000000000004", "General", "0.3")]
    [InlineData("1.5E-7", "General", "0.00000015")]
    [InlineData("6.011000990139424123E+18", "0.00E+00", "6011000990139424123")]
    [InlineData(Card, "#,##0.00", Card)]
    [InlineData(Card, ";;;", Card)]
    [InlineData(Card, @"0000\ 0000\ 0000\ 0000", GroupedCard)]
    [InlineData("123", "00000", "00123")]
    [InlineData("123", "\"0\"#", "0123")]
    [InlineData("5550123", @"[<=9999999]###\-####;\(###\)\ ###\-####", "555-0123")]
    [InlineData("2125550123", @"[<=9999999]###\-####;\(###\)\ ###\-####", "(212) 555-0123")]
    [InlineData("36526", "[$-409]d/m/yy;@", "2000-01-01")]
    public void Numbers_keep_their_digits(string stored, string format, string shown) =>
        Assert.Equal(shown, new NumberFormat(format).Apply(CellNumbers.ToDigits(stored), countsFrom1904: false));

    [Theory]
    [InlineData(
        $"<headerFooter><oddHeader>&amp;C&amp;B{Card}</oddHeader></headerFooter>",
        "",
        "Pay > header and footer"
    )]
    [InlineData($"<dataValidations><dataValidation prompt='{Card}'/></dataValidations>", "", "Pay > details")]
    [InlineData("", $"<definedNames><definedName name='a'>\"{Card}\"</definedName></definedNames>", "workbook")]
    public void Text_outside_the_cells_is_read(string afterRows, string names, string place) =>
        AssertFoundOnce(Excel("", afterRows, names).Build(), place);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_comment_is_found_once_at_its_cell(bool isThreaded)
    {
        var workbook = Excel("")
            .Add(
                "xl/sheet.xml",
                "comments",
                "xl/n.xml",
                "spreadsheetml.comments",
                "comments",
                $"<comment ref='C3'><text><t>Comment:\n  {Card}</t></text></comment>"
            );
        if (isThreaded)
        {
            workbook.Add(
                "xl/sheet.xml",
                "http://schemas.microsoft.com/office/2017/10/relationships/threadedComment",
                "xl/t.xml",
                "application/vnd.ms-excel.threadedcomments+xml",
                "ThreadedComments",
                $"<threadedComment ref='C3'><text>{Card}</text></threadedComment>"
            );
        }

        AssertFoundOnce(workbook.Build(), "Pay > comments > C3");
    }

    [Theory]
    [InlineData(
        "pivotCacheDefinition",
        "<sharedItems><n v='1'/><n v='4.532015112830366E+15'/></sharedItems>",
        "pivot cache 1"
    )]
    [InlineData("externalLink", $"<row><cell><v>1</v></cell><cell><v>{Card}</v></cell></row>", "external link 1")]
    public void A_cached_value_is_found_only_if_its_cell_is_gone(string kind, string content, string place)
    {
        AssertFoundOnce(
            Excel("").Add("xl/main.xml", kind, "xl/cache.xml", $"spreadsheetml.{kind}", kind, content).Build(),
            place
        );
        AssertFoundOnce(
            Excel(Row).Add("xl/main.xml", kind, "xl/cache.xml", $"spreadsheetml.{kind}", kind, content).Build(),
            "Pay > B7"
        );
    }

    [Fact]
    public void Cells_keep_their_places_in_a_sheet_of_several_pieces() =>
        AssertFoundOnce(
            Excel(
                    string.Concat(Enumerable.Repeat($"<row><c t='str'><v>{new string(' ', 1000)}</v></c></row>", 5000))
                        + $"<row><c><v>{Card}</v></c></row>"
                )
                .Build(),
            "Pay > A5001"
        );
}
