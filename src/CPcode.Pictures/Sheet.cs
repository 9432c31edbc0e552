using SkiaSharp;

namespace CPcode.Pictures;

/// <summary>Draws a frame as the engine reads it best: opaque, upright, and enlarged if it is small.</summary>
internal static class Sheet
{
    public const float MostPixels = 16_000_000;

    private const float BestPixels = 600_000;
    private const float MostEnlargement = 2;
    private const int Margin = 12;

    // Dark, middle and light.
    private static readonly SKColor[] Backgrounds = [SKColors.Black, SKColors.Gray, SKColors.White];

    public static SKBitmap Draw(SKBitmap frame, float degrees, float zoom, float mostPixels)
    {
        var bounds = SKMatrix.CreateRotationDegrees(degrees).MapRect(SKRect.Create(frame.Width, frame.Height));
        var enlargement = Math.Clamp(MathF.Sqrt(BestPixels / frame.Width / frame.Height), 1, MostEnlargement);
        var scale = Math.Min(zoom * enlargement, MathF.Sqrt(mostPixels / bounds.Width / bounds.Height));
        var (width, height) = ((int)(bounds.Width * scale) + (2 * Margin), (int)(bounds.Height * scale) + (2 * Margin));
        var sheet = new SKBitmap(width, height, SKColorType.Bgra8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(sheet);
        using var pixels = frame.PeekPixels();
        using var image = SKImage.FromPixels(pixels);

        // A margin in another colour than the frame's edge makes the engine miss faint text.
        canvas.Clear(pixels.ComputeIsOpaque() ? frame.GetPixel(0, 0) : BackgroundFor(frame));
        canvas.Translate(width / 2f, height / 2f);
        canvas.RotateDegrees(degrees);
        canvas.Scale(scale);
        var isPlainCopy = scale == 1 && degrees % 90 == 0;
        var sampling = isPlainCopy ? SKSamplingOptions.Default : new(SKCubicResampler.CatmullRom);
        canvas.DrawImage(image, -frame.Width / 2f, -frame.Height / 2f, sampling);
        return sheet;
    }

    /// <summary>The shade that the frame uses least, since white text on nothing would vanish on white.</summary>
    private static SKColor BackgroundFor(SKBitmap frame)
    {
        var counts = new int[Backgrounds.Length];
        var pixels = frame.GetPixelSpan();
        for (var at = 0; at < pixels.Length; at += 4)
        {
            // The colours are multiplied by the opacity.
            var (brightness, opacity) = ((pixels[at] + pixels[at + 1] + pixels[at + 2]) / 3, pixels[at + 3]);
            if (opacity > byte.MaxValue / 4)
            {
                counts[Math.Min(brightness * counts.Length / opacity, counts.Length - 1)]++;
            }
        }

        return Backgrounds[Array.LastIndexOf(counts, counts.Min())];
    }
}
