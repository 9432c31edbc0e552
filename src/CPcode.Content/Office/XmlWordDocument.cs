using System.IO.Compression;
using System.Xml;
using CPcode.Content.Ole;

namespace CPcode.Content.Office;

/// <summary>
/// Reads Word 2003 XML. It has the elements of a docx, but keeps headers, notes and files within the body.
/// </summary>
internal sealed class XmlWordDocument(ReadContext context)
{
    private readonly OrderedDictionary<string, MarkupText> _places = new() { ["document"] = new() };
    private readonly List<(string Name, byte[] Bytes)> _files = [];
    private readonly Dictionary<string, int> _counts = [];

    public IEnumerable<CpPart> Read(XmlReader xml)
    {
        var problem = FlatOfficeReader.Try(() => _places["document"].Walk(xml, TryTakeAside));
        var copies = new Copies();
        copies.Hold(_places.Remove("properties", out var properties) ? properties.Finish("properties") : []);
        var parts = _places
            .SelectMany(place => place.Value.Finish(place.Key))
            .Select(copies.CrossOff)
            .Concat(copies.Remaining())
            .Select(text => text.ToPart(context))
            .Concat(context.ReadEach(_files, file => ReadFile(file.Name, file.Bytes)));
        return context.WithProblem(parts, problem);
    }

    /// <summary>Each stream is an object's own compound file, packed, after its length.</summary>
    private static IEnumerable<CpPart> ReadObjects(byte[] bytes, ReadContext inner)
    {
        var objects = CompoundFile.Open(bytes, inner.Budget) ?? throw new InvalidDataException();
        if (objects.Storages.Count > 0)
        {
            return OleReader.Read(objects, inner);
        }

        return inner.ReadEach(objects.StreamNames, name => inner.ReadNested(name, () => Unpack(objects.Read(name)!)));

        static Stream Unpack(byte[] packed) =>
            new ZLibStream(new MemoryStream(packed[sizeof(int)..]), CompressionMode.Decompress);
    }

    private IEnumerable<CpPart> ReadFile(string name, byte[] bytes) =>
        name switch
        {
            "editdata.mso" => [context.Unreadable(name, "Macros are not read.")],
            "oledata.mso" => context.Descend(name, inner => ReadObjects(bytes, inner)),
            _ => context.ReadNested(name, () => new MemoryStream(bytes)),
        };

    private bool TryTakeAside(XmlReader xml)
    {
        if (PlaceOf(xml) is not { } place)
        {
            return TryTakeFile(xml);
        }

        context.Budget.CountEntry();
        _places.TryAdd(place, new());
        using var subtree = xml.ReadSubtree();
        _places[place].Walk(subtree, TryTakeFile);
        return true;
    }

    private bool TryTakeFile(XmlReader xml)
    {
        if (xml.LocalName != "binData")
        {
            return false;
        }

        var name = Path.GetFileName(xml.GetAttribute("name", xml.NamespaceURI) ?? "file");
        _files.Add((name, FlatOfficeReader.ReadBase64(xml, _places["document"].Asides)));
        return true;
    }

    private string? PlaceOf(XmlReader xml) =>
        xml.LocalName switch
        {
            "hdr" => Numbered("header"),
            "ftr" => Numbered("footer"),
            "footnote" => "footnotes",
            "endnote" => "endnotes",
            "DocumentProperties" or "CustomDocumentProperties" => "properties",
            "annotation" when MarkupNames.AnnotationType(xml) == "Word.Comment" => "comments",
            _ => null,
        };

    private string Numbered(string name)
    {
        _counts[name] = _counts.GetValueOrDefault(name) + 1;
        return $"{name} {_counts[name]}";
    }
}
