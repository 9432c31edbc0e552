using System.IO.Compression;
using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Reads flat OPC, which holds the parts of a package as elements, by making the package again.</summary>
internal static class FlatPackage
{
    private const string NamelessPart = "part";

    public static IEnumerable<CpPart> Read(XmlReader xml, ReadContext context)
    {
        using var file = new MemoryStream();
        var stray = new Asides();
        Problem? problem;
        using (var written = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            problem = FlatOfficeReader.Try(() => CopyParts(xml, written, stray, file, context));
        }

        using var zip = new ZipArchive(file);
        foreach (var part in OfficeReader.ReadPackage(zip, context))
        {
            yield return part;
        }

        foreach (var (kind, text) in stray.Beside(""))
        {
            yield return context.Text(kind, text);
        }

        if (problem is not null)
        {
            yield return context.Unreadable("", problem);
        }
    }

    private static void CopyParts(XmlReader xml, ZipArchive zip, Asides stray, Stream file, ReadContext context)
    {
        var name = NamelessPart;
        while (stray.Advance(xml))
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "part"):
                    var stated = xml.GetAttribute("name", xml.NamespaceURI)?.TrimStart('/');
                    name = string.IsNullOrEmpty(stated) ? NamelessPart : stated;
                    break;
                case (XmlNodeType.Element, "xmlData" or "binaryData"):
                    context.Budget.CountEntry();
                    using (var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open())
                    {
                        if (xml.LocalName == "binaryData")
                        {
                            entry.Write(FlatOfficeReader.ReadBase64(xml, stray));
                        }
                        else if (!xml.IsEmptyElement)
                        {
                            CopyXml(xml, entry, file, context.Options);
                        }
                    }

                    break;
                default:
                    stray.AddText(xml);
                    break;
            }
        }
    }

    private static void CopyXml(XmlReader xml, Stream entry, Stream file, CpContentOptions options)
    {
        var settings = new XmlWriterSettings { CheckCharacters = false, ConformanceLevel = ConformanceLevel.Fragment };
        using var copy = XmlWriter.Create(entry, settings);
        var depth = xml.Depth;
        while (xml.Advance() && xml.Depth > depth)
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    copy.WriteStartElement(xml.Prefix, xml.LocalName, xml.NamespaceURI);
                    copy.WriteAttributes(xml, defattr: false);
                    if (xml.IsEmptyElement)
                    {
                        copy.WriteEndElement();
                    }

                    break;
                case XmlNodeType.EndElement:
                    copy.WriteFullEndElement();
                    break;
                case XmlNodeType.Comment or XmlNodeType.ProcessingInstruction:
                    copy.WriteComment(xml.Value);
                    break;
                default:
                    copy.WriteString(xml.Value);
                    break;
            }

            // A namespace that the root declares once is repeated wherever a part uses it.
            if (file.Length > options.BufferSizeLimit)
            {
                throw Buffering.TooLarge(options);
            }
        }
    }
}
