using System.Text;
using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Reads Office documents that are saved as one XML file.</summary>
internal static class FlatOfficeReader
{
    /// <summary>Goes by the root element, since only Office itself is sure to name its program in the prolog.</summary>
    public static bool IsOne(ReadOnlySpan<byte> head)
    {
        head = head switch
        {
            [0xEF, 0xBB, 0xBF, .. var rest] => rest,
            [0xFF, 0xFE, (byte)'<', 0, ..] => Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(head[2..])),
            [0xFE, 0xFF, 0, (byte)'<', ..] => Encoding.UTF8.GetBytes(Encoding.BigEndianUnicode.GetString(head[2..])),
            _ => head,
        };
        var tag = RootTag(head);
        var name = tag[..Math.Max(0, tag.IndexOfAny(" \t\r\n"u8))];
        name = name[(name.IndexOf((byte)':') + 1)..];
        var isWord = name.SequenceEqual("wordDocument"u8) && tag.IndexOf("/office/word/2003/"u8) >= 0;
        var isPackage = name.SequenceEqual("package"u8) && tag.IndexOf("/office/2006/xmlPackage"u8) >= 0;
        var isExcel = name.SequenceEqual("Workbook"u8) && tag.IndexOf("microsoft-com:office:spreadsheet"u8) >= 0;
        return isWord || isPackage || isExcel;
    }

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        using var xml = BoundedXml.Open(input, context.Options.BufferSizeLimit);
        var prolog = new Asides();
        while (xml.NodeType != XmlNodeType.Element && prolog.Advance(xml))
        {
            // Only the declaration and white space come before the root.
        }

        foreach (var (kind, text) in prolog.Beside(""))
        {
            yield return context.Text(kind, text);
        }

        var parts = xml.LocalName switch
        {
            "package" => FlatPackage.Read(xml, context),
            "Workbook" => new XmlWorkbook(context).Read(xml),
            _ => new XmlWordDocument(context).Read(xml),
        };
        foreach (var part in parts)
        {
            yield return part;
        }
    }

    /// <summary>Runs a step of reading, and gives the reason if damage stopped it.</summary>
    public static Problem? Try(Action read)
    {
        try
        {
            read();
            return null;
        }
        catch (Exception exception) when (exception is XmlException or FormatException or UnreadableException)
        {
            return exception is XmlException
                ? "The document's XML is not well-formed, or is too large to hold in memory."
                : UnreadableException.ProblemOf(exception);
        }
    }

    /// <summary>Decodes the current element, and stops at its end.</summary>
    public static byte[] ReadBase64(XmlReader xml, Asides asides) =>
        Convert.FromBase64String(CellText.Read(xml, asides));

    private static ReadOnlySpan<byte> RootTag(ReadOnlySpan<byte> head)
    {
        while (head.TrimStart(" \t\r\n"u8) is [(byte)'<', .. var rest])
        {
            var close = rest.StartsWith("!--"u8) ? "-->"u8 : ">"u8;
            var end = rest.IndexOf(close);
            if (end < 0)
            {
                break;
            }

            if (rest[0] is not ((byte)'?' or (byte)'!'))
            {
                return rest[..end];
            }

            head = rest[(end + close.Length)..];
        }

        return [];
    }
}
