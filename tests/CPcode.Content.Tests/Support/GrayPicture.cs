using System.Globalization;
using System.Text;
using BitMiracle.LibTiff.Classic;
using CPcode.Content.Tests.Pdf;

namespace CPcode.Content.Tests;

/// <summary>A picture with a byte for each pixel, as a screen or a scanner would give a page.</summary>
internal sealed record GrayPicture(int Width, int Height, byte[] Pixels)
{
    /// <summary>Draws lines of text with Poppler.</summary>
    public static GrayPicture Of(IEnumerable<string> lines, int dotsPerInch)
    {
        using var folder = new TemporaryFolder();
        var text = string.Concat(lines.Select(line => $"({line}) Tj 0 -18 Td "));
        folder.Write("page.pdf", new PdfBuilder($"BT /F 11 Tf 60 740 Td {text}ET").Build());
        Programs.Run(
            folder.Root,
            "pdftoppm",
            "-f",
            "2",
            "-singlefile",
            "-gray",
            "-r",
            $"{dotsPerInch}",
            "page.pdf",
            "p"
        );

        var file = File.ReadAllBytes(folder.PathOf("p.pgm"));
        var head = Encoding.ASCII.GetString(file, 0, 20).Split();
        var width = int.Parse(head[1], CultureInfo.InvariantCulture);
        var height = int.Parse(head[2], CultureInfo.InvariantCulture);
        return new(width, height, file[^(width * height)..]);
    }

    public static byte[] ToTiff(params GrayPicture[] pages)
    {
        using var file = new MemoryStream();
        using var tiff = Tiff.ClientOpen("", "w", file, new());
        foreach (var page in pages)
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, page.Width);
            tiff.SetField(TiffTag.IMAGELENGTH, page.Height);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.COMPRESSION, Compression.LZW);
            tiff.WriteEncodedStrip(0, page.Pixels, page.Pixels.Length);
            tiff.WriteDirectory();
        }

        return file.ToArray();
    }

    public GrayPicture Sideways() =>
        new(
            Height,
            Width,
            [.. Pixels.Select((_, at) => Pixels[((Height - 1 - (at % Height)) * Width) + (at / Height)])]
        );

    /// <summary>Gray paper, grain and specks.</summary>
    public GrayPicture Noisy()
    {
        var random = new Random(1);
        return this with { Pixels = [.. Pixels.Select(Spoil)] };

        byte Spoil(byte pixel) => (byte)(random.Next(3000) == 0 ? 40 : 30 + (pixel * 0.7) + random.Next(-25, 25));
    }

    public byte[] ToBitmap()
    {
        const int HeadLength = 54 + (256 * 4);
        var padding = new byte[-Width & 3];
        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        writer.Write("BM"u8);
        int[] head = [HeadLength + ((Width + padding.Length) * Height), 0, HeadLength, 40, Width, Height, 0x80001];
        foreach (var number in head.Concat(new int[6]).Concat(Enumerable.Range(0, 256).Select(gray => gray * 0x010101)))
        {
            writer.Write(number);
        }

        foreach (var row in Pixels.Chunk(Width).Reverse())
        {
            writer.Write([.. row, .. padding]);
        }

        return file.ToArray();
    }

    public byte[] ToScannedPdf() =>
        new PdfBuilder("q 600 0 0 800 0 0 cm /X Do Q")
        {
            Objects =
            [
                PdfBuilder.Stream(
                    PdfBuilder.Deflate(Encoding.Latin1.GetString(Pixels)),
                    $"/Subtype/Image/Width {Width}/Height {Height}/BitsPerComponent 8/ColorSpace/DeviceGray/Filter/FlateDecode"
                ),
            ],
        }.Build();
}
