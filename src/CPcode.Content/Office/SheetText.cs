using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Streams one sheet as rows of tab-separated cells.</summary>
internal sealed class SheetText(OfficeEntry sheet, WorkbookReader workbook, ReadContext context)
{
    private readonly SheetRows _rows = new(sheet.Place, context.Budget);
    private readonly MarkupText _surroundings = new();
    private int _column;
    private Problem? _problem;

    private Asides Asides => _surroundings.Asides;

    /// <summary>Gives what could be read, and then throws if that was not all.</summary>
    public IEnumerable<PlacedText> Read()
    {
        using var xml = sheet.OpenXml();
        for (var hasMore = true; hasMore; )
        {
            hasMore = ReadPiece(xml);
            yield return _rows.TakePiece();
        }

        foreach (var text in _surroundings.Finish(sheet.Place))
        {
            yield return text;
        }

        if (_problem is not null)
        {
            throw new UnreadableException(_problem);
        }
    }

    private bool ReadPiece(XmlReader xml)
    {
        try
        {
            while (Asides.Advance(xml))
            {
                switch (xml.NodeType, xml.LocalName)
                {
                    case (XmlNodeType.Element, "row"):
                        _rows.BeginRow(int.TryParse(xml["r"], out var row) ? row : _rows.Row + 1);
                        _column = 0;
                        break;
                    case (XmlNodeType.EndElement, "row") when _rows.IsFull:
                        return true;
                    case (XmlNodeType.Element, "c"):
                        ReadCell(xml);
                        if (_rows.IsOverfull)
                        {
                            return true;
                        }

                        break;
                    case (XmlNodeType.Element, not "sheetData") when xml.Depth > 0:
                        using (var subtree = xml.ReadSubtree())
                        {
                            _surroundings.Walk(subtree);
                        }

                        break;
                    default:
                        Asides.AddText(xml);
                        break;
                }
            }
        }
        catch (Exception exception) when (OfficeEntry.IsDamage(exception))
        {
            _problem = OfficeEntry.ProblemOf(exception);
        }

        return false;
    }

    private void ReadCell(XmlReader xml)
    {
        var (type, style, depth) = (xml["t"], xml["s"], xml.Depth);
        var column = CellMap.Parse(xml["r"]).Column;
        _column = column > 0 ? column : _column + 1;
        var (shown, formula, isEmpty) = ("", "", xml.IsEmptyElement);
        while (!isEmpty && Asides.Advance(xml) && xml.Depth > depth)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "f"):
                    formula = CellText.Read(xml, Asides);
                    break;
                case (XmlNodeType.Element, "is"):
                    shown = CellText.Read(xml, Asides);
                    break;
                case (XmlNodeType.Element, "v") when shown.Length == 0:
                    var value = workbook.Show(CellText.Read(xml, Asides), type, style);
                    if (value is null)
                    {
                        _problem ??= "The sheet is damaged: a cell refers to a string that is missing.";
                    }

                    shown = value ?? "";
                    break;
                default:
                    Asides.AddText(xml);
                    break;
            }
        }

        // One shared string can fill any number of cells.
        context.Budget.Charge(type == "s" ? shown.Length : 0);
        _rows.Write(shown, _column);
        if (formula.Length > 0)
        {
            _rows.AddLiterals(CellText.Literals(formula), shown, _column);
        }
    }
}
