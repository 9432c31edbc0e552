using System.IO.Compression;
using System.Text.RegularExpressions;
using static CPcode.Content.Tests.Office.PackageBuilder;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Office;

/// <summary>XML allows comments and processing instructions between any two tags, and within text.</summary>
public sealed partial class XmlRemarkTests
{
    private const string Rows =
        "<row><c t='s'><v>0</v></c><c><f>1+1</f><v>2</v></c><c t='inlineStr'><is><t>a</t></is></c></row><row></row>";

    private const string Spreadsheet = "urn:schemas-microsoft-com:office:spreadsheet";

    private const string OldWorkbook = $"""
        <Workbook xmlns="{Spreadsheet}"><Worksheet><Table><Row><Cell><Data>a</Data></Cell></Row></Table></Worksheet></Workbook>
        """;

    private const string OldDocument = """
        <w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml"><w:body><w:p><w:binData>YQ==</w:binData></w:p></w:body></w:wordDocument>
        """;

    private const string FlatPackage = """
        <p:package xmlns:p="http://schemas.microsoft.com/office/2006/xmlPackage"><p:part p:name="/a.xml"><p:xmlData><a>b</a></p:xmlData></p:part><p:part p:name="/a.txt"><p:binaryData>YQ==</p:binaryData></p:part></p:package>
        """;

    public static TheoryData<string> Remarks => [$"<!-- {Line} -->", $"<?note {Line} ?>"];

    [Theory]
    [MemberData(nameof(Remarks))]
    public void One_is_found_at_any_place_in_any_part_of_a_workbook(string remark)
    {
        var entries = EntriesOf(Workbook());
        foreach (var (name, xml) in entries)
        {
            var others = entries.Where(entry => entry.Key != name).Select(entry => (entry.Key, Utf8(entry.Value)));
            Assert.All(Insertions(xml, remark), changed => HasOneCard(Zip([.. others, (name, Utf8(changed))])));
        }
    }

    [Theory]
    [MemberData(nameof(Remarks))]
    public void One_is_found_at_any_place_in_a_flat_document(string remark) =>
        Assert.All(
            new[] { OldWorkbook, OldDocument, FlatPackage }.SelectMany(xml => Insertions(xml, remark)),
            changed => HasOneCard(Utf8(changed))
        );

    [Theory]
    [InlineData("<row>", $"{Line}<row>")]
    [InlineData("<f>", $"{Line}<f>")]
    [InlineData("<si>", $"{Line}<si>")]
    [InlineData("<Relationship ", $"{Line}<Relationship ")]
    public void Text_is_found_where_the_format_expects_none(string tag, string withText) =>
        HasOneCard(Workbook(xml => xml.Replace(tag, withText, StringComparison.Ordinal)));

    [Fact]
    public void A_comment_does_not_split_a_number()
    {
        var split = $">{Card.Insert(7, "<!--x-->")}<";

        HasOneCard(Workbook(xml => xml.Replace(">shared<", split, StringComparison.Ordinal)));
        HasOneCard(Utf8(OldWorkbook.Replace(">a<", split, StringComparison.Ordinal)));
    }

    private static byte[] Workbook(Func<string, string>? rewrite = null)
    {
        var queries = Zip(("a.m", Utf8("let")));
        var packed = Convert.ToBase64String([0, 0, 0, 0, .. BitConverter.GetBytes(queries.Length), .. queries]);
        return Excel(Rows)
            .WithSharedStrings("<si><t>shared</t></si>")
            .With("customXml/item1.xml", $"<DataMashup>{packed}</DataMashup>")
            .Build(rewrite);
    }

    private static Dictionary<string, string> EntriesOf(byte[] package)
    {
        using var zip = new ZipArchive(new MemoryStream(package));
        return zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }

    private static IEnumerable<string> Insertions(string xml, string remark) =>
        TagEdge().Matches(xml).Select(edge => xml.Insert(edge.Index, remark));

    private static void HasOneCard(byte[] file)
    {
        var scanned = Of(file);
        Assert.Empty(scanned.Problems);
        Assert.Single(scanned.Findings);
    }

    [GeneratedRegex("(?=<)|(?<=>)")]
    private static partial Regex TagEdge();
}
