using System.Text;
using System.Xml;

namespace CPcode.Content.Office;

/// <summary>
/// Turns the XML of any part into text. Runs are joined, a tab ends a cell, and
/// every other value has a line of its own.
/// </summary>
internal sealed class MarkupText(bool isFallback = false)
{
    private readonly StringBuilder _text = new();
    private readonly Stack<(string Name, bool IsOffice)> _open = [];
    private readonly Stack<Paragraph> _paragraphs = [];

    private readonly CellMap _cells = new();
    private int _deletions;
    private int _insertions;

    public Asides Asides { get; } = new();

    private TableText Tables => field ??= new(_text);

    private Revision Revision =>
        (_deletions, _insertions) switch
        {
            (> 0, _) => Revision.Deleted,
            (_, > 0) => Revision.Inserted,
            _ => Revision.None,
        };

    /// <param name="xml">Read to its end.</param>
    /// <param name="tryTake">May read an element to its end, which is then left out.</param>
    public void Walk(XmlReader xml, Func<XmlReader, bool>? tryTake = null)
    {
        while (Asides.Advance(xml))
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element when tryTake?.Invoke(xml) == true:
                    // The mark of a note parts the words around it.
                    AddRun(" ");
                    break;
                case XmlNodeType.Element when xml.LocalName == "Fallback" && !isFallback:
                    AddFallback(xml);
                    break;
                case XmlNodeType.Element:
                    Start(xml);
                    break;
                case XmlNodeType.EndElement when _open.Count > 0:
                    End();
                    break;
                case XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace when _open.Count > 0:
                    AddText(xml.Value);
                    break;
            }
        }
    }

    /// <summary>The main text, and then what lies beside it and does not repeat it.</summary>
    public IEnumerable<PlacedText> Finish(string place)
    {
        while (_open.Count > 0)
        {
            End();
        }

        var text = _text.ToString();
        if (!string.IsNullOrWhiteSpace(text))
        {
            yield return new(place, text, _cells);
        }

        foreach (var aside in Asides.At(place, text))
        {
            yield return aside;
        }
    }

    private void AddFallback(XmlReader xml)
    {
        var fallback = new MarkupText(isFallback: true);
        using var subtree = xml.ReadSubtree();
        fallback.Walk(subtree);
        foreach (var text in fallback.Finish(""))
        {
            Asides.Add(Asides.Fallback, text.Text);
        }
    }

    private void Start(XmlReader xml)
    {
        var (name, isOffice) = (MarkupNames.NameOf(xml), MarkupNames.IsOffice(xml.NamespaceURI));
        _open.Push((name, isOffice));
        if (isOffice)
        {
            StartOfficeElement(xml, name);
        }
        else if (!xml.IsEmptyElement && name != "xml")
        {
            // In custom XML the element's name is the label of its value.
            Tables.EndLine();
            _text.Append(name).Append('\t');
        }

        while (xml.MoveToNextAttribute())
        {
            AddAttribute(name, isOffice, xml);
        }

        xml.MoveToElement();
        if (xml.IsEmptyElement)
        {
            End();
        }
    }

    private void StartOfficeElement(XmlReader xml, string name)
    {
        switch (name)
        {
            case "p":
                _paragraphs.Push(new());
                break;
            case "tbl":
                Tables.BeginTable();
                break;
            case "tc":
                Tables.BeginCell();
                break;
            case "gridSpan" when int.TryParse(xml.GetAttribute("val", xml.NamespaceURI), out var columns):
                Tables.Widen(columns - 1);
                break;
            case "del" or "moveFrom":
                _deletions++;
                break;
            case "ins" or "moveTo":
                _insertions++;
                break;
            case "fldChar" when _paragraphs.TryPeek(out var paragraph):
                paragraph.FieldCodes.Append('\n');
                break;
            case "comment" or "threadedComment" when xml["ref"] is { } cell:
                _cells.Mark(_text.Length, CellMap.Parse(cell));
                break;
            case var _ when MarkupNames.CharacterOf(name, xml.HasAttributes) is { } character:
                AddRun(character);
                break;
        }
    }

    private void AddAttribute(string element, bool isOffice, XmlReader attribute)
    {
        var name = attribute.LocalName;
        if (attribute.Prefix == "xmlns" || name == "xmlns")
        {
            return;
        }

        if (isOffice && (element, name) is ("Header" or "Footer", "Data"))
        {
            Asides.Add(Asides.HeaderAndFooter, CellText.WithoutHeaderCodes(attribute.Value));
        }
        else if (!isOffice)
        {
            Asides.Add(Asides.Details, $"{name}: {attribute.Value}");
        }
        else if (MarkupNames.HoldsValue(element, name))
        {
            _text.Append(element == "n" ? CellNumbers.ToDigits(attribute.Value) : attribute.Value).Append('\t');
        }
        else if (MarkupNames.AsideOf(element, name) is { } kind)
        {
            Asides.Add(kind, attribute.Value);
        }
    }

    private void AddText(string value)
    {
        switch (_open.Peek())
        {
            case ("t" or "delText", true):
                AddRun(_paragraphs.Count > 0 ? value : CellText.Unescape(value));
                break;
            case ("instrText" or "delInstrText", true) when _paragraphs.TryPeek(out var paragraph):
                paragraph.FieldCodes.Append(value);
                break;
            case var _ when string.IsNullOrWhiteSpace(value):
            case (var name, true) when MarkupNames.IsBookkeeping(name):
                break;
            case ("v" or "pt", true):
                var mayBeFloat = value.Contains('.') || value.Contains("E+", StringComparison.OrdinalIgnoreCase);
                _text.Append(mayBeFloat ? CellNumbers.ToDigits(value) : value).Append('\n');
                break;
            case ("oddHeader" or "oddFooter" or "evenHeader" or "evenFooter" or "firstHeader" or "firstFooter", true):
                Asides.Add(Asides.HeaderAndFooter, CellText.WithoutHeaderCodes(value));
                break;
            case ("Text" or "tspan" or "font", _):
                _text.Append(value);
                break;
            default:
                _text.Append(value).Append('\n');
                break;
        }
    }

    private void End()
    {
        switch (_open.Pop())
        {
            case ("p", true):
                EndParagraph(_paragraphs.Pop());
                break;
            case ("del" or "moveFrom", true):
                _deletions--;
                break;
            case ("ins" or "moveTo", true):
                _insertions--;
                break;
            case ("tbl", true):
                Tables.EndTable();
                break;
            case ("tr", true):
                Tables.EndRow();
                break;
            case ("tr" or "text" or "si" or "is" or "Text" or "div", _):
            case ("r", true) when _text is [.., '\t'] && _paragraphs.Count == 0:
                Tables.EndLine();
                break;
        }
    }

    private void EndParagraph(Paragraph paragraph)
    {
        var wording = paragraph.Wording;
        if (wording.Length > 0)
        {
            _text.Append(wording).Append('\n');
        }

        Asides.Add(Asides.FieldCodes, paragraph.FieldCodes.ToString());
        foreach (var passage in paragraph.OldPassages())
        {
            Asides.Add(Asides.Deletions, passage);
        }
    }

    private void AddRun(string run)
    {
        if (_paragraphs.TryPeek(out var paragraph))
        {
            paragraph.Add(run, Revision);
        }
        else
        {
            _text.Append(run);
        }
    }
}
