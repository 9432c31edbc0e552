using System.Globalization;
using System.Text;
using System.Xml;

namespace CPcode.Content.Markup;

/// <summary>Reads the XML of OpenDocument, whether it is an entry of a zip or a flat file.</summary>
internal static class OpenDocumentReader
{
    private static readonly HashSet<string> Inline =
    [
        "span",
        "a",
        "bookmark",
        "bookmark-start",
        "bookmark-end",
        "soft-page-break",
        "change",
        "change-start",
        "change-end",
        "reference-mark",
        "reference-mark-start",
        "reference-mark-end",
        "annotation-end",
        "meta",
    ];

    private static readonly string[] TextAttributes = ["value", "href", "name", "title", "label", "formula"];

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var (text, attributes, files) = (new StringBuilder(), new StringBuilder(), new List<string>());
        Problem? problem = null;
        try
        {
            using var xml = Buffering.ReadAll(input, context.Options);
            Collect(xml, text, attributes, files);
        }
        catch (Exception exception) when (exception is XmlException or UnreadableException)
        {
            problem =
                exception is XmlException ? "The document's XML is damaged." : UnreadableException.ProblemOf(exception);
        }

        var seen = new SeenText();
        CpPart[] texts =
        [
            context.Text("", seen.Unseen(text.ToString())),
            context.Text("markup", seen.Unseen(attributes.ToString())),
        ];
        var parts = texts.Concat(
            context.ReadEach(files.Index(), file =>
                context.ReadNested($"object {file.Index + 1}", () =>
                    new MemoryStream(Convert.FromBase64String(file.Item))
                )
            )
        );
        return context.WithProblem(parts, problem);
    }

    private static void Collect(Stream xml, StringBuilder text, StringBuilder attributes, List<string> files)
    {
        using var reader = BoundedXml.Open(xml);
        var (element, tables) = ("", new TableText(text));
        while (reader.Advance())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    element = reader.LocalName;
                    StartElement(reader, text, tables);
                    CollectAttributes(reader, attributes);
                    break;
                case XmlNodeType.EndElement:
                    element = "";
                    EndElement(reader.LocalName, text, tables);
                    break;
                case XmlNodeType.Text when element == "binary-data":
                    files.Add(reader.Value);
                    break;
                case XmlNodeType.Comment or XmlNodeType.ProcessingInstruction:
                    attributes.Append(reader.Value).Append('\n');
                    break;

                // Settings hold random numbers and the printer's set-up in base64.
                case XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace when element != "config-item":
                    text.Append(reader.Value);
                    break;
            }
        }
    }

    private static void StartElement(XmlReader reader, StringBuilder text, TableText tables)
    {
        switch (reader.LocalName)
        {
            case "s":
                text.Append(' ');
                break;
            case "tab":
                text.Append('\t');
                break;
            case "table" when !reader.IsEmptyElement:
                tables.BeginTable();
                break;
            case "table-cell" or "covered-table-cell":
                var repeats = reader.GetAttribute("number-columns-repeated", reader.NamespaceURI);
                tables.BeginCell(int.TryParse(repeats, out var columns) ? columns : 1);
                break;
            case "table-row":
                break;
            case var name when !Inline.Contains(name):
                text.Append('\n');
                break;
        }
    }

    private static void EndElement(string name, StringBuilder text, TableText tables)
    {
        switch (name)
        {
            case "table":
                tables.EndTable();
                break;
            case "table-row":
                tables.EndRow();
                break;
            case not "s" when !Inline.Contains(name):
                text.Append('\n');
                break;
        }
    }

    private static void CollectAttributes(XmlReader reader, StringBuilder attributes)
    {
        while (reader.MoveToNextAttribute())
        {
            var name = reader.LocalName;
            if (
                !reader.Name.Contains("style", StringComparison.Ordinal)
                && Array.Exists(TextAttributes, end => name.EndsWith(end, StringComparison.Ordinal))
            )
            {
                attributes.Append(name == "value" ? AsDigits(reader.Value) : reader.Value).Append('\n');
            }
        }
    }

    /// <summary>A cell keeps a long number in exponent form.</summary>
    private static string AsDigits(string value) =>
        value.Contains("E+", StringComparison.OrdinalIgnoreCase)
        && decimal.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : value;
}
