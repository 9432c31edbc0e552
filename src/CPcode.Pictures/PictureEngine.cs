using CPcode.Content;
using CPcode.Content.Pictures;
using SkiaSharp;

namespace CPcode.Pictures;

/// <summary>Reads each frame of a picture. <see cref="PictureText"/> finds this class by its name.</summary>
internal sealed class PictureEngine : IPictureEngine
{
    private const int MostStraightenings = 2;

    private readonly Recognizer _recognizer = new();
    private readonly ReadFrames _known = new();

    public IEnumerable<FrameText> Read(byte[] file, CpContentOptions options, CancellationToken cancellation)
    {
        var frames = TiffPages.IsTiff(file) ? TiffPages.Decode(file, options) : Frames.Decode(file, options);
        foreach (var frame in frames)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return _known.GetOrRead(frame, () => Read(frame, cancellation));
        }
    }

    private FrameText Read(SKBitmap frame, CancellationToken cancellation)
    {
        if (PictureSize.IsTooSmallForText(frame.Width, frame.Height))
        {
            return new("", IsLegible: true);
        }

        var best = ReadAt(0);
        var level = best;

        // The engine loses characters of a leaning line. It also misjudges a steep angle, which the second try mends.
        for (var tries = 0; tries < MostStraightenings && level.Leans; tries++)
        {
            level = ReadAt(level.Degrees - level.Lean);
            best = best.OrBetter(level);
        }

        if (level.MayBeUpsideDown)
        {
            best = best.OrBetter(ReadAt(level.Degrees + 180));
        }

        return new(Rows.Join(best.Lines), best.IsLegible && !Recognizer.LosesSmallPrint(frame));

        Reading ReadAt(float degrees)
        {
            using var sheet = Sheet.Draw(frame, degrees);
            return new(degrees, _recognizer.Read(sheet, cancellation));
        }
    }
}
