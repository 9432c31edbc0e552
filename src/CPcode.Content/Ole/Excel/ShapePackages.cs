using System.Xml;
using CPcode.Content.Archives;
using CPcode.Content.Office;

namespace CPcode.Content.Ole.Excel;

/// <summary>Excel 2007 and later keep each shape's XML, as a zip, within its old drawing record.</summary>
internal static class ShapePackages
{
    private const int EndRecordSize = 22;

    /// <summary>The strings of a drawing, and the text of the packages within it.</summary>
    public static List<string> TextsIn(ReadOnlySpan<byte> drawing, ReadContext context)
    {
        var texts = new List<string>();
        while (drawing.IndexOf("PK\u0003\u0004"u8) is >= 0 and var start)
        {
            var end = drawing[start..].IndexOf("PK\u0005\u0006"u8);
            if (end < 0 || start + end + EndRecordSize > drawing.Length)
            {
                break;
            }

            texts.AddRange(LooseText.In(drawing[..start], CodePages.Default));
            AddPackage(drawing.Slice(start, end + EndRecordSize).ToArray(), texts, context);
            drawing = drawing[(start + end + EndRecordSize)..];
        }

        texts.AddRange(LooseText.In(drawing, CodePages.Default));
        return texts;
    }

    private static void AddPackage(byte[] package, List<string> texts, ReadContext context)
    {
        try
        {
            using var zip = ZipReader.Open(new MemoryStream(package));
            foreach (var file in zip.Entries)
            {
                context.Budget.Charge(file.Length);

                // The pictures among them are in the workbook's own store too.
                var entry = new OfficeEntry(file, "", context.Options);
                if (entry.Problem is not null)
                {
                    throw new InvalidDataException();
                }

                texts.AddRange(entry.Root is null ? [] : MarkupEntry.Read(entry).Select(text => text.Text));
            }
        }
        catch (Exception exception) when (exception is XmlException or (UnreadableException and not LimitException))
        {
            throw new InvalidDataException();
        }
    }
}
