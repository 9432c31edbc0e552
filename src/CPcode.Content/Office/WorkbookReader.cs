using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Holds what the sheets of a workbook share: strings, number formats and the start of the calendar.</summary>
internal sealed class WorkbookReader
{
    private const int StringsPerPart = 10_000;

    private readonly Copies _copies;
    private readonly ReadContext _context;
    private readonly List<string> _strings = [];
    private readonly bool[] _isUsed;
    private readonly List<NumberFormat?> _styles = [];
    private bool _countsFrom1904;

    public WorkbookReader(OfficePackage package, Copies copies, ReadContext context)
    {
        (_copies, _context) = (copies, context);
        foreach (var entry in package.Entries.Where(IsShared))
        {
            var asides = new Asides();
            try
            {
                Load(entry, asides);
            }
            catch (Exception exception) when (OfficeEntry.IsDamage(exception))
            {
                // The other entries are read again as markup, which reports their damage.
                if (entry.Kind == EntryKind.SharedStrings)
                {
                    Problems.Add((entry.Place, "The workbook's shared strings are damaged."));
                }
            }

            if (entry.Kind == EntryKind.SharedStrings)
            {
                copies.Hold(asides.At(entry.Place));
            }
        }

        _isUsed = new bool[_strings.Count];
    }

    public List<(string Place, Problem Problem)> Problems { get; } = [];

    public IEnumerable<PlacedText> Read(OfficeEntry sheet) =>
        new SheetText(sheet, this, _context).Read().Select(_copies.CrossOff);

    /// <summary>Strings that no cell showed: those of deleted cells, or of a damaged sheet.</summary>
    public IEnumerable<PlacedText> UnusedStrings() =>
        _strings
            .Where((text, index) => !_isUsed[index] && text.Length > 0)
            .Chunk(StringsPerPart)
            .Select(texts => _copies.CrossOff(new PlacedText("unused strings", string.Join('\n', texts))));

    /// <summary>The text of a stored value, or null if it points to a string that is missing.</summary>
    public string? Show(string value, string? type, string? style)
    {
        if (type == "s" && value.Length > 0)
        {
            if (!int.TryParse(value, out var index) || index < 0 || index >= _strings.Count)
            {
                return null;
            }

            _isUsed[index] = true;
            return _strings[index];
        }

        if (type is not (null or "n"))
        {
            return type == "b" ? CellNumbers.ToTruthValue(value) : value;
        }

        var digits = CellNumbers.ToDigits(value);
        if (!int.TryParse(style ?? "0", out var number) || _styles.ElementAtOrDefault(number) is not { } format)
        {
            return digits;
        }

        // Caches hold the number without its format.
        _copies.CrossOff(digits);
        return format.Apply(digits, _countsFrom1904);
    }

    private static bool IsShared(OfficeEntry entry) =>
        entry.Kind == EntryKind.SharedStrings || entry is { Root: "styleSheet" or "workbook", Problem: null };

    private void Load(OfficeEntry entry, Asides asides)
    {
        var (formats, section) = (new Dictionary<int, NumberFormat>(), "");
        using var xml = entry.OpenXml();
        while (asides.Advance(xml))
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                asides.AddText(xml);
                continue;
            }

            section = xml.Depth == 1 ? xml.LocalName : section;
            switch (xml.LocalName)
            {
                case "si":
                    _strings.Add(CellText.Read(xml, asides));
                    break;
                case "numFmt" when section == "numFmts" && int.TryParse(xml["numFmtId"], out var id):
                    formats[id] = new(xml["formatCode"] ?? "");
                    break;
                case "xf" when section == "cellXfs":
                    _styles.Add(
                        int.TryParse(xml["numFmtId"], out var used)
                            ? formats.GetValueOrDefault(used) ?? NumberFormat.BuiltIn(used)
                            : null
                    );
                    break;
                case "workbookPr" when section == "workbookPr":
                    _countsFrom1904 = xml["date1904"] is "1" or "true";
                    break;
            }
        }
    }
}
