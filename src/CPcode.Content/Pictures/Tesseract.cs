using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using CPcode.Content.Isolation;

namespace CPcode.Content.Pictures;

/// <summary>Reads the text of a picture with the program Tesseract, through pipes.</summary>
internal static class Tesseract
{
    public const string MissingReason =
        "Reading pictures needs Tesseract on the PATH. Install it with 'apt install tesseract-ocr', "
        + "'brew install tesseract' or 'winget install UB-Mannheim.TesseractOCR'.";

    private const string Program = "tesseract";
    private const string OneThreshold = "thresholding_method=0";
    private const string LocalThresholds = "thresholding_method=2";

    // Mode 1 also finds out which way up a page is. The spaces keep the columns of a table apart.
    private static readonly string[] Arguments = ["stdin", "stdout", "--psm", "1", "-c", "preserve_interword_spaces=1"];

    public static bool IsInstalled()
    {
        try
        {
            using var child = new ChildProcess(new(Program, "--version"));
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    /// <summary>
    /// Reads a picture twice, and gives what the second reading adds. One threshold for the whole picture loses a noisy page
    /// with little text, and local thresholds garble light text on a dark screen.
    /// </summary>
    /// <exception cref="UnreadableException">Tesseract is missing, failed or was late.</exception>
    public static IEnumerable<string> Read(MemoryStream picture, CpContentOptions options)
    {
        var seen = new SeenText();
        yield return seen.Unseen(Run(picture, OneThreshold, options));
        yield return seen.Unseen(Run(picture, LocalThresholds, options));
    }

    private static string Run(MemoryStream picture, string thresholds, CpContentOptions options)
    {
        using var child = Start(thresholds);
        using var cancellation = options.Cancellation.Register(child.Kill);
        child.KillAfter(options.TimeLimit);
        var wasTaken = TrySend(picture, child.Input);
        using var text = Buffering.ReadAll(child.Output, options);
        if (child.WaitForExit() == 0 && wasTaken)
        {
            return Encoding.UTF8.GetString(text.GetBuffer(), 0, (int)text.Length).Replace('\f', '\n');
        }

        options.Cancellation.ThrowIfCancellationRequested();
        throw child.WasLate
            ? LimitException.OfTime("picture", options)
            : new UnreadableException("Tesseract could not read the picture. It may be damaged or too large.");
    }

    private static ChildProcess Start(string thresholds)
    {
        try
        {
            // Its threads slow each other down, and a scan already uses all processors.
            return new(
                new ProcessStartInfo(Program, [.. Arguments, "-c", thresholds])
                {
                    Environment = { ["OMP_THREAD_LIMIT"] = "1" },
                }
            );
        }
        catch (Win32Exception)
        {
            throw new UnreadableException(MissingReason);
        }
    }

    /// <summary>Tesseract writes nothing before it has all its input.</summary>
    private static bool TrySend(MemoryStream picture, Stream input)
    {
        try
        {
            picture.WriteTo(input);
            input.Close();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
