using System.Buffers;
using System.Text;
using CPcode.Content.Archives;
using CPcode.Content.Mail;
using CPcode.Content.Office;
using CPcode.Content.Pictures;
using CPcode.Content.Rtf;

namespace CPcode.Content;

/// <summary>Knows a format by a file's first bytes. It uses no regular expressions, which would slow the start of every scan.</summary>
internal static class FormatDetector
{
    private static readonly string[] HtmlStarts = ["<!doctype html", "<html", "<head>", "<body"];
    private static readonly string[] HtmlFragments =
    [
        "</p>",
        "</div>",
        "</td>",
        "</span>",
        "</a>",
        "</b>",
        "</li>",
        "</font>",
        "</h1>",
        "<br>",
        "<br/>",
        "<br />",
        "<p>",
        "<meta ",
        "<input ",
        "<img ",
    ];

    public static Format Detect(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] or [0x50, 0x4B, 7, 8, ..] => Format.Zip,
            [0x1F, 0x8B, ..] => Format.Gzip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Format.Ole,
            _ when TarballReader.IsOne(head) => Format.Tar,
            _ when PackedReader.IsOne(head) => Format.Packed,
            _ when RtfReader.IsOne(head) => Format.Rtf,
            _ when TnefAttachments.IsOne(head) => Format.Tnef,
            _ when EmfReader.IsOne(head) => Format.Emf,
            _ when FlatOfficeReader.IsOne(head) => Format.FlatOffice,
            _ when PdfStart(head) == 0 => Format.Pdf,
            _ when UnsupportedFormats.ReasonFor(head) is not null => Format.Unsupported,
            _ when PictureFormats.Includes(head) => Format.Picture,
            _ when SkippedFormats.Includes(head) => head.StartsWith("MZ"u8) || head.StartsWith("\u007FELF"u8)
                ? Format.Program
                : Format.Skipped,
            _ => DetectText(head),
        };

    /// <summary>Where a PDF's header is, or -1. After junk it must lead to an object, or any text about PDF would count.</summary>
    public static int PdfStart(ReadOnlySpan<byte> head)
    {
        var start = head.IndexOf("%PDF-"u8);
        if (start < 0)
        {
            return -1;
        }

        var rest = head[(start + 5)..];
        var endsLine =
            rest is [_, (byte)'.', _, .. var tail] && tail.TrimStart((byte)' ') is [(byte)'\r' or (byte)'\n', ..];
        var hasObject = rest.IndexOf(" 0 obj"u8) >= 0;
        return (start == 0 ? endsLine || hasObject || BinaryData.IsIn(head) : endsLine && hasObject) ? start : -1;
    }

    private static Format DetectText(ReadOnlySpan<byte> head)
    {
        var wide = WideText.EncodingOf(head);
        var chars = ArrayPool<char>.Shared.Rent(head.Length);
        var length = (wide ?? Encoding.UTF8).GetChars(head, chars);
        var format = DetectText(
            head,
            chars.AsSpan(0, length).TrimStart('\uFEFF').TrimStart(),
            isWide: wide is not null
        );
        ArrayPool<char>.Shared.Return(chars);
        return format;
    }

    private static Format DetectText(ReadOnlySpan<byte> head, ReadOnlySpan<char> text, bool isWide)
    {
        if (MailSyntax.StartsMail(text))
        {
            return Format.Mail;
        }

        if (PdfStart(head) > 0)
        {
            return Format.Pdf;
        }

        if (text is not ['<', ..] || (!isWide && BinaryData.IsIn(head)))
        {
            return Format.Text;
        }

        if (
            text.Contains("<office:document", StringComparison.Ordinal)
            && text.Contains("opendocument:xmlns:office", StringComparison.Ordinal)
        )
        {
            return Format.OpenDocumentXml;
        }

        var isXml = text.StartsWith("<?xml", StringComparison.Ordinal);
        return
            ContainsAny(text, isXml ? HtmlStarts.AsSpan(0, 2) : HtmlStarts)
            || (!isXml && ContainsAny(text, HtmlFragments))
            ? Format.Html
            : Format.Text;
    }

    private static bool ContainsAny(ReadOnlySpan<char> text, ReadOnlySpan<string> marks)
    {
        foreach (var mark in marks)
        {
            if (text.Contains(mark, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
