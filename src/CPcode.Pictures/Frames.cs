using CPcode.Content;
using CPcode.Content.Pictures;
using SkiaSharp;

namespace CPcode.Pictures;

/// <summary>Decodes every frame of a PNG, JPEG, GIF, WebP, BMP or icon.</summary>
internal static class Frames
{
    private const int BytesPerPixel = 4;

    /// <summary>A frame is valid only until the next is asked for.</summary>
    public static IEnumerable<SKBitmap> Decode(byte[] file, CpContentOptions options)
    {
        using var data = SKData.CreateCopy(file);
        using var codec = SKCodec.Create(data) ?? throw Damaged();
        using var frame = Allocate(codec.Info.Width, codec.Info.Height, options);
        for (var index = 0; index < Math.Max(1, codec.FrameCount); index++)
        {
            // The decoder draws a frame over the last one, or else decodes all that it builds on again.
            var buildsOnLast = index > 0 && codec.GetFrameInfo(index, out var info) && info.RequiredFrame == index - 1;
            var result = codec.GetPixels(frame.Info, frame.GetPixels(), new(index, buildsOnLast ? index - 1 : -1));
            frame.NotifyPixelsChanged();
            if (result is SKCodecResult.Success or SKCodecResult.IncompleteInput or SKCodecResult.ErrorInInput)
            {
                yield return frame;
            }

            if (result != SKCodecResult.Success)
            {
                throw Damaged();
            }
        }
    }

    /// <summary>A few bytes of a file can state any size, so it is checked before memory is taken.</summary>
    public static SKBitmap Allocate(int width, int height, CpContentOptions options)
    {
        if (width <= 0 || height <= 0)
        {
            throw Damaged();
        }

        if ((long)width * height > options.BufferSizeLimit / BytesPerPixel)
        {
            throw Buffering.TooLarge(options);
        }

        var frame = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Premul);
        frame.Erase(SKColors.Transparent);
        return frame;
    }

    public static UnreadableException Damaged() => new(PictureText.DamagedReason);
}
