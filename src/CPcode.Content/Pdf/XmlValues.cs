using System.Text;
using System.Xml;

namespace CPcode.Content.Pdf;

/// <summary>Reads the XML within a PDF: XFA forms, XMP properties and rich text.</summary>
internal static class XmlValues
{
    private static readonly XmlReaderSettings Settings = new()
    {
        CheckCharacters = false,
        ConformanceLevel = ConformanceLevel.Fragment,
    };

    /// <summary>
    /// Each value with the name of its element or attribute. XML that is not well-formed is one value.
    /// </summary>
    public static List<(string Name, string Value)> Read(string xml, bool withAttributes = false)
    {
        var values = new List<(string Name, string Value)>();
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml), Settings);
            var (name, paragraph) = ("", new StringBuilder());
            while (reader.Read())
            {
                if (
                    reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement
                    && reader.LocalName is not ("span" or "b" or "i")
                )
                {
                    EndParagraph();
                    name = reader.LocalName;
                    while (withAttributes && reader.MoveToNextAttribute())
                    {
                        values.Add((reader.LocalName, reader.Prefix == "xmlns" ? "" : reader.Value));
                    }
                }
                else if (
                    reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace
                    && name != "image"
                )
                {
                    paragraph.Append(reader.Value);
                }
            }

            EndParagraph();

            void EndParagraph()
            {
                if (paragraph.Length > 0)
                {
                    values.Add((name, paragraph.ToString()));
                    paragraph.Clear();
                }
            }
        }
        catch (XmlException)
        {
            return [("", xml)];
        }

        return values;
    }
}
