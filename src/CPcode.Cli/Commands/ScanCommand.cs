using System.CommandLine;
using CPcode.Cli.Reports;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

internal sealed class ScanCommand : ToolCommand
{
    private const int MostThreads = 256;

    private readonly Argument<string[]> _paths = Paths("Files, folders, or - for standard input.");
    private readonly Option<int?> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "How many files to scan at once. By default, one for each processor.",
    };
    private readonly Option<string> _format = new("--format")
    {
        Description = "The form of the report. Text by default.",
    };
    private readonly Option<bool> _reveal = new("--reveal") { Description = "Shows what was found, unmasked." };
    private readonly RuleOptions _rules;
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public ScanCommand()
        : base("scan", "Scans files and folders for sensitive data.")
    {
        Add(_paths);
        _rules = new RuleOptions(this);
        Add(_threads);
        Add(_format.AcceptOnlyFromAmong("text", "jsonl", "sarif"));
        Add(_reveal);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var paths = arguments.GetRequiredValue(_paths);
        var threads = arguments.GetValue(_threads) ?? Math.Min(Environment.ProcessorCount, MostThreads);
        if (threads is < 1 or > MostThreads)
        {
            throw new UsageException($"--threads must be from 1 to {MostThreads}.");
        }

        Array.ForEach(paths, ScanTarget.RequireExists);
        var content = new ContentSettings(_scripts.ReadLimits(arguments), _encoding.Read(arguments));

        // A rule's echo must not end up inside the report.
        var scanner = _rules.CreateScanner(arguments, _scripts.Read(arguments, Console.OpenStandardError()));
        var (format, reveal) = (arguments.GetValue(_format), arguments.GetValue(_reveal));
        using IReport report = format switch
        {
            "jsonl" => new JsonLinesReport(reveal),
            "sarif" => new SarifReport(scanner.Rules, reveal),
            _ => new TextReport(reveal),
        };

        var summary = new ScanSummary();
        Progress.While(isSafeBesideOutput: report is TextReport, showStatus => ParallelScan.Run(
                FileWalker.Walk(paths),
                threads,
                input => FileScan.Run(scanner, content, input, cancellation),
                file =>
                {
                    summary.Add(file);
                    report.Add(file);
                    showStatus?.Invoke($"{summary.Files} scanned: {file.Path}");
                },
                cancellation
            ));

        report.Finish(cancellation.IsCancellationRequested);
        Screen.Error.Line(summary.ToString());
        cancellation.ThrowIfCancellationRequested();
        return summary.Status;
    }
}
