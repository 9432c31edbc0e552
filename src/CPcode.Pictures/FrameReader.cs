using CPcode.Content.Pictures;
using SkiaSharp;

namespace CPcode.Pictures;

/// <summary>Turns and scales one frame until the engine reads it best.</summary>
internal sealed class FrameReader(SKBitmap frame, Recognizer recognizer, CancellationToken cancellation)
{
    private const int MostStraightenings = 2;
    private const float GlancePixels = 150_000;
    private const float MostPixelsOfSecondLook = 2_000_000;
    private const float ZoomOfSecondLook = 0.6f;

    private static readonly float[] GlanceDegrees = [90, 20, -20, 70, 110];

    public FrameText Read()
    {
        if (PictureSize.IsTooSmallForText(frame.Width, frame.Height))
        {
            return new("", IsLegible: true);
        }

        var first = ReadAt(0);
        var best = Straighten(first.HasLongLine ? first : Glance(first));
        var text = Rows.Join(best.Lines);

        // At any one size the engine drops a line or a digit now and then. On a page, a second look would cost seconds.
        if (best.HasLongLine && (float)frame.Width * frame.Height <= MostPixelsOfSecondLook)
        {
            text = Rows.AddNumbers(text, Rows.Join(ReadAt(best.Degrees, ZoomOfSecondLook).Lines));
        }

        return new(text, best.IsLegible && !Recognizer.LosesSmallPrint(frame));
    }

    /// <summary>
    /// The engine may see no line at all where all of them lean steeply. Small copies are enough to find the angle.
    /// </summary>
    private Reading Glance(Reading first)
    {
        var glance = GlanceDegrees
            .Select(degrees => ReadAt(degrees, mostPixels: GlancePixels))
            .FirstOrDefault(reading => reading.HasLongLine);
        return glance is null ? first : first.OrBetter(glance).OrBetter(ReadAt(glance.Degrees - glance.Lean));
    }

    private Reading Straighten(Reading best)
    {
        var level = best;

        // The engine loses characters of a leaning line. It also misjudges a steep angle, which the second try mends.
        for (var tries = 0; tries < MostStraightenings && level.Leans; tries++)
        {
            level = ReadAt(level.Degrees - level.Lean);
            best = best.OrBetter(level);
        }

        return level.MayBeUpsideDown ? best.OrBetter(ReadAt(level.Degrees + 180)) : best;
    }

    private Reading ReadAt(float degrees, float zoom = 1, float mostPixels = Sheet.MostPixels)
    {
        using var sheet = Sheet.Draw(frame, degrees, zoom, mostPixels);
        return new(degrees, recognizer.Read(sheet, cancellation));
    }
}
