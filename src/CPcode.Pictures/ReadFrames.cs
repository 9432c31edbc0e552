using System.Collections.Concurrent;
using System.Security.Cryptography;
using CPcode.Content.Pictures;
using SkiaSharp;

namespace CPcode.Pictures;

/// <summary>Remembers recent frames by their pixels, so that a logo in every mail is read once.</summary>
internal sealed class ReadFrames
{
    private const int MostFrames = 1000;

    private readonly ConcurrentDictionary<(int Width, string Digest), FrameText> _texts = [];

    public FrameText GetOrRead(SKBitmap frame, Func<FrameText> read)
    {
        if (_texts.Count > MostFrames)
        {
            _texts.Clear();
        }

        return _texts.GetOrAdd((frame.Width, Convert.ToHexString(SHA256.HashData(frame.GetPixelSpan()))), _ => read());
    }
}
