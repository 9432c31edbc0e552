using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using CPcode.Benchmarks.Scanning;
using CPcode.Benchmarks.Tool;
using CPcode.Rules;

namespace CPcode.Benchmarks.Indexes;

/// <summary>
/// Builds indexes with the tool, at a tenth of their size and whole, and measures what each adds to a scan and to its
/// start. It fails if the real mail has a finding, or an indexed row or passage has none.
/// </summary>
internal sealed partial class IndexRuns(string tool, string folder)
{
    public const string Command = "indexes";

    private const int Rows = 10_000_000;
    private const long DocumentBytes = 1_000_000_000;

    private static readonly CpScanner Plain = new(ReadyRules.Default);

    /// <param name="arguments">The share of the full size, and a tool that is built already. Both are optional.</param>
    public static int Run(string[] arguments)
    {
        var scale = arguments is [var share, ..] ? double.Parse(share, CultureInfo.InvariantCulture) : 1;
        var tool = arguments is [_, var path] ? path : InstalledTool.Tool;
        var folder = Directory.CreateTempSubdirectory("cpcode-indexes-").FullName;
        Environment.SetEnvironmentVariable("CPCODE_HASH_KEY", RandomNumberGenerator.GetHexString(64));
        try
        {
            return new IndexRuns(tool, folder).MeasureAll(scale) ? 0 : 1;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>The processor time of the children that have ended. Only Linux tells it, so elsewhere this is the clock.</summary>
    private static TimeSpan ChildTime()
    {
        if (!OperatingSystem.IsLinux())
        {
            return Turns.WallClock();
        }

        var fields = File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ');
        return TimeSpan.FromSeconds(
            fields[13..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / 100.0
        );
    }

    private static void MeasureSpeed(CpRule rule, string name, byte[] text)
    {
        var indexed = new CpScanner([.. ReadyRules.Default, rule]);

        // Short turns, so that the JIT is soon at rest and some turn of each piece runs undisturbed.
        var pieces = text.Chunk(1 << 20).ToArray();
        var times = pieces
            .Concat(pieces)
            .Select(piece => Turns.Fastest(6, Turns.ProcessorTime, () => Plain.Scan(piece), () => indexed.Scan(piece)))
            .ToArray()[pieces.Length..];
        double[] speeds =
        [
            .. Enumerable.Range(0, 2).Select(side => text.Length / times.Sum(time => time[side].TotalMicroseconds)),
        ];
        Console.WriteLine(
            $"  {name}: {speeds[0]:F0} MB/s without it, {speeds[1]:F0} with it, {speeds[1] / speeds[0]:P0}"
        );
    }

    [GeneratedRegex(@"\b[A-Za-z]{1,14}\b")]
    private static partial Regex Word();

    private bool MeasureAll(double scale)
    {
        var data = new InventedData([
            .. RealMail.Texts.SelectMany(text =>
                Word().Matches(Encoding.UTF8.GetString(text)).Select(word => word.Value)
            ),
        ]);
        var (table, documents) = (Path.Combine(folder, "table.csv"), Path.Combine(folder, "documents"));
        var (row, passage) = ("", "");
        foreach (var share in (double[])[scale / 10, scale])
        {
            var (rows, bytes) = ((int)(Rows * share), (long)(DocumentBytes * share));
            (row, passage) = (data.WriteTable(table, rows), data.WriteDocuments(documents, bytes));
            Build($"{rows:N0} rows by number", "number", "records", table, "--primary", "ssn");
            Build($"{rows:N0} rows by number and address", "both", "records", table, "--primary", "ssn,email");
            Build($"{bytes / 1e6:N0} MB of documents", "documents", "documents", documents);
        }

        return Measure("number", row) & Measure("both", row) & Measure("documents", passage);
    }

    private string IndexOf(string name) => Path.Combine(folder, $"{name}.cpindex");

    private void Build(string title, string name, params string[] arguments)
    {
        var (before, clock, peak) = (ChildTime(), Stopwatch.StartNew(), 0L);
        using var process = Process.Start(
            new ProcessStartInfo(tool, ["index", .. arguments, "--output", IndexOf(name)])
            {
                RedirectStandardError = true,
            }
        )!;
        var errors = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(50))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (process.HasExited) { }
        }

        var size =
            process.ExitCode == 0
                ? new FileInfo(IndexOf(name)).Length
                : throw new InvalidOperationException(errors.Result);
        Console.WriteLine(
            $"{title}: {(ChildTime() - before).TotalSeconds:F1} s of processor time, {clock.Elapsed.TotalSeconds:F1} s by the clock, "
                + $"{peak / 1e6:F0} MB of memory, an index of {size / 1e6:F0} MB"
        );
    }

    private bool Measure(string name, string indexedText)
    {
        var rule = CpIndex.Open(IndexOf(name)).ToRule(name);
        var alone = new CpScanner([rule]);
        var isFound = alone.Scan(indexedText).Status == CpScanStatus.Matched;
        var flagged = RealMail.Texts.Count(text => alone.Scan(text).Status == CpScanStatus.Matched);
        Console.WriteLine(
            $"{name}: its own text is {(isFound ? "found" : "MISSED")}, and {flagged} of {RealMail.Texts.Length} real mails match"
        );
        MeasureSpeed(rule, "mail", [.. RealMail.Texts.SelectMany(text => text)]);
        MeasureSpeed(rule, "log", Workloads.AccessLog());
        MeasureSpeed(rule, "JSON log", Workloads.Events());
        MeasureSpeed(rule, "table", Workloads.Orders());
        MeasureStart(name);
        return isFound && flagged == 0;
    }

    /// <summary>Both sides have a script of their own, so the difference is the index alone.</summary>
    private void MeasureStart(string name)
    {
        var (text, plain, indexed) = (
            Path.Combine(folder, "short.txt"),
            Path.Combine(folder, "plain.cpc"),
            Path.Combine(folder, $"{name}.cpc")
        );
        File.WriteAllText(
            text,
            string.Concat(Enumerable.Range(0, 50).Select(line => $"Order {120_000_000 + line} left the depot today.\n"))
        );
        File.WriteAllText(plain, "DLP_KEYWORDS = [\"confidential\"];");
        File.WriteAllText(indexed, $"DLP_INDEX = \"{name}.cpindex\";");
        var times = Turns.Fastest(8, ChildTime, () => Scan(plain), () => Scan(indexed));
        Console.WriteLine($"  start: {times[0].TotalSeconds:F2} s without it, {times[1].TotalSeconds:F2} s with it");

        void Scan(string script) => InstalledTool.Run(0, tool, "scan", text, "--rules", script, "--rules", "builtin");
    }
}
