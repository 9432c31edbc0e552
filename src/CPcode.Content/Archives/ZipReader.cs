using System.IO.Compression;
using CPcode.Content.Office;

namespace CPcode.Content.Archives;

internal static class ZipReader
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var file = input.AsSeekable(context.Options);
        foreach (var part in ReadSeekable(file, context))
        {
            yield return part;
        }

        // The zip's own reader never looks there.
        if (CarriedZip.After(file) is { } rest)
        {
            foreach (var part in context.ReadNested("after the end", () => rest))
            {
                yield return part;
            }
        }
    }

    public static IEnumerable<CpPart> ReadSeekable(Stream file, ReadContext context)
    {
        using var zip = Open(file);
        context.RefineType("zip", DocumentTypeOf(zip));
        foreach (var part in OfficePackage.IsOne(zip) ? ReadPackage(zip, file, context) : ReadEntries(zip, context))
        {
            yield return part;
        }
    }

    public static ZipArchive Open(Stream seekable)
    {
        try
        {
            // Entries that share their bytes can take any time, even if they expand to
            // nothing. One wrong size does not reach this sum.
            var (zip, size) = (new ZipArchive(seekable, ZipArchiveMode.Read, leaveOpen: true), seekable.Length);
            return zip.Entries.Sum(entry => Math.Clamp(entry.CompressedLength, 0, size)) <= 2 * size
                ? zip
                : throw new UnreadableException("The zip archive's entries overlap, as in a zip bomb.");
        }
        catch (InvalidDataException)
        {
            throw new UnreadableException("The zip archive or Office document is damaged or cut short.");
        }
    }

    public static CpPart Names(ZipArchive zip, ReadContext context)
    {
        var names = zip
            .Entries.SelectMany(entry => new[] { entry.FullName, entry.Comment })
            .Append(zip.Comment)
            .Where(name => name.Length > 0);
        return context.Text("entry names", string.Join('\n', names));
    }

    private static string? DocumentTypeOf(ZipArchive zip)
    {
        var isPackage = OfficePackage.IsOne(zip);
        bool Has(string folder) =>
            isPackage
            && zip.Entries.Any(entry => entry.FullName.StartsWith(folder, StringComparison.OrdinalIgnoreCase));
        return zip switch
        {
            _ when Has("word/") => "docx",
            _ when Has("xl/") => "xlsx",
            _ when Has("ppt/") => "pptx",
            _ when zip.GetEntry("META-INF/manifest.xml") is not null && zip.GetEntry("content.xml") is not null =>
                "opendocument",
            _ => null,
        };
    }

    /// <summary>A worker must open the file again, since this process has seen only the names of its entries.</summary>
    private static IEnumerable<CpPart> ReadPackage(ZipArchive zip, Stream file, ReadContext context)
    {
        if (!context.Options.IsolateParsers)
        {
            return context.Guard(() => OfficeReader.ReadPackage(zip, context));
        }

        file.Position = 0;
        return Dispatcher.ReadAs(FormatTable.Office, new(file), context);
    }

    private static IEnumerable<CpPart> ReadEntries(ZipArchive zip, ReadContext context)
    {
        // LibreOffice's note of where the pages break is binary, and has no text.
        var isOpenDocument = zip.GetEntry("META-INF/manifest.xml") is not null;
        var files = zip.Entries.Where(entry =>
            !IsFolder(entry) && !(isOpenDocument && entry.FullName == "layout-cache")
        );
        return context.ReadEach(files, ReadEntry).Prepend(Names(zip, context));

        IEnumerable<CpPart> ReadEntry(ZipArchiveEntry entry) =>
            context
                .At(entry.FullName, entry.FullName)
                .AsPreview(isOpenDocument && IsPreview(entry.FullName))
                .ReadNested("", () => OpenEntry(entry, context));
    }

    /// <summary>Where OpenDocument keeps a likeness of its first page, or of an embedded object.</summary>
    private static bool IsPreview(string name) =>
        name.StartsWith("Thumbnails/thumbnail.", StringComparison.Ordinal)
        || name.StartsWith("ObjectReplacements/", StringComparison.Ordinal);

    private static bool IsFolder(ZipArchiveEntry entry) =>
        entry.FullName.EndsWith('/') && entry is { Length: 0, Crc32: 0 };

    private static CheckedEntryStream OpenEntry(ZipArchiveEntry entry, ReadContext context)
    {
        if (entry.IsEncrypted)
        {
            throw new UnreadableException(Problem.Encrypted("The entry is encrypted."));
        }

        context.Budget.Require(entry.Length);
        try
        {
            return new(entry.Open(), entry.Length, entry.Crc32);
        }
        catch (InvalidDataException)
        {
            throw new UnreadableException(
                "The entry is compressed by an unsupported method, or its header is damaged."
            );
        }
    }
}
