using System.Diagnostics;
using CPcode.Benchmarks.Tool;

namespace CPcode.Benchmarks.Formats;

/// <summary>Times <c>cpcode scan</c> of one file of each format, beside a program that only reads that file.</summary>
internal static class FormatRuns
{
    public const string Command = "formats";

    private const int Turns = 7;
    private const string FileMark = "FILE";

    private static readonly string[] Own = [Environment.ProcessPath!, PlainReaders.Command];

    private static readonly Sample[] Samples =
    [
        new("libreoffice.pdf", OfficeFiles.Pdf(words: 200_000), "pdftotext", ["pdftotext", FileMark, "-"]),
        new("longer.pdf", OfficeFiles.Pdf(words: 1_000_000), "pdftotext", ["pdftotext", FileMark, "-"]),
        new("chromium.pdf", OfficeFiles.Print, "pdftotext", ["pdftotext", FileMark, "-"]),
        new("text.docx", OfficeFiles.Document, "unzip -p", ["unzip", "-p", FileMark]),
        new("orders.xlsx", OfficeFiles.Workbook, "unzip -p", ["unzip", "-p", FileMark]),
        new("texts.zip", SampleFiles.Zip, "unzip -p", ["unzip", "-p", FileMark]),
        new("texts.tar.gz", SampleFiles.Tar, "tar -xO", ["tar", "-xOzf", FileMark]),
        new("mail.mbox", SampleFiles.Mailbox, "MimeKit", [.. Own, FileMark]),
        new("page.html", SampleFiles.Page(words: 3_000_000), "MimeKit's tokenizer", [.. Own, FileMark]),
        new("program.dll", SampleFiles.Program, "strings", ["strings", FileMark]),
        new("orders.sqlite", SampleFiles.Database, "sqlite3 .dump", ["sqlite3", FileMark, ".dump"]),
        new("orders.parquet", SampleFiles.Parquet, "Parquet.Net", [.. Own, FileMark]),
        new("page.png", OfficeFiles.Picture, "RapidOcrNet", [.. Own, FileMark]),
    ];

    /// <param name="names">The files to time, or none for all.</param>
    /// <returns>The exit status.</returns>
    public static int Run(string[] names)
    {
        var known = Array.ConvertAll(Samples, sample => sample.Name);
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no file '{unknown}'. Choose from: {string.Join(", ", known)}.");
            return 2;
        }

        // The bare engine would report its use to Microsoft. The peer's process inherits this.
        Environment.SetEnvironmentVariable("ORT_DISABLE_TELEMETRY", "1");
        var folder = Directory.CreateDirectory(Path.Combine(InstalledTool.Folder, Command)).FullName;
        Console.WriteLine("| File | MB | Scan, ms | Peer | Peer, ms | Time against the peer |");
        foreach (var sample in Samples.Where(sample => names.Length == 0 || names.Contains(sample.Name)))
        {
            var file = Path.Combine(folder, sample.Name);
            sample.Write(file);
            Console.WriteLine(Measure(sample, file));
        }

        return 0;
    }

    // Other work on the machine can only add time, so each side's fastest turn counts.
    private static string Measure(Sample sample, string file)
    {
        var peer = Array.ConvertAll(sample.Peer, word => word == FileMark ? file : word);
        var (ours, theirs) = (double.MaxValue, double.MaxValue);
        for (var turn = 0; turn < Turns; turn++)
        {
            ours = Math.Min(ours, Milliseconds([InstalledTool.Tool, "scan", file]));
            theirs = Math.Min(theirs, Milliseconds(peer));
        }

        return $"| `{sample.Name}` | {new FileInfo(file).Length / 1e6:0.0} | {ours:0} "
            + $"| {sample.PeerName} | {theirs:0} | {ours / theirs:0.0} |";
    }

    /// <summary>The program must succeed, so a scan must be complete and clean. Its output is thrown away unread.</summary>
    private static double Milliseconds(string[] command)
    {
        var start = Stopwatch.GetTimestamp();
        InstalledTool.Run(0, "sh", ["-c", "exec \"$@\" >/dev/null", "sh", .. command]);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private sealed record Sample(string Name, Action<string> Write, string PeerName, string[] Peer);
}
