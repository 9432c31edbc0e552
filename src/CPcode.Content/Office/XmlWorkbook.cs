using System.Text;
using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Reads Excel 2003 XML.</summary>
internal sealed class XmlWorkbook(ReadContext context)
{
    private const string Spreadsheet = "urn:schemas-microsoft-com:office:spreadsheet";
    private const int MostColumns = 16_384;

    private readonly Dictionary<string, NumberFormat?> _styles = [];
    private readonly Dictionary<int, string> _columnStyles = [];
    private readonly MarkupText _workbook = new();
    private readonly Asides _names = new();
    private readonly List<PlacedText> _ready = [];
    private Sheet? _sheet;
    private string _style = "";
    private string? _rowStyle;
    private int _column;

    public IEnumerable<CpPart> Read(XmlReader xml)
    {
        Problem? problem = null;
        for (var hasMore = true; hasMore && problem is null; )
        {
            problem = FlatOfficeReader.Try(() => hasMore = ReadPiece(xml));
            if (!hasMore || problem is not null)
            {
                EndSheet();
                _ready.AddRange(_workbook.Finish("workbook"));
                _ready.AddRange(_names.At("workbook"));
            }

            foreach (var text in _ready)
            {
                yield return text.ToPart(context);
            }

            _ready.Clear();
        }

        if (problem is not null)
        {
            yield return context.Unreadable("", problem);
        }
    }

    private static string? Attribute(XmlReader xml, string name) => xml.GetAttribute(name, Spreadsheet) ?? xml[name];

    private static int? Number(XmlReader xml, string name) =>
        int.TryParse(Attribute(xml, name), out var number) && number > 0 ? number : null;

    /// <summary>The letters in the names of formats are no codes.</summary>
    private static NumberFormat? FormatOf(string code) =>
        code switch
        {
            "General Date" or "Long Date" or "Medium Date" or "Short Date" => new("d"),
            "Currency" or "Euro Currency" or "Fixed" or "Standard" or "Medium Time" or "Yes/No" => null,
            _ => new(code),
        };

    /// <summary>Joins the runs of a cell or a note, with the spaces between them.</summary>
    private string ReadRuns(XmlReader xml)
    {
        var (text, depth, isEmpty) = (new StringBuilder(), xml.Depth, xml.IsEmptyElement);
        while (!isEmpty && _names.Advance(xml) && xml.Depth > depth)
        {
            text.Append(xml.Value);
        }

        return text.ToString();
    }

    private bool ReadPiece(XmlReader xml)
    {
        while (_ready.Count == 0)
        {
            if (!xml.Advance())
            {
                return false;
            }

            if (xml.NodeType == XmlNodeType.Element)
            {
                ReadElement(xml);
            }
            else if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "Worksheet" })
            {
                EndSheet();
            }
            else
            {
                _names.Add(Asides.Details, xml.Value);
            }

            var endsRow = xml is { NodeType: XmlNodeType.EndElement, LocalName: "Row" };
            if (_sheet?.Rows is { } rows && rows.HasPiece(isAtRowEnd: endsRow))
            {
                _ready.Add(rows.TakePiece());
            }
        }

        return true;
    }

    private void ReadElement(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "Styles" or "Table":
                break;
            case "Style":
                _style = Attribute(xml, "ID") ?? "";
                _styles[_style] = _styles.GetValueOrDefault(Attribute(xml, "Parent") ?? "Default");
                break;
            case "NumberFormat":
                _styles[_style] = FormatOf(Attribute(xml, "Format") ?? "");
                break;
            case "Worksheet":
                EndSheet();
                context.Budget.CountEntry();
                _sheet = new(Attribute(xml, "Name") ?? "sheet", context.Budget);
                _names.Add(Asides.Details, _sheet.Name);
                break;
            case "Column":
                ReadColumn(xml);
                break;
            case "Row" when _sheet is not null:
                _sheet.Rows.BeginRow((Number(xml, "Index") ?? _sheet.Rows.Row + 1) + (Number(xml, "Span") ?? 0));
                (_column, _rowStyle) = (0, Attribute(xml, "StyleID"));
                break;
            case "Cell" when _sheet is not null:
                ReadCell(xml, _sheet);
                break;
            default:
                using (var subtree = xml.ReadSubtree())
                {
                    (_sheet?.Surroundings ?? _workbook).Walk(subtree);
                }

                break;
        }
    }

    private void ReadColumn(XmlReader xml)
    {
        var first = Math.Min(Number(xml, "Index") ?? _column + 1, MostColumns);
        _column = first + Math.Min(Number(xml, "Span") ?? 0, MostColumns - first);
        context.Budget.Charge((_column - first) * sizeof(long));
        for (var column = first; column <= _column && Attribute(xml, "StyleID") is { } style; column++)
        {
            _columnStyles[column] = style;
        }
    }

    private void ReadCell(XmlReader xml, Sheet sheet)
    {
        var column = Math.Min(Number(xml, "Index") ?? _column + 1, MostColumns);
        _column = column + Math.Min(Number(xml, "MergeAcross") ?? 0, MostColumns);
        var style = Attribute(xml, "StyleID") ?? _rowStyle ?? _columnStyles.GetValueOrDefault(column, "Default");
        var (formula, shown, depth, isEmpty) = (Attribute(xml, "Formula") ?? "", "", xml.Depth, xml.IsEmptyElement);
        sheet.Notes.AddLink(Attribute(xml, "HRef") ?? "");
        sheet.Notes.Add(
            Asides.Details,
            xml.GetAttribute("HRefScreenTip", "urn:schemas-microsoft-com:office:excel") ?? ""
        );
        while (!isEmpty && xml.Advance() && xml.Depth > depth)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "Data"):
                    shown = Show(Attribute(xml, "Type"), ReadRuns(xml), style);
                    sheet.Rows.Write(shown, column);
                    break;
                case (XmlNodeType.Element, "Comment"):
                    sheet.Notes.Add(Asides.Details, Attribute(xml, "Author") ?? "");
                    sheet.Notes.AddComment((sheet.Rows.Row, column), ReadRuns(xml).Trim());
                    break;
                default:
                    sheet.Notes.Add(Asides.Details, xml.Value);
                    break;
            }
        }

        sheet.Rows.AddLiterals(CellText.Literals(formula), shown, column);
    }

    private string Show(string? type, string value, string style)
    {
        switch (type)
        {
            case "Number":
                var digits = CellNumbers.ToDigits(value.Trim());
                return _styles.GetValueOrDefault(style)?.Apply(digits, countsFrom1904: false) ?? digits;
            case "DateTime":
                return value
                    .Replace(".000", "", StringComparison.Ordinal)
                    .Replace("T00:00:00", "", StringComparison.Ordinal)
                    .Replace('T', ' ');
            case "Boolean" when value is "0" or "1":
                return CellNumbers.ToTruthValue(value);
            default:
                return value;
        }
    }

    private void EndSheet()
    {
        if (_sheet is { } sheet)
        {
            _sheet = null;
            _ready.Add(sheet.Rows.TakePiece());
            _ready.AddRange(sheet.Notes.Finish(sheet.Name));
            _ready.AddRange(sheet.Surroundings.Finish(sheet.Name));
        }

        _columnStyles.Clear();
        _column = 0;
    }

    private sealed class Sheet(string name, Budget budget)
    {
        public string Name => name;

        public SheetRows Rows { get; } = new(name, budget);

        public SheetNotes Notes { get; } = new();

        public MarkupText Surroundings { get; } = new();
    }
}
