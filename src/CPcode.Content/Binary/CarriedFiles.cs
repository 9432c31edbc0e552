using System.IO.Compression;
using CPcode.Content.Archives;
using CPcode.Content.Ole;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>Reads the zips, and the gzip and zlib data, that lie anywhere within a binary file.</summary>
/// <param name="file">The file, which can seek.</param>
/// <param name="context">Where it is.</param>
/// <param name="isPicture">Whether its zlib data is pixels, unless that proves to be text or a file.</param>
internal sealed class CarriedFiles(Stream file, ReadContext context, bool isPicture)
{
    private const int ZipEnd = 0;
    private const int Gzip = 1;

    // The inflater takes its input in blocks of this size, so its data ends somewhere in the last one.
    private const int InflaterBlock = 8 << 10;

    // Random bytes have a zlib header every 16 KiB, and each false one costs a block or more.
    private const int WastePerByte = 8;
    private const int WasteOfAnyFile = 16 << 20;

    private static readonly Signature[] Signatures =
    [
        new([.. "PK\u0005\u0006"u8], _ => true),
        new([0x1F, 0x8B, 8], rest => rest is [< 0x20, ..]),
        .. new byte[] { 0x01, 0x5E, 0x9C, 0xDA }.Select(level => new Signature([0x78, level], BinaryHeads.MayBeBlock)),
    ];

    private long _inflatedUpTo;
    private long _waste;
    private int _count;

    public IEnumerable<CpPart> Read() =>
        context.ReadEach(Signature.FindAll(Signatures, file, context.Options.Cancellation), found =>
            found.Index == ZipEnd ? ReadZip(found.Position) : ReadDeflated(found.Position, found.Index == Gzip)
        );

    /// <summary>Pixels and tables of numbers start like an icon, a sound or zlib data now and then.</summary>
    private static bool IsSurelyFile(ReadOnlySpan<byte> head, CpContentOptions options)
    {
        var format = FormatTable.Detect(head, options);
        var hasWeakSignature = format == FormatTable.Picture || format == FormatTable.Media || ZlibReader.IsOne(head);
        return format != FormatTable.Text && (!hasWeakSignature || FileSignatures.IsPngOrJpeg(head));
    }

    private IEnumerable<CpPart> ReadZip(long end) =>
        CarriedZip.EndingAt(file, end) is { } zip ? context.Guard(() => ZipReader.ReadSeekable(zip, context)) : [];

    private IEnumerable<CpPart> ReadDeflated(long start, bool isGzip)
    {
        if (start < _inflatedUpTo)
        {
            yield break;
        }

        using var packed = new SliceStream(file, start, file.Length - start);
        using Stream inflater = isGzip
            ? new GZipStream(packed, CompressionMode.Decompress)
            : new ZLibStream(packed, CompressionMode.Decompress);
        using var data = new Input(inflater, context.Budget);
        if (data.Head.IsEmpty)
        {
            CountWaste(packed.Position);
            yield break;
        }

        var mayBePixels = isPicture && !isGzip;
        foreach (var part in context.Descend($"packed data {++_count}", inner => Read(data, inner, mayBePixels)))
        {
            yield return part;
        }

        _inflatedUpTo = start + packed.Position - InflaterBlock;
    }

    private static IEnumerable<CpPart> Read(Input data, ReadContext inner, bool mayBePixels)
    {
        if (IsSurelyFile(data.Head, inner.Options))
        {
            return inner.ReadHere(data);
        }

        if (mayBePixels && !BinaryData.IsText(data.Head[..^Utf8Edges.UnfinishedLength(data.Head)]))
        {
            return [];
        }

        // A PNG within a program has its pixels in several chunks, so their zlib data breaks off. That is no damage.
        var (bytes, failure) = Buffering.ReadUntilFailure(data, inner.Options);
        var parts = BinaryData.IsText(bytes.Span)
            ? [inner.Text("", bytes.OpenStream())]
            : BinaryFile.ReadCarried(bytes.OpenStream(), inner);
        return inner.WithProblem(parts, failure is { Kind: CpProblemKind.Unreadable } ? null : failure);
    }

    private void CountWaste(long bytes)
    {
        _waste += Math.Max(bytes, InflaterBlock);
        if (_waste > WasteOfAnyFile + (WastePerByte * file.Length))
        {
            throw new UnreadableException(Problem.OfLimit("The file has too many false starts of packed data."));
        }
    }
}
