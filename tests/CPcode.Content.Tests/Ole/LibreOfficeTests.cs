using System.Diagnostics;
using CPcode.Content.Tests.Office;

namespace CPcode.Content.Tests.Ole;

/// <summary>The same content, saved by another program in the old and the new format, gives the same findings.</summary>
public sealed class LibreOfficeTests
{
    // Without its heading, this number is no finding.
    private const string Labeled = "536904399";

    private static readonly string Table = $"""
        <table:table><table:table-column table:number-columns-repeated="3"/>
        {Row("Name", "SSN", "Card")}{Row("Ann", "", "4532 0151 1283 0366")}{Row("Bob", "", "")}{Row("", Labeled, "")}
        </table:table>
        """;

    [NeedsFact("soffice", Part = "swriter")]
    public void A_document_gives_the_same_findings()
    {
        var content = $"""
            <office:automatic-styles><style:page-layout style:name="page"/></office:automatic-styles>
            <office:master-styles><style:master-page style:name="Standard" style:page-layout-name="page">
            <style:header><text:p>Card 5425 2334 3010 9903</text:p></style:header>
            </style:master-page></office:master-styles>
            <office:body><office:text><text:p>Hello<text:note text:note-class="footnote"><text:note-citation>1</text:note-citation>
            <text:note-body><text:p>Card 4916 3385 0608 2832</text:p></text:note-body></text:note>
            <office:annotation><text:p>Card 4024 0071 5336 1885</text:p></office:annotation></text:p>
            {Table}<text:p/></office:text></office:body>
            """;
        AssertSame("text", content, "doc", ["comments", "document", "document", "footnotes", "header"]);
    }

    [NeedsFact("soffice", Part = "simpress")]
    public void A_slide_show_gives_the_same_findings()
    {
        var content = $"""
            <office:body><office:presentation><draw:page>{Frame(TextBox("Card 5425 2334 3010 9903"))}</draw:page>
            <draw:page>{Frame(Table)}
            <presentation:notes><draw:frame presentation:class="notes" svg:width="9cm" svg:height="5cm">
            {TextBox("Card 4916 3385 0608 2832")}</draw:frame></presentation:notes>
            <officeooo:annotation><dc:creator>Ann</dc:creator><text:p>Card 4024 0071 5336 1885</text:p></officeooo:annotation>
            </draw:page></office:presentation></office:body>
            """;
        AssertSame(
            "presentation",
            content,
            "ppt",
            ["slide 1", "slide 2", "slide 2", "slide 2 > comments", "slide 2 > notes"]
        );
    }

    private static string Row(params string[] cells) =>
        $"<table:table-row>{string.Concat(cells.Select(cell => $"<table:table-cell><text:p>{cell}</text:p></table:table-cell>"))}</table:table-row>";

    private static string TextBox(string text) => $"<draw:text-box><text:p>{text}</text:p></draw:text-box>";

    private static string Frame(string content) =>
        $"""<draw:frame svg:x="1cm" svg:y="1cm" svg:width="20cm" svg:height="8cm">{content}</draw:frame>""";

    private static void AssertSame(string kind, string content, string format, string[] places)
    {
        using var folder = new TemporaryFolder();
        var source = folder.Write(kind == "text" ? "a.fodt" : "a.fodp", Flat(kind, content));
        var findings = FindingsAs(format, source, folder);
        Assert.Equal(FindingsAs(format + "x", source, folder), findings);
        Assert.Equal(places, findings.Select(finding => finding.Place));
        Assert.Contains(findings, finding => finding.Text == Labeled);
    }

    private static string Flat(string kind, string content)
    {
        const string Oasis = "urn:oasis:names:tc:opendocument:xmlns";
        return $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <office:document xmlns:office="{Oasis}:office:1.0" xmlns:text="{Oasis}:text:1.0" xmlns:table="{Oasis}:table:1.0"
             xmlns:style="{Oasis}:style:1.0" xmlns:draw="{Oasis}:drawing:1.0" xmlns:svg="{Oasis}:svg-compatible:1.0"
             xmlns:presentation="{Oasis}:presentation:1.0" xmlns:officeooo="http://openoffice.org/2009/office"
             xmlns:dc="http://purl.org/dc/elements/1.1/" office:version="1.2"
             office:mimetype="application/vnd.oasis.opendocument.{kind}">{content}</office:document>
            """;
    }

    private static List<(string Place, string Text)> FindingsAs(string format, string source, TemporaryFolder folder)
    {
        var profile = $"-env:UserInstallation={new Uri(folder.PathOf("profile")).AbsoluteUri}";
        using var soffice = Process.Start(
            "soffice",
            [profile, "--headless", "--convert-to", format, "--outdir", folder.Root, source]
        );
        soffice.WaitForExit();
        var result = Documents.Scan(File.ReadAllBytes(Path.ChangeExtension(source, format)));
        Assert.Empty(result.Problems);

        // LibreOffice may write empty headers into a docx, which take numbers.
        return
        [
            .. result
                .Findings.Select(finding =>
                    (
                        finding.Part.StartsWith("header", StringComparison.Ordinal) ? "header" : finding.Part,
                        finding.Text
                    )
                )
                .Order(),
        ];
    }
}
