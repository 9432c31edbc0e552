using CPcode.Content;
using CPcode.Content.Pictures;

namespace CPcode.Pictures;

/// <summary>Reads each frame of a picture. <see cref="PictureText"/> finds this class by its name.</summary>
internal sealed class PictureEngine : IPictureEngine
{
    private readonly Recognizer _recognizer = new();
    private readonly ReadFrames _known = new();

    public IEnumerable<FrameText> Read(byte[] file, CpContentOptions options, CancellationToken cancellation)
    {
        var frames = TiffPages.IsTiff(file) ? TiffPages.Decode(file, options) : Frames.Decode(file, options);
        foreach (var frame in frames)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return _known.GetOrRead(frame, new FrameReader(frame, _recognizer, cancellation).Read);
        }
    }
}
