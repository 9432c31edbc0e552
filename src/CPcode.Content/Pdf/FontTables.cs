using UglyToad.PdfPig.Fonts;
using UglyToad.PdfPig.Fonts.Standard14Fonts;

namespace CPcode.Content.Pdf;

/// <summary>
/// PdfPig parses its tables of fonts and glyph names on first use, which takes as long as fifty pages.
/// </summary>
internal static class FontTables
{
    private static int _hasStarted;

    /// <summary>Has another thread do that while the first PDF is opened.</summary>
    public static void StartLoading()
    {
        if (Interlocked.Exchange(ref _hasStarted, 1) == 0)
        {
            _ = Task.Factory.StartNew(
                Load,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    private static void Load()
    {
        _ = Standard14.GetNames();
        _ = GlyphList.AdobeGlyphList;
    }
}
