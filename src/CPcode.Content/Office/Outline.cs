using System.IO.Compression;
using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Names the parts of a document as its user knows them, such as "slide 3 > notes".</summary>
internal sealed class Outline
{
    // All links are held in memory.
    private const int LargestStructure = 4 << 20;

    private readonly Dictionary<string, ZipArchiveEntry> _entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly OrderedDictionary<string, string> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _counts = [];
    private readonly Queue<(Link Part, string Prefix)> _owners = [];

    /// <summary>
    /// Maps entry names to places. Entries to which no link leads are left out, and keep their own names.
    /// </summary>
    public static OrderedDictionary<string, string> Read(ZipArchive zip)
    {
        var outline = new Outline();
        var links = zip.Entries.Where(entry => entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase));
        if (links.Sum(entry => entry.Length) > LargestStructure)
        {
            return outline._places;
        }

        foreach (var entry in zip.Entries)
        {
            outline._entries.TryAdd(OfficePackage.PartName(entry), entry);
        }

        try
        {
            outline.Follow();
        }
        catch (Exception exception)
            when (exception is XmlException or InvalidDataException or IOException or NotSupportedException)
        {
            // Only names are lost. Damage is reported where the entries are read.
        }

        return outline._places;
    }

    private static string? LinkOf(XmlReader xml) =>
        xml.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
        ?? xml.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships");

    private static (string? Name, bool IsNumbered) NameOf(string kind) =>
        kind switch
        {
            "header" or "footer" => (kind, true),
            "footnotes" or "endnotes" or "drawing" => (kind, false),
            "comments" or "threadedComment" => ("comments", false),
            "notesSlide" => ("notes", false),
            "slideMaster" => ("master", true),
            "slideLayout" => ("layout", true),
            "notesMaster" => ("notes master", false),
            "handoutMaster" => ("handout master", false),
            "chart" or "chartEx" => ("chart", true),
            "diagramData" or "diagramDrawing" => ("SmartArt", false),
            "pivotCacheDefinition" => ("pivot cache", true),
            "pivotCacheRecords" => ("records", false),
            "externalLink" => ("external link", true),
            "customXml" => ("custom XML", true),
            "core-properties" or "extended-properties" or "custom-properties" => ("properties", false),
            "extendedProperties" or "customProperties" => ("properties", false),
            _ => (null, false),
        };

    private void Follow()
    {
        var package = new Link("", "", "");
        if (LinksOf(package).Find(link => link.Kind == "officeDocument") is not { } main || !TryAddMain(main))
        {
            return;
        }

        _owners.Enqueue((package, ""));
        while (_owners.TryDequeue(out var owner))
        {
            var parts = LinksOf(owner.Part)
                .OrderBy(part => part.Name.Length)
                .ThenBy(part => part.Name, StringComparer.Ordinal);
            foreach (var part in parts)
            {
                // A layout belongs to its master, not to the first slide that uses it.
                var isBorrowed = part.Kind == "slideLayout" && owner.Part.Kind == "slide";
                var isNamed = _places.ContainsKey(_entries[part.Name].FullName);
                if (isBorrowed || isNamed || NameOf(part.Kind) is not ({ } name, var isNumbered))
                {
                    continue;
                }

                var place = owner.Prefix + name;
                place += isNumbered ? $" {Count(place)}" : "";
                Add(part, place, $"{place} > ");
            }
        }
    }

    private bool TryAddMain(Link main)
    {
        using var xml = BoundedXml.Open(_entries[main.Name].Open());
        xml.MoveToContent();
        if (xml.LocalName is not ("document" or "workbook" or "presentation"))
        {
            return false;
        }

        Add(main, xml.LocalName, "");
        if (xml.LocalName != "document")
        {
            AddSheetsAndSlides(xml, LinksOf(main).DistinctBy(link => link.Id).ToDictionary(link => link.Id));
        }

        return true;
    }

    private void AddSheetsAndSlides(XmlReader xml, Dictionary<string, Link> links)
    {
        while (xml.Advance())
        {
            var isListed = xml is { NodeType: XmlNodeType.Element, LocalName: "sheet" or "sldId" };
            if (isListed && LinkOf(xml) is { } id && links.TryGetValue(id, out var part))
            {
                var place = xml["name"] ?? $"slide {Count("slide")}";
                Add(part, place, $"{place} > ");
            }
        }
    }

    private List<Link> LinksOf(Link owner)
    {
        var folder = owner.Name[..(owner.Name.LastIndexOf('/') + 1)];
        var links = new List<Link>();
        if (!_entries.TryGetValue($"{folder}_rels/{owner.Name[folder.Length..]}.rels", out var entry))
        {
            return links;
        }

        using var xml = BoundedXml.Open(entry.Open());
        while (xml.Advance())
        {
            if (xml.NodeType != XmlNodeType.Element || xml["TargetMode"] == "External")
            {
                continue;
            }

            var name = Relationships.Resolve(folder, Uri.UnescapeDataString(xml["Target"] ?? ""));
            if (name.Length > 0 && _entries.ContainsKey(name))
            {
                links.Add(new(xml["Id"] ?? "", Path.GetFileName(xml["Type"] ?? ""), name));
            }
        }

        return links;
    }

    private int Count(string name)
    {
        _counts[name] = _counts.GetValueOrDefault(name) + 1;
        return _counts[name];
    }

    private void Add(Link part, string place, string prefix)
    {
        // Parts that lead on to each other would get ever longer names.
        const int LongestPrefix = 1000;
        if (_places.TryAdd(_entries[part.Name].FullName, place) && prefix.Length <= LongestPrefix)
        {
            _owners.Enqueue((part, prefix));
        }
    }

    private sealed record Link(string Id, string Kind, string Name);
}
