using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using CPcode.Content;
using SkiaSharp;

namespace CPcode.Pictures;

/// <summary>Decodes every page of a TIFF, which SkiaSharp does not know.</summary>
internal static class TiffPages
{
    static TiffPages() => Tiff.SetErrorHandler(new QuietErrors());

    public static bool IsTiff(ReadOnlySpan<byte> file) => file.StartsWith("II*\0"u8) || file.StartsWith("MM\0*"u8);

    /// <summary>A page is valid only until the next is asked for.</summary>
    public static IEnumerable<SKBitmap> Decode(byte[] file, CpContentOptions options)
    {
        using var tiff = Tiff.ClientOpen("", "r", new MemoryStream(file), new()) ?? throw Frames.Damaged();
        var hasInnerPictures = false;
        while (true)
        {
            hasInnerPictures |= tiff.GetField(TiffTag.SUBIFD) is not null;
            using var page = DecodePage(tiff, options);
            yield return page;
            if (tiff.LastDirectory())
            {
                break;
            }

            if (!tiff.ReadDirectory())
            {
                throw Frames.Damaged();
            }
        }

        if (hasInnerPictures)
        {
            throw new UnreadableException("The TIFF holds further pictures, such as a camera's raw data.");
        }
    }

    private static SKBitmap DecodePage(Tiff tiff, CpContentOptions options)
    {
        var width = tiff.GetField(TiffTag.IMAGEWIDTH)?[0].ToInt() ?? 0;
        var height = tiff.GetField(TiffTag.IMAGELENGTH)?[0].ToInt() ?? 0;
        var page = Frames.Allocate(width, height, options);
        try
        {
            var pixels = new int[width * height];
            if (!tiff.ReadRGBAImageOriented(width, height, pixels, Orientation.TOPLEFT, stopOnError: true))
            {
                throw Frames.Damaged();
            }

            Marshal.Copy(pixels, 0, page.GetPixels(), pixels.Length);
            return page;
        }
        catch
        {
            page.Dispose();
            throw;
        }
    }

    /// <summary>By default the library writes to the console. Its calls report failure too.</summary>
    private sealed class QuietErrors : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
