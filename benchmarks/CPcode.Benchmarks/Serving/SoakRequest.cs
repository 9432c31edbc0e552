using System.IO.Compression;
using System.Text;
using CPcode.Content.Tests.Pdf;
using CPcode.Tests;

namespace CPcode.Benchmarks.Serving;

/// <summary>All that a client of the soak sends, and the verdict that it must get.</summary>
internal sealed record SoakRequest(string Name, Protocol Protocol, byte[] Bytes, Verdict Right)
{
    private const string Card = "4532 0151 1283 0366";
    private const string Line = "We will send the goods as soon as we have them all in stock.\r\n";

    public static SoakRequest[] Small { get; } =
    [
        .. Both("text of 2 KB", value => Text(2000, value)),
        .. Each("text with a known ID", Text(2000, SoakedServer.KnownId), Verdict.Blocked),
    ];

    public static SoakRequest[] Large { get; } = [.. Both("text of 20 MB", value => Text(20_000_000, value))];

    /// <summary>Each value stands at the very end, so that a check which is cut short gives a wrong verdict.</summary>
    public static SoakRequest[] Heavy { get; } =
    [
        .. Large,
        .. Both("gzip of 51 MB", value => Gzip(Text(51_000_000, value)), "Content-Encoding: gzip\r\n")
            .Where(request => request.Protocol != Protocol.Milter),
        .. Both("PDF of 20,000 lines", Pdf, isAttachment: true),
        .. Both("zip of 5 MB", value => Zip(Text(5_000_000, value)), isAttachment: true),
    ];

    /// <summary>A PDF whose parser runs until it is stopped.</summary>
    public static SoakRequest[] Endless { get; } =
    [.. Each("endless PDF", EndlessPdf(), Verdict.TryLater, isAttachment: true)];

    private static IEnumerable<SoakRequest> Both(
        string name,
        Func<string, byte[]> make,
        string headers = "",
        bool isAttachment = false
    ) =>
        Each(name, make("nothing"), Verdict.Passed, headers, isAttachment)
            .Concat(Each(name, make(Card), Verdict.Blocked, headers, isAttachment));

    private static IEnumerable<SoakRequest> Each(
        string name,
        byte[] content,
        Verdict right,
        string headers = "",
        bool isAttachment = false
    )
    {
        const string AsBase64 = "Content-Type: application/octet-stream\r\nContent-Transfer-Encoding: base64\r\n";
        foreach (var protocol in Enum.GetValues<Protocol>())
        {
            var bytes =
                protocol == Protocol.Milter && isAttachment
                    ? Caller.RequestFor(
                        protocol,
                        Encoding.ASCII.GetBytes(
                            Convert.ToBase64String(content, Base64FormattingOptions.InsertLineBreaks)
                        ),
                        AsBase64
                    )
                    : Caller.RequestFor(protocol, content, headers);
            yield return new(name, protocol, bytes, right);
        }
    }

    private static byte[] Text(int length, string value) =>
        Encoding.ASCII.GetBytes(
            $"{string.Concat(Enumerable.Repeat(Line, length / Line.Length))}Pay with {value} please.\r\n"
        );

    private static byte[] Pdf(string value)
    {
        var lines = Enumerable
            .Range(0, 20_000)
            .Select(number => $"0 -12 Td (Line {number} says that the goods are on their way.) Tj ");
        return new PdfBuilder(
            $"BT /F 10 Tf 50 700 Td {string.Concat(lines)}0 -12 Td (Pay with {value} please.) Tj ET"
        ).Build();
    }

    private static byte[] EndlessPdf() =>
        new PdfBuilder
        {
            Catalog = "/Names<</Dests 7 0 R>>",
            Objects = [.. Enumerable.Range(8, 60).Select(next => $"<</Kids[{next} 0 R {next} 0 R]>>"), "<<>>"],
        }.Build();

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private static byte[] Zip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("notes.txt", CompressionLevel.NoCompression).Open();
            entry.Write(content);
        }

        return packed.ToArray();
    }
}
