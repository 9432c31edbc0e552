using System.IO.Compression;
using System.Text;

namespace CPcode.Content.Tests.Office;

/// <summary>Writes a package from bare XML, so that a test can hold what the SDK would refuse to write.</summary>
internal sealed class PackageBuilder
{
    private const string Schemas = "http://schemas.openxmlformats.org/";
    private const string Prefixes = $"""
        xmlns:w="{Schemas}wordprocessingml/2006/main" xmlns:a="{Schemas}drawingml/2006/main" xmlns:p="{Schemas}presentationml/2006/main"
        xmlns:c="{Schemas}drawingml/2006/chart" xmlns:d="{Schemas}drawingml/2006/diagram" xmlns:r="{Schemas}officeDocument/2006/relationships"
        xmlns:mc="{Schemas}markup-compatibility/2006" xmlns="{Schemas}spreadsheetml/2006/main"
        """;

    private readonly Dictionary<string, byte[]> _entries = [];
    private readonly List<(string From, string Xml)> _links = [];
    private readonly List<string> _types = [];

    public static PackageBuilder Word(string body, string type = "wordprocessingml.document.main") =>
        new PackageBuilder().Add("", "officeDocument", "word/main.xml", type, "w:document", $"<w:body>{body}</w:body>");

    public static PackageBuilder Excel(string rows, string afterRows = "", string names = "") =>
        new PackageBuilder()
            .Add(
                "",
                "officeDocument",
                "xl/main.xml",
                "spreadsheetml.sheet.main",
                "workbook",
                $"""<sheets><sheet name="Pay" sheetId="1" state="veryHidden" r:id="sheet"/></sheets>{names}"""
            )
            .Add(
                "xl/main.xml",
                "worksheet",
                "xl/sheet.xml",
                "spreadsheetml.worksheet",
                "worksheet",
                $"<sheetData>{rows}</sheetData>{afterRows}"
            );

    /// <summary>Two slides, whose order is not that of their names.</summary>
    public static PackageBuilder PowerPoint(string secondSlide) =>
        new PackageBuilder()
            .Add(
                "",
                "officeDocument",
                "ppt/main.xml",
                "presentationml.presentation.main",
                "p:presentation",
                """<p:sldIdLst><p:sldId id="256" r:id="b"/><p:sldId id="257" r:id="a"/></p:sldIdLst>"""
            )
            .Add("ppt/main.xml", "slide", "ppt/a.xml", "presentationml.slide", "p:sld show=\"0\"", secondSlide)
            .Add("ppt/main.xml", "slide", "ppt/b.xml", "presentationml.slide", "p:sld", "");

    /// <summary>Adds a part, and a link to it whose id is the part's bare name.</summary>
    public PackageBuilder Add(string from, string relation, string name, string type, string root, string content)
    {
        var contentType = type.Contains('/') ? type : $"application/vnd.openxmlformats-officedocument.{type}+xml";
        _types.Add($"""<Override PartName="/{name}" ContentType="{contentType}"/>""");
        return Link(from, relation, $"/{name}", "Internal")
            .With(name, $"<{root} {Prefixes}>{content}</{root.Split(' ')[0]}>");
    }

    public PackageBuilder WithSharedStrings(string items) =>
        Add("xl/main.xml", "sharedStrings", "xl/s.xml", "spreadsheetml.sharedStrings", "sst", items);

    public PackageBuilder Link(string from, string relation, string target, string mode)
    {
        var type = relation.Contains('/') ? relation : $"{Schemas}officeDocument/2006/relationships/{relation}";
        var id = mode == "Internal" ? Path.GetFileNameWithoutExtension(target) : "link";
        _links.Add((from, $"""<Relationship Id="{id}" Type="{type}" Target="{target}" TargetMode="{mode}"/>"""));
        return this;
    }

    public PackageBuilder With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public PackageBuilder With(string name, byte[] bytes)
    {
        _entries[name] = bytes;
        return this;
    }

    public byte[] Build(Func<string, string>? rewrite = null)
    {
        With(
            "[Content_Types].xml",
            $"""<Types xmlns="{Schemas}package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{string.Concat(_types)}</Types>"""
        );
        foreach (var links in _links.GroupBy(link => link.From, link => link.Xml))
        {
            With(
                links.Key.Insert(links.Key.LastIndexOf('/') + 1, "_rels/") + ".rels",
                $"""<Relationships xmlns="{Schemas}package/2006/relationships">{string.Concat(links)}</Relationships>"""
            );
        }

        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in _entries)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(rewrite is null ? bytes : Encoding.UTF8.GetBytes(rewrite(Encoding.UTF8.GetString(bytes))));
            }
        }

        return file.ToArray();
    }
}
