using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using CPcode.Content.Tests.Pdf;
using static CPcode.Content.Tests.Office.PackageBuilder;
using static CPcode.Content.Tests.Pdf.PdfBuilder;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Limits;

/// <summary>A file that is built to exhaust a reader.</summary>
/// <param name="Make">Builds it.</param>
/// <param name="Cause">What the tool must give as a reason, or null if it must scan the file whole.</param>
/// <param name="IsCardFound">Whether the card number in it must be found.</param>
internal sealed record HostileFile(Func<byte[]> Make, string? Cause, bool IsCardFound = true);

internal static class HostileFiles
{
    private const string Card = $" {Tool.Card} ";
    private const string Paragraph = $"<w:p><w:t>{Card}</w:t></w:p>";
    private const string Row = $"<row><c t='str'><v>{Card}</v></c></row>";
    private const string Shown = $"BT /F 10 Tf 100 400 Td ({Card}) Tj ET ";
    private const string Envelope = "From ann@example.com Mon Jan  5 10:00:00 2026\n";
    private const string OpenDocument =
        "<office:document xmlns:office='urn:oasis:names:tc:opendocument:xmlns:office:1.0'>";
    private const string Ratio = "--limit expansion-ratio=N",
        Nesting = "--limit nesting=N",
        Crash = "parser crashed",
        LongTag = "tag of more than",
        LongHeader = "header of more than";

    private static readonly byte[] Megabyte = Utf8(new string('x', 1_000_000));

    private static readonly byte[] Program = [.. "MZ"u8, 0x90, 0, 3, 0, 0, 0, .. Noise(600), 0];

    // A hundred billion characters, if it were expanded.
    private static readonly string Entities =
        $"<!DOCTYPE a [<!ENTITY e0 'a'>{Each(11, i => $"<!ENTITY e{i + 1} '{Times(10, $"&e{i};")}'>")}]>";

    /// <summary>Those that meet a default limit, or none.</summary>
    public static Dictionary<string, HostileFile> ByDefault { get; } =
        new()
        {
            ["zip bomb"] = new(() => Zip(("bomb", []), ("a", Utf8(Card))).Stating(size: 2_000_000_000), Ratio),
            ["zip of overlapping entries"] = new(() => Overlapping("a"), "overlap", false),
            ["zip in zips"] = new(() => Nest(200, inner => Zip(("a", inner))), Nesting, false),
            ["zip with a huge name"] = new(() => Zip((Times(30_000, "ab"), Utf8(Card))), null),
            ["zip of many entries"] = new(
                () =>
                    Zip([
                        .. Enumerable.Range(0, 10_000).Select(i => ($"n{i}", Array.Empty<byte>())),
                        ("a", Utf8(Card)),
                    ]),
                null
            ),
            ["program in programs"] = new(() => Nest(200, inner => [.. Program, .. Gzip(inner)]), Nesting, false),
            ["program of false starts"] = new(
                () => [.. Program, .. Utf8(Card), .. Encoding.Latin1.GetBytes(Times(2_000_000, "\0x\u009C\u0003"))],
                "false starts"
            ),
            ["gzip in gzips"] = new(() => Nest(200, Gzip), Nesting, false),
            ["mbox of gzip bombs"] = new(
                () =>
                    Utf8(
                        Times(50, Envelope + MailHeaders + Attachment("a.gz", GzipBomb()) + "\n")
                            + Envelope
                            + MailHeaders
                            + Attachment("b.gz", Gzip(Utf8(Card)))
                    ),
                Ratio
            ),
            ["mail in mails"] = new(
                () => Utf8(Times(1000, $"{MailHeaders}Content-Type: message/rfc822\n\n") + Card),
                Nesting,
                false
            ),
            ["mail of deep parts"] = new(
                () => Mail(Each(2000, i => $"Content-Type: multipart/mixed; boundary=b{i}.\n\n--b{i}.\n")),
                "nested too deeply"
            ),
            ["mail of many parts"] = new(
                () => Mail($"Content-Type: multipart/mixed; boundary=b\n\n{Times(1_000_000, "--b\n\n")}"),
                "25000 parts"
            ),
            ["mail of many headers"] = new(() => Mail(Times(1_000_000, "X: a\n")), "100000 headers"),
            ["mail with a huge header"] = new(() => Mail($"Subject: {Times(500_000, "=?utf-8?q?a")}\n"), LongHeader),
            ["mail with many parameters"] = new(
                () => Mail($"Content-Type: text/plain{Each(200_000, i => $";\n n{i}=a")}\n"),
                LongHeader
            ),
            ["mail with deep comments"] = new(
                () => Mail($"Cc: {Times(100_000, "(")}\nBcc: {Times(50_000, "a:")}\n"),
                null
            ),
            ["mail with many alternative lines"] = new(
                () =>
                    Utf8(
                        MailHeaders
                            + Multipart(
                                "alternative",
                                Each(50_000, i => $"\naaaab{i}aa") + Card,
                                $"\n{Times(100_000, "a")}"
                            )
                    ),
                null
            ),
            ["HTML of deep elements"] = new(() => Utf8($"<html>{Times(200_000, "<div>")}{Card}"), null),
            ["HTML in data URIs"] = new(
                () => Nest(22, inner => Utf8($"<html><img src='data:;base64,{Convert.ToBase64String(inner)}'>")),
                Nesting,
                false
            ),
            ["Word of deep elements"] = new(() => Word(Paragraph + Times(100_000, "<w:p>")).Build(), "2000 levels"),
            ["Word with entities"] = new(
                () => Word("").With("a.xml", $"{Entities}<a><b>{Card}</b>&e11;</a>").Build(),
                "not well-formed"
            ),
            ["Word with many attributes"] = new(
                () => Word($"{Paragraph}<w:p {Each(200_000, i => $"a{i}='' ")}/>").Build(),
                LongTag
            ),
            ["Word with a huge tag"] = new(() => Word($"{Paragraph}<w:p{Times(5_000_000, " ")}/>").Build(), LongTag),
            ["Word with a huge tag in its links"] = new(
                () => Word(Paragraph).With("_rels/a.rels", $"<Relationships{Times(5_000_000, " ")}/>").Build(),
                "not XML"
            ),
            ["Word of overlapping entries"] = new(() => Overlapping("[Content_Types].xml"), "overlap", false),
            ["Excel with a deep cell"] = new(
                () => Excel($"{Row}<row><c><is>{Times(100_000, "<r>")}").Build(),
                "2000 levels"
            ),
            ["Excel with huge references"] = new(
                () =>
                    Excel(
                            $"<row r='2147483647'><c r='ZZZZZZZZ99999999999'><v>1e308</v></c><c t='s'><v>2147483647</v></c></row>{Row}"
                        )
                        .Build(),
                "string that is missing"
            ),
            ["Excel with a huge formula"] = new(
                () =>
                    Excel(
                            $"<row><c t='str'><f>{Each(50_000, i => $"\"aab{i}aa\"+")}</f><v>{Times(2_000_000, "a")}</v></c></row>{Row}"
                        )
                        .Build(),
                null
            ),
            ["OpenDocument of deep elements"] = new(
                () => Utf8(OpenDocument + Card + Times(100_000, "<a>")),
                "2000 levels"
            ),
            ["OpenDocument with entities"] = new(
                () => Utf8($"{Entities}{OpenDocument}<a>{Card}</a>&e11;"),
                "XML is damaged"
            ),
            ["PDF of deep arrays"] = new(
                () => new PdfBuilder(Shown) { Catalog = $"/A{Times(50_000, "[")}{Times(50_000, "]")}" }.Build(),
                "The PDF",
                false
            ),
            ["PDF with deep content"] = new(
                () => new PdfBuilder(Times(50_000, "[")).Build(),
                "nested too deeply",
                false
            ),
            ["PDF whose names loop"] = new(
                () =>
                    new PdfBuilder(Shown)
                    {
                        Catalog = "/Names<</Dests 7 0 R>>",
                        Objects = ["<</Kids[7 0 R]>>"],
                    }.Build(),
                Crash,
                false
            ),
            ["PDF whose references loop"] = new(
                () =>
                    new PdfBuilder
                    {
                        Catalog = $"/AcroForm<</Fields[<</V({Card})>>]>>",
                        Page = "/Rotate 7 0 R",
                        Objects = ["8 0 R", "7 0 R"],
                    }.Build(),
                Crash
            ),
            ["PDF whose fields loop"] = new(
                () =>
                    new PdfBuilder(Shown)
                    {
                        Catalog = "/Outlines 7 0 R/AcroForm<</Fields[7 0 R]>>",
                        Objects = ["<</First 7 0 R/Next 7 0 R/Kids[7 0 R]>>"],
                    }.Build(),
                null
            ),
            ["PDF of deep forms"] = new(() => Forms(depth: 1000, calls: 1), "damaged"),
            ["PDF with entities"] = new(
                () =>
                    new PdfBuilder
                    {
                        Catalog = "/AcroForm<</Fields[]/XFA 7 0 R>>",
                        Objects = [Stream($"{Entities}<a>&e11;{Card}</a>")],
                    }.Build(),
                null
            ),
            ["PDF in PDFs"] = new(
                () =>
                    Nest(2, inner =>
                        new PdfBuilder
                        {
                            Catalog = "/AF<</EF<</F 7 0 R>>>>",
                            Objects = [Stream(Convert.ToHexString(inner) + ">", "/Filter/ASCIIHexDecode")],
                        }.Build()
                    ),
                null
            ),
            ["PDF with a stream beyond the memory"] = new(
                () =>
                    new PdfBuilder(Shown)
                    {
                        Catalog = "/Metadata 7 0 R",
                        Objects = [Stream(Blanks(100 << 20), "/Filter/FlateDecode")],
                    }.Build(),
                "memory"
            ),
            ["text of one endless line"] = new(() => [.. Repeat(150, Gzip(Megabyte)), .. Gzip(Utf8(Card))], null),
        };

    /// <summary>Those that would take long to reach a default limit.</summary>
    public static Dictionary<string, HostileFile> ByOption { get; } =
        new()
        {
            ["nesting"] = new(() => Nest(3, Gzip), Nesting, false),
            ["entries"] = new(
                () => Tar([("a", Utf8(Card)), .. Enumerable.Repeat(("b", Array.Empty<byte>()), 2000)]),
                "--limit entries=N"
            ),
            ["expanded size"] = new(GzipBomb, "--limit expanded-size=N", false),
            ["shared string"] = new(
                () =>
                    Excel($"{Row}<row>{Times(100_000, "<c t='s'><v>0</v></c>")}</row>")
                        .WithSharedStrings($"<si><t>{Times(500_000, "x")}</t></si>")
                        .Build(),
                "--limit expanded-size=N"
            ),
            ["buffered HTML"] = new(() => Utf8($"<html>{Card}{Times(2_000_000, "x")}"), "--limit buffer-size=N"),
            ["PDF that is larger than the buffer"] = new(
                () => new PdfBuilder(Shown + Times(2_000_000, " ")).Build(),
                null
            ),
            ["PDF stream bomb"] = new(
                () => new PdfBuilder(Blanks(10 << 20)) { Filter = "FlateDecode" }.Build(),
                "--limit buffer-size=N",
                false
            ),
            ["PDF form bomb"] = new(() => Forms(depth: 25, calls: 10), "--limit buffer-size=N", false),
            ["findings"] = new(
                () => Utf8($"{Card}\n{Card}"),
                "payment-card: Only the first 1 of 2 findings were kept. --limit findings=N"
            ),
        };

    public static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));

    public static string Each(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(0, count).Select(text));

    private static byte[] Repeat(int count, byte[] bytes) =>
        [.. Enumerable.Repeat(bytes, count).SelectMany(copy => copy)];

    public static byte[] Nest(int levels, Func<byte[], byte[]> wrap) =>
        Enumerable.Range(0, levels).Aggregate(Utf8(Card), (inner, _) => wrap(inner));

    private static byte[] Mail(string headers) => Utf8($"{MailHeaders}{headers}\n{Card}");

    /// <summary>A few kilobytes that hold two gigabytes.</summary>
    private static byte[] GzipBomb() => Gzip(Repeat(2000, Gzip(Megabyte)));

    private static string Blanks(int count)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            var block = Utf8(new string(' ', 1 << 20));
            for (var written = 0; written < count; written += block.Length)
            {
                zlib.Write(block);
            }
        }

        return System.Text.Encoding.Latin1.GetString(packed.ToArray());
    }

    private static byte[] Forms(int depth, int calls) =>
        new PdfBuilder($"{Shown}/X Do")
        {
            Objects =
            [
                .. Enumerable
                    .Range(8, depth)
                    .Select(next =>
                        Stream(
                            Times(calls, $"/X{next} Do "),
                            $"/Subtype/Form/Resources<</XObject<</X{next} {next} 0 R>>>>"
                        )
                    ),
                Stream("", "/Subtype/Form"),
            ],
        }.Build();

    private static int DirectoryOf(byte[] zip) => BinaryPrimitives.ReadInt32LittleEndian(zip.AsSpan(^6));

    private static byte[] Stating(this byte[] zip, int size)
    {
        const int SizeField = 24;
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(DirectoryOf(zip) + SizeField), size);
        return zip;
    }

    /// <summary>A zip whose directory lists its one entry many times.</summary>
    private static byte[] Overlapping(string name)
    {
        const int EndSize = 22;
        const ushort Count = 60_000;
        var zip = Zip((name, Megabyte));
        var (directory, end) = (Repeat(Count, zip[DirectoryOf(zip)..^EndSize]), zip[^EndSize..]);
        BinaryPrimitives.WriteUInt16LittleEndian(end.AsSpan(8), Count);
        BinaryPrimitives.WriteUInt16LittleEndian(end.AsSpan(10), Count);
        BinaryPrimitives.WriteInt32LittleEndian(end.AsSpan(12), directory.Length);
        return [.. zip[..DirectoryOf(zip)], .. directory, .. end];
    }
}
