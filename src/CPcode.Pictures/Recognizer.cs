using CPcode.Content;
using Microsoft.ML.OnnxRuntime;
using RapidOcrNet;
using SkiaSharp;

namespace CPcode.Pictures;

/// <summary>Finds and reads lines of text with RapidOcrNet. Its models stay loaded until the process ends.</summary>
internal sealed class Recognizer
{
    // The search for lines takes memory by the pixel. The lines are then read at their full size.
    private const double MostSearchedPixels = 2_500_000;
    private const float FaintestLine = 0.3f;
    private const float MiddleGray = 127.5f;

    private readonly Lazy<RapidOcr> _engine = new(Load);

    /// <summary>Whether a long strip, such as a whole web page, shrinks so far that print may go unseen.</summary>
    public static bool LosesSmallPrint(SKBitmap frame) =>
        SearchScale(frame) < 0.5 && Math.Max(frame.Width, frame.Height) > 2.5 * Math.Min(frame.Width, frame.Height);

    public List<TextLine> Read(SKBitmap sheet, CancellationToken cancellation)
    {
        var options = RapidOcrOptions.Default with
        {
            ImgResize = (int)(Math.Max(sheet.Width, sheet.Height) * SearchScale(sheet)),
            MaxSideLen = int.MaxValue,
            Padding = 0,
            BoxScoreThresh = FaintestLine,

            // The whole frame is turned instead.
            DoAngle = false,

            // A line that is dropped for its low score could not be reported.
            TextScore = 0,
        };
        return [.. _engine.Value.Detect(sheet, options, cancellation).TextBlocks.Select(TextLine.Of)];
    }

    private static double SearchScale(SKBitmap picture) =>
        Math.Min(1, Math.Sqrt(MostSearchedPixels / picture.Width / picture.Height));

    private static RapidOcr Load()
    {
        var models = RapidOcrModelSet.PPOCRv5Latin;
        models = models with
        {
            DetModelPath = Installed(models.DetModelPath),
            ClsModelPath = Installed(models.ClsModelPath),
            RecModelPath = Installed(models.RecModelPath),
            KeysPath = Installed(models.KeysPath),

            // With its own scale of colours, the engine misses more lines on coloured ground.
            DetMean = [MiddleGray, MiddleGray, MiddleGray],
            DetStd = [MiddleGray, MiddleGray, MiddleGray],
        };
        Telemetry.TurnOff();

        // One thread for each picture, since a scan already uses all processors.
        using var session = RapidOcr.GetDefaultSessionOptions(numThread: 1);
        session.LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL;
        var engine = new RapidOcr();
        engine.InitModels(models, session);
        return engine;
    }

    private static string Installed(string model)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "picture-models", Path.GetFileName(model));
        return File.Exists(path)
            ? path
            : throw new UnreadableException("Reading pictures needs the folder picture-models beside the program.");
    }
}
