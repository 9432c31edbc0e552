using CPcode.Benchmarks.Tool;

namespace CPcode.Benchmarks.Formats;

/// <summary>Has LibreOffice and Chromium write files, as the time that a file takes depends on its maker's habits.</summary>
internal static class OfficeFiles
{
    public static Action<string> Pdf(int words) => path => ConvertText(words, path);

    public static void Document(string path) => ConvertText(1_000_000, path);

    public static void Picture(string path) => ConvertText(400, path);

    public static void Workbook(string path)
    {
        var table = Path.ChangeExtension(path, "csv");
        SampleFiles.Table(table, rows: 100_000);
        Convert(table, path);
    }

    public static void Print(string path)
    {
        var page = Path.ChangeExtension(path, "html");
        SampleFiles.Page(words: 200_000)(page);

        // Chromium has no sandbox for root, as in a container. The page is our own.
        InstalledTool.Run(
            0,
            "chromium",
            "--headless",
            "--no-sandbox",
            "--no-pdf-header-footer",
            "--log-level=3",
            $"--user-data-dir={path}.profile",
            $"--print-to-pdf={path}",
            page
        );
    }

    private static void ConvertText(int words, string path)
    {
        var text = Path.ChangeExtension(path, "txt");
        File.WriteAllLines(text, SampleFiles.Paragraphs(words));
        Convert(text, path);
    }

    private static void Convert(string source, string path)
    {
        var folder = Path.GetDirectoryName(path)!;
        var profile = $"-env:UserInstallation={new Uri(Path.Combine(folder, "office")).AbsoluteUri}";
        var format = Path.GetExtension(path)[1..];
        InstalledTool.Run(0, "soffice", profile, "--headless", "--convert-to", format, "--outdir", folder, source);
    }
}
