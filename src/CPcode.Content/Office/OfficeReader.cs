using System.IO.Compression;
using System.Text;
using System.Xml;
using CPcode.Content.Archives;

namespace CPcode.Content.Office;

/// <summary>Reads every entry of a package, whether or not the document refers to it.</summary>
internal static class OfficeReader
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        using var zip = ZipReader.Open(input.AsSeekable(context.Options));
        foreach (var part in ReadPackage(zip, context))
        {
            yield return part;
        }
    }

    public static IEnumerable<CpPart> ReadPackage(ZipArchive zip, ReadContext context)
    {
        var package = new OfficePackage(zip, context);
        var copies = new Copies();
        var sheets = new WorkbookReader(package, copies, context);

        // Copies come first and are held back, so that the far larger originals need not be remembered.
        var entries = package.Entries.OrderByDescending(entry =>
            entry.Kind is EntryKind.Copy or EntryKind.Relationships
        );
        foreach (var entry in entries)
        {
            if (context.Budget.IsSpent)
            {
                yield return context.Unreadable(
                    entry.Place,
                    Problem.OfLimit("The rest of the document lies beyond a limit.")
                );
                break;
            }

            var parts = Failures.Catch(
                () => ReadEntry(entry, package, sheets, copies, context),
                problem => context.Unreadable(entry.Place, problem)
            );
            foreach (var part in parts)
            {
                yield return part;
            }
        }

        foreach (var text in sheets.UnusedStrings())
        {
            yield return text.ToPart(context);
        }

        foreach (var text in copies.Remaining())
        {
            yield return text.ToPart(context);
        }

        yield return ZipReader.Names(zip, context);
        foreach (var (place, problem) in sheets.Problems)
        {
            yield return context.Unreadable(place, problem);
        }
    }

    private static IEnumerable<CpPart> ReadEntry(
        OfficeEntry entry,
        OfficePackage package,
        WorkbookReader sheets,
        Copies copies,
        ReadContext context
    )
    {
        switch (entry.Kind)
        {
            case EntryKind.Worksheet:
                return sheets.Read(entry).Select(text => text.ToPart(context));
            case EntryKind.Markup:
                return MarkupEntry.Read(entry).Select(text => copies.CrossOff(text).ToPart(context));
            case EntryKind.Copy:
                copies.Hold(MarkupEntry.Read(entry));
                return [];
            case EntryKind.Relationships:
                return Relationships.Read(entry, package, copies, context);
            case EntryKind.Queries:
                return context.ReadNested("queries", () => OpenQueries(entry, copies));
            case EntryKind.Skipped:
                context.Skip(entry.Place);
                return [];
            case EntryKind.Unreadable:
                return [context.Unreadable(entry.Place, entry.Problem!)];
            case EntryKind.Padding:
                return context.ReadNested(entry.Place, () => OpenPadding(entry, context.Options));
            case EntryKind.File:
                return EmbeddedFiles.Read(entry, copies, context);
            default:
                return [];
        }
    }

    /// <summary>
    /// Office fills the room of a removed part with a mark and zeros. Anything else there is read as a file.
    /// </summary>
    private static MemoryStream OpenPadding(OfficeEntry entry, CpContentOptions options)
    {
        using var stream = entry.Open();
        var bytes = Buffering.ReadAll(stream, options);
        var isBlank = !bytes.GetBuffer().AsSpan(0, (int)bytes.Length).ContainsAnyExcept(byte.MinValue, byte.MaxValue);
        bytes.Position = isBlank ? bytes.Length : 0;
        return bytes;
    }

    /// <summary>Power Query keeps a zip in base64, after a version and a length.</summary>
    private static MemoryStream OpenQueries(OfficeEntry entry, Copies copies)
    {
        var asides = new Asides();
        var base64 = new StringBuilder();
        using var xml = entry.OpenXml();
        while (asides.Advance(xml))
        {
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                base64.Append(xml.Value);
            }
        }

        copies.Hold(asides.At(entry.Place));
        using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(base64.ToString())));
        reader.ReadInt32();
        return new(reader.ReadBytes((int)Math.Min(reader.ReadUInt32(), reader.BaseStream.Length)));
    }
}
