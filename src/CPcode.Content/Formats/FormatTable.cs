using System.Buffers;
using CPcode.Content.Archives;
using CPcode.Content.Databases;
using CPcode.Content.Mail;
using CPcode.Content.Markup;
using CPcode.Content.Office;
using CPcode.Content.Ole;
using CPcode.Content.Pdf;
using CPcode.Content.Pictures;
using CPcode.Content.Rtf;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>All formats. A new one needs its reader, and a row here.</summary>
/// <remarks>
/// Every scan runs the rows' tests, so they use neither a library nor a regular expression, which would slow its start.
/// </remarks>
internal static class FormatTable
{
    /// <summary>Also data of no known format, which is reported once it shows to be binary.</summary>
    public static readonly Format Text = new("text", PlainText.Read) { NeedsNoIsolation = true };

    public static readonly Format Html = new("HTML", HtmlReader.Read)
    {
        ByText = MarkupSyntax.IsHtml,
        NeedsNoIsolation = true,
    };

    public static readonly Format Mail = new("mail", MailboxReader.ReadMessages) { ByText = MailSyntax.StartsMail };

    /// <summary>A zip that is a package of parts. Only opening it shows that.</summary>
    public static readonly Format Office = new("Office", OfficeReader.Read);

    public static readonly Format Picture = new("picture", PictureReader.Read)
    {
        ByBytes = PictureFormats.Includes,
        NeedsNoIsolation = true,
    };

    public static readonly Format Media = new("media", BinaryFile.ReadMedia)
    {
        ByBytes = BinaryFormats.IsMedia,
        NeedsNoIsolation = true,
    };

    /// <summary>The pixels of a picture, which its reader hands on.</summary>
    public static readonly Format ShownText = new("text of a picture", PictureText.Read);

    /// <summary>The first that knows a file reads it.</summary>
    public static readonly Format[] All =
    [
        new("zip", ZipReader.Read) { ByBytes = FileSignatures.IsZip, NeedsNoIsolation = true },
        new("gzip", GzipReader.Read) { ByBytes = FileSignatures.IsGzip, NeedsNoIsolation = true },
        new("OLE", (input, begin) => [OleReader.ReadMessage(input, begin(size: 0))]) { ByBytes = FileSignatures.IsOle },
        new("tar", TarballReader.Read) { ByBytes = TarballReader.IsOne, NeedsNoIsolation = true },
        new("7z", SolidArchive.ReadSevenZip) { ByBytes = FileSignatures.IsSevenZip },
        new("RAR", SolidArchive.ReadRar) { ByBytes = FileSignatures.IsRar },
        new("bzip2", PackedReader.ReadBzip2) { ByBytes = FileSignatures.IsBzip2 },
        new("xz", PackedReader.ReadXz) { ByBytes = FileSignatures.IsXz },
        new("Zstandard", PackedReader.ReadZstandard) { ByBytes = FileSignatures.IsZstandard },
        new("zlib", ZlibReader.Read) { ByBytes = ZlibReader.IsOne, NeedsNoIsolation = true },
        new("RTF", RtfReader.Read) { ByBytes = RtfReader.IsOne },
        new("TNEF", TnefAttachments.Read) { ByBytes = TnefAttachments.IsOne },
        new("EMF", EmfReader.Read) { ByBytes = EmfReader.IsOne },
        new("SQLite", SqliteReader.Read) { ByBytes = SqliteReader.IsOne },
        new("Parquet", ParquetTable.Read) { ByBytes = ParquetTable.IsOne },
        new("flat Office", FlatOfficeReader.Read) { ByBytes = FlatOfficeReader.IsOne, FileType = "office xml" },
        new("PDF", PdfReader.Read) { ByBytes = PdfReader.IsOne },
        new("LFS pointer", LfsPointer.Read) { ByBytes = LfsPointer.IsOne, NeedsNoIsolation = true },
        new("unsupported", UnsupportedFormats.Read)
        {
            ByBytes = UnsupportedFormats.Includes,
            NeedsNoIsolation = true,
            FileType = "unknown",
        },
        Picture,
        new("WOFF 2", WebFont.Read)
        {
            ByBytes = WebFont.IsOne,
            NeedsNoIsolation = true,
            FileType = "font",
        },
        new("font", BinaryFile.Read) { ByBytes = BinaryFormats.IsFont, NeedsNoIsolation = true },
        new("program", BinaryFile.Read) { ByBytes = BinaryFormats.IsProgram, NeedsNoIsolation = true },
        Media,
        Mail,
        new("PDF after junk", PdfReader.ReadAfterJunk) { ByText = PdfReader.FollowsJunk, FileType = "pdf" },
        new("OpenDocument", OpenDocumentReader.Read) { ByText = MarkupSyntax.IsOpenDocument, FileType = "office xml" },
        Html,
        Office,
        ShownText,
        Text,
    ];

    public static Format Named(string name) => All.First(format => format.Name == name);

    /// <summary>As <see cref="Detect(ReadOnlySpan{byte})"/>, but the user's own formats are asked first.</summary>
    public static Format Detect(ReadOnlySpan<byte> file, CpContentOptions options)
    {
        foreach (var own in options.Formats)
        {
            if (own.Matches(file[..Math.Min(file.Length, Input.HeadSize)]))
            {
                return own.ToFormat();
            }
        }

        return Detect(file);
    }

    /// <summary>The format of a file, by no more than its first <see cref="Input.HeadSize"/> bytes.</summary>
    public static Format Detect(ReadOnlySpan<byte> file)
    {
        var head = file[..Math.Min(file.Length, Input.HeadSize)];
        foreach (var format in All)
        {
            if (format.ByBytes?.Invoke(head) == true)
            {
                return format;
            }
        }

        var room = ArrayPool<char>.Shared.Rent(head.Length);
        var found = Detect(new TextHead(head, room));
        ArrayPool<char>.Shared.Return(room);
        return found;
    }

    public static bool IsTextOrHtml(this Format format) => format == Text || format == Html;

    private static Format Detect(TextHead head)
    {
        foreach (var format in All)
        {
            if (format.ByText?.Invoke(head) == true)
            {
                return format;
            }
        }

        return Text;
    }
}
