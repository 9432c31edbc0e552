using System.IO.Compression;
using System.IO.Packaging;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;

namespace CPcode.Content.Office;

/// <summary>Names the parts of a document as its user knows them, such as "slide 3 > notes".</summary>
internal sealed class Outline
{
    // The SDK holds all links in memory, and reads their XML without any bound.
    private const int LargestStructure = 4 << 20;

    private readonly OrderedDictionary<string, string> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _counts = [];
    private readonly Queue<(OpenXmlPartContainer Part, string Prefix)> _owners = [];

    /// <summary>Maps entry names to places. Where the SDK cannot follow the package, entries are left out and keep their own names.</summary>
    public static OrderedDictionary<string, string> Read(ZipArchive zip, Stream seekable)
    {
        var outline = new Outline();
        if (zip.Entries.Where(IsStructure).Sum(entry => entry.Length) > LargestStructure)
        {
            return outline._places;
        }

        try
        {
            seekable.Position = 0;

            // Given the stream itself, the SDK may copy it to a temporary file.
            using var package = Package.Open(seekable, FileMode.Open, FileAccess.Read);
            using var document = Open(package);
            if (document?.RootPart is { } main)
            {
                outline.Follow(document, main);
            }
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // Only names are lost. Damage is reported where the entries are read.
        }

        return outline._places;
    }

    private static bool IsStructure(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase)
        || entry.Name.Equals(OfficePackage.TypesEntry, StringComparison.OrdinalIgnoreCase);

    private static string? LinkOf(XmlReader xml) =>
        xml.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
        ?? xml.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships");

    private static OpenXmlPackage? Open(Package package)
    {
        var main = package
            .GetRelationships()
            .FirstOrDefault(link => link.RelationshipType.EndsWith("/officeDocument", StringComparison.Ordinal));
        var type = main is null
            ? ""
            : package.GetPart(PackUriHelper.ResolvePartUri(main.SourceUri, main.TargetUri)).ContentType;
        return Has("word") ? WordprocessingDocument.Open(package)
            : Has("spreadsheet") || Has("excel") ? SpreadsheetDocument.Open(package)
            : Has("presentation") || Has("powerpoint") ? PresentationDocument.Open(package)
            : null;

        bool Has(string word) => type.Contains(word, StringComparison.Ordinal);
    }

    private static (string? Name, bool IsNumbered) NameOf(OpenXmlPart part) =>
        part switch
        {
            HeaderPart => ("header", true),
            FooterPart => ("footer", true),
            FootnotesPart => ("footnotes", false),
            EndnotesPart => ("endnotes", false),
            WordprocessingCommentsPart
            or WorksheetCommentsPart
            or WorksheetThreadedCommentsPart
            or SlideCommentsPart
            or PowerPointCommentPart => ("comments", false),
            NotesSlidePart => ("notes", false),
            SlideMasterPart => ("master", true),
            SlideLayoutPart => ("layout", true),
            NotesMasterPart => ("notes master", false),
            HandoutMasterPart => ("handout master", false),
            ChartPart or ExtendedChartPart => ("chart", true),
            DiagramDataPart or DiagramPersistLayoutPart => ("SmartArt", false),
            DrawingsPart => ("drawing", false),
            PivotTableCacheDefinitionPart => ("pivot cache", true),
            PivotTableCacheRecordsPart => ("records", false),
            ExternalWorkbookPart => ("external link", true),
            CustomXmlPart => ("custom XML", true),
            CoreFilePropertiesPart or ExtendedFilePropertiesPart or CustomFilePropertiesPart => ("properties", false),
            _ => (null, false),
        };

    private void Follow(OpenXmlPackage document, OpenXmlPart main)
    {
        Add(
            main,
            main switch
            {
                WorkbookPart => "workbook",
                PresentationPart => "presentation",
                _ => "document",
            },
            ""
        );
        if (main is WorkbookPart or PresentationPart)
        {
            AddSheetsAndSlides(main);
        }

        _owners.Enqueue((document, ""));
        while (_owners.TryDequeue(out var owner))
        {
            foreach (
                var part in owner
                    .Part.Parts.Select(pair => pair.OpenXmlPart)
                    .OrderBy(part => part.Uri.OriginalString.Length)
                    .ThenBy(part => part.Uri.OriginalString, StringComparer.Ordinal)
            )
            {
                // A layout belongs to its master, not to the first slide that uses it.
                if (
                    _places.ContainsKey(EntryName(part))
                    || (part is SlideLayoutPart && owner.Part is SlidePart)
                    || NameOf(part) is not ({ } name, var isNumbered)
                )
                {
                    continue;
                }

                var place = owner.Prefix + name;
                place += isNumbered ? $" {Count(place)}" : "";
                Add(part, place, $"{place} > ");
            }
        }
    }

    private void AddSheetsAndSlides(OpenXmlPart main)
    {
        using var xml = BoundedXml.Open(main.GetStream(FileMode.Open, FileAccess.Read));
        while (xml.Advance())
        {
            if (
                xml is { NodeType: XmlNodeType.Element, LocalName: "sheet" or "sldId" }
                && LinkOf(xml) is { } id
                && main.TryGetPartById(id, out var part)
            )
            {
                var place = xml["name"] ?? $"slide {Count("slide")}";
                Add(part, place, $"{place} > ");
            }
        }
    }

    private static string EntryName(OpenXmlPart part) => part.Uri.OriginalString.TrimStart('/');

    private int Count(string name) => _counts[name] = _counts.GetValueOrDefault(name) + 1;

    private void Add(OpenXmlPart part, string place, string prefix)
    {
        if (_places.TryAdd(EntryName(part), place))
        {
            _owners.Enqueue((part, prefix));
        }
    }
}
