using static CPcode.Content.Tests.Office.Documents;
using static CPcode.Content.Tests.Office.PackageBuilder;

namespace CPcode.Content.Tests.Office;

public sealed class PowerPointTests
{
    private const string Paragraph = "<a:p><a:r><a:t>45320151</a:t></a:r><a:r><a:t>12830366</a:t></a:r></a:p>";
    private const string Point = $"<c:pt><c:v>{Card}</c:v></c:pt>";

    [Fact]
    public void Slides_are_numbered_as_shown() => AssertFoundOnce(PowerPoint(Paragraph).Build(), "slide 2");

    [Theory]
    [InlineData("notesSlide", "presentationml.notesSlide", "p:notes", Paragraph, "notes")]
    [InlineData("comments", "presentationml.comments", "p:cmLst", $"<p:cm><p:text>{Card}</p:text></p:cm>", "comments")]
    [InlineData(
        "http://schemas.microsoft.com/office/2018/10/relationships/comments",
        "application/vnd.ms-powerpoint.comments+xml",
        "p:cmLst",
        Paragraph,
        "comments"
    )]
    [InlineData("chart", "drawingml.chart", "c:chartSpace", Point, "chart 1")]
    public void A_card_beside_a_slide_is_found_once(
        string relation,
        string type,
        string root,
        string content,
        string place
    ) =>
        AssertFoundOnce(
            PowerPoint("").Add("ppt/a.xml", relation, "ppt/part.xml", type, root, content).Build(),
            $"slide 2 > {place}"
        );

    [Fact]
    public void A_master_is_read() =>
        AssertFoundOnce(
            PowerPoint("")
                .Add("ppt/main.xml", "slideMaster", "ppt/m.xml", "presentationml.slideMaster", "p:sldMaster", Paragraph)
                .Build(),
            "master 1"
        );

    [Fact]
    public void SmartArt_is_not_read_again_from_its_drawing() =>
        AssertFoundOnce(
            PowerPoint("")
                .Add(
                    "ppt/a.xml",
                    "diagramData",
                    "ppt/data.xml",
                    "drawingml.diagramData",
                    "d:dataModel",
                    $"<d:pt><d:t>{Paragraph}</d:t></d:pt>"
                )
                .Add(
                    "ppt/a.xml",
                    "http://schemas.microsoft.com/office/2007/relationships/diagramDrawing",
                    "ppt/drawing.xml",
                    "application/vnd.ms-office.drawingml.diagramDrawing+xml",
                    "d:drawing",
                    Paragraph
                )
                .Build(),
            "slide 2 > SmartArt"
        );

    [Fact]
    public void A_chart_is_not_read_again_from_its_workbook() =>
        AssertFoundOnce(
            PowerPoint("")
                .Add("ppt/a.xml", "chart", "ppt/chart.xml", "drawingml.chart", "c:chartSpace", Point)
                .With("ppt/embeddings/data.xlsx", Excel($"<row><c><v>{Card}</v></c></row>").Build())
                .Build(),
            "ppt/embeddings/data.xlsx > Pay > A1"
        );
}
