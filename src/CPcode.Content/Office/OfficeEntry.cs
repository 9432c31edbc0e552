using System.IO.Compression;
using System.Xml;
using CPcode.Content.Archives;

namespace CPcode.Content.Office;

/// <summary>One entry of a package, with the way to read it.</summary>
internal sealed class OfficeEntry
{
    private const int LongestProlog = 1 << 20;

    // Any other binary part of a workbook holds its cells or their like.
    private static readonly string[] OtherBinaryParts =
    [
        "/embeddings/",
        "/activeX/",
        "/media/",
        "printerSettings",
        "customProperty",
    ];

    private readonly ZipArchiveEntry _entry;

    public OfficeEntry(ZipArchiveEntry entry, string place, CpContentOptions options)
    {
        (_entry, Place) = (entry, place);
        var (root, isOffice) = PeekAtRoot();
        Root = root;
        Kind = Classify(isOffice);

        // Only sheets and other files are read as streams.
        var isHeld = Root is not null && Kind != EntryKind.Worksheet && (Kind != EntryKind.File || IsFlatDocument);
        var isTooLarge = isHeld && Length > options.BufferSizeLimit;
        Problem = FindProblem() ?? (isTooLarge ? Buffering.TooLarge(options).Problem : null);
        if (Problem is not null)
        {
            Kind = EntryKind.Unreadable;
        }
    }

    public string Name => _entry.FullName;

    public string Extension => Path.GetExtension(Name).ToLowerInvariant();

    public long Length => _entry.Length;

    public string Place { get; }

    /// <summary>The local name of the root element, or null if the entry is not XML.</summary>
    public string? Root { get; }

    public EntryKind Kind { get; set; }

    public Problem? Problem { get; }

    private bool IsFlatDocument => Root is "package" or "wordDocument" && Extension == ".xml";

    private bool IsFontOrPrinterData =>
        Extension is ".odttf" or ".fntdata" || (Extension is ".bin" && Has("printerSettings"));

    /// <summary>Whether a failure concerns only the entry, so that what was read before it can be kept.</summary>
    public static bool IsDamage(Exception exception) =>
        exception is XmlException or InvalidDataException or (UnreadableException and not LimitException);

    public static Problem ProblemOf(Exception damage) =>
        damage is XmlException
            ? "The part is damaged: its XML is not well-formed."
            : UnreadableException.ProblemOf(damage);

    public Stream Open() => new CheckedEntryStream(_entry.Open(), _entry.Length, _entry.Crc32);

    public XmlReader OpenXml() => BoundedXml.Open(AsXml(Open()));

    private Stream AsXml(Stream content) => Extension == ".vml" ? new VmlStream(content) : content;

    private (string? Name, bool IsOffice) PeekAtRoot()
    {
        try
        {
            using var xml = BoundedXml.Open(AsXml(_entry.Open()), LongestProlog);
            xml.MoveToContent();
            return (xml.LocalName, MarkupNames.IsOffice(xml.NamespaceURI));
        }
        catch (Exception exception)
            when (exception is XmlException or InvalidDataException or IOException or NotSupportedException)
        {
            return (null, false);
        }
    }

    private string? FindProblem() =>
        Extension switch
        {
            _ when _entry.IsEncrypted => "The entry is encrypted.",
            ".xml" or ".rels" when Root is null && _entry.Length > 0 => "The part is damaged: it is not XML.",
            ".bin" when Has("vbaProject") => "Macros are not read.",
            ".bin" when Has("xl/") && !Array.Exists(OtherBinaryParts, Has) =>
                "Binary workbook parts, as in .xlsb, are not read.",
            ".data" when Has("xl/model/") => "The workbook's data model is not read.",
            _ => null,
        };

    private EntryKind Classify(bool isOffice) =>
        Root switch
        {
            null when IsFontOrPrinterData => EntryKind.Skipped,
            null when Has("[trash]/") => EntryKind.Padding,
            null => EntryKind.File,
            "DataMashup" => EntryKind.Queries,
            "svg" => EntryKind.Markup,
            "package" or "wordDocument" when isOffice => EntryKind.File,
            _ when !isOffice && Extension is not (".xml" or ".vml") => EntryKind.File,
            _ when Has("customXml/") || Has("docProps/") => EntryKind.Copy,
            _ when !isOffice => EntryKind.Markup,
            "worksheet" or "macrosheet" or "dialogsheet" => EntryKind.Worksheet,
            "sst" => EntryKind.SharedStrings,
            "Relationships" => EntryKind.Relationships,
            "chartSpace"
            or "drawing"
            or "table"
            or "externalLink"
            or "pivotCacheDefinition"
            or "pivotCacheRecords"
            or "pivotTableDefinition" => EntryKind.Copy,
            _ => EntryKind.Markup,
        };

    private bool Has(string pathPart) => Name.Contains(pathPart, StringComparison.OrdinalIgnoreCase);
}
