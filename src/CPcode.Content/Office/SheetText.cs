using System.Text;
using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Streams one sheet as rows of tab-separated cells.</summary>
internal sealed class SheetText(WorkbookReader workbook, ReadContext context)
{
    private const int PieceLength = 4 << 20;

    // A piece ends with its row, unless the row has no end in sight.
    private const int LongestPiece = 2 * PieceLength;

    // Excel allows no longer a formula or a cell. Beyond these, a search of one in the other would take quadratic time.
    private const int LongestFormula = 8192;
    private const int LongestCell = 32_767;

    private readonly StringBuilder _text = new();
    private readonly MarkupText _surroundings = new();
    private readonly List<(string Text, int Column)> _literals = [];
    private CellMap _cells = new();
    private int _row;
    private int _column;
    private int _writtenColumn;
    private int _writtenRow;
    private bool _hasColumns;
    private string? _problem;

    /// <summary>Gives what could be read, and then throws if that was not all.</summary>
    public IEnumerable<PlacedText> Read(OfficeEntry sheet)
    {
        using var xml = sheet.OpenXml();
        for (var (hasMore, isFirst) = (true, true); hasMore; isFirst = false)
        {
            hasMore = ReadPiece(xml);
            EndRow();
            yield return new(sheet.Place, _text.ToString(), _cells, IsContinuation: !isFirst);
            _text.Clear();
            _cells = new();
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
            while (xml.Advance())
            {
                switch (xml.NodeType, xml.LocalName)
                {
                    case (XmlNodeType.Element, "row"):
                        EndRow();
                        (_row, _column) = (int.TryParse(xml["r"], out var row) ? row : _row + 1, 0);
                        break;
                    case (XmlNodeType.EndElement, "row") when _text.Length >= PieceLength:
                        return true;
                    case (XmlNodeType.Element, "c"):
                        ReadCell(xml);
                        if (_text.Length >= LongestPiece)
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
                }
            }
        }
        catch (Exception exception) when (OfficeEntry.IsDamage(exception))
        {
            _problem = OfficeEntry.ReasonFor(exception);
        }

        return false;
    }

    private void ReadCell(XmlReader xml)
    {
        var (type, style, depth) = (xml["t"], xml["s"], xml.Depth);
        _column = CellMap.Parse(xml["r"]).Column is > 0 and var column ? column : _column + 1;
        var (shown, formula, isEmpty) = ("", "", xml.IsEmptyElement);
        while (!isEmpty && xml.Advance() && xml.Depth > depth)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "f"):
                    formula = CellText.Read(xml);
                    break;
                case (XmlNodeType.Element, "is"):
                    shown = CellText.Read(xml);
                    break;
                case (XmlNodeType.Element, "v") when shown.Length == 0:
                    var value = workbook.Show(CellText.Read(xml), type, style);
                    _problem ??= value is null
                        ? "The sheet is damaged: a cell refers to a string that is missing."
                        : null;
                    shown = value ?? "";
                    break;
            }
        }

        // One shared string can fill any number of cells.
        context.Budget.Charge(type == "s" ? shown.Length : 0);
        Write(shown, _column);
        if (formula.Length > 0)
        {
            var known = formula.Length <= LongestFormula && shown.Length <= LongestCell ? shown : "";
            _literals.AddRange(
                CellText
                    .Literals(formula)
                    .Distinct()
                    .Where(text => !known.Contains(text, StringComparison.Ordinal))
                    .Select(text => (text, _column))
            );
        }
    }

    private void Write(string value, int column)
    {
        if (value.Length == 0)
        {
            return;
        }

        // Blank rows part one table from the next.
        _text.Append(_writtenRow > 0 && _row > _writtenRow + 1 ? "\n" : "");
        var gap = _writtenColumn == 0 ? column - 1 : Math.Max(column - _writtenColumn, 1);
        context.Budget.Charge(gap - Math.Min(gap, 1));
        _text.Append('\t', gap);
        _cells.Mark(_text.Length, (_row, column));
        _text.Append(TableText.Quote(value));
        (_writtenRow, _writtenColumn, _hasColumns) = (_row, column, _hasColumns || column > 1);
    }

    /// <summary>The literals of formulas follow their row, so that they do not part a label from its value.</summary>
    private void EndRow()
    {
        _literals.ForEach(literal => Write(literal.Text, literal.Column));
        _literals.Clear();

        // Without a tab, a row whose other cells are empty would pass for a title.
        _text.Append(_writtenColumn == 1 && _hasColumns ? "\t" : "");
        _text.Append(_writtenColumn > 0 ? "\n" : "");
        _writtenColumn = 0;
    }
}
