using System.CommandLine;
using CPcode.Cli.Reports;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;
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
    private readonly Option<int> _minConfidence = new("--min-confidence")
    {
        HelpName = "N",
        Description = "The least confidence that a finding needs, from 0 to 100.",
    };
    private readonly Option<bool> _allowComments = new("--allow-comments")
    {
        Description = "Leaves out the findings on a line that says cpcode:allow.",
    };
    private readonly Option<string?> _baseline = new("--baseline")
    {
        HelpName = "FILE",
        Description = "Reports only the findings that are not in this baseline.",
    };
    private readonly Option<string?> _writeBaseline = new("--write-baseline")
    {
        HelpName = "FILE",
        Description = "Records the findings in a baseline.",
    };
    private readonly TargetOptions _targets;
    private readonly RuleOptions _rules;
    private readonly PicturesOption _pictures;
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public ScanCommand()
        : base("scan", "Scans files and folders for sensitive data.")
    {
        _paths.Arity = ArgumentArity.ZeroOrMore;
        Add(_paths);
        _rules = new RuleOptions(this);
        Add(_threads);
        Add(_format.AcceptOnlyFromAmong("text", "jsonl", "sarif", "sarif-github", "html"));
        Add(_reveal);
        _targets = new TargetOptions(this);
        Add(_minConfidence);
        Add(_allowComments);
        Add(_baseline);
        Add(_writeBaseline);
        _pictures = new PicturesOption(this);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var threads = arguments.GetValue(_threads) ?? Math.Min(Environment.ProcessorCount, MostThreads);
        if (threads is < 1 or > MostThreads)
        {
            throw new UsageException($"--threads must be from 1 to {MostThreads}.");
        }

        var minConfidence = arguments.GetValue(_minConfidence);
        if (minConfidence is < 0 or > 100)
        {
            throw new UsageException("--min-confidence must be from 0 to 100.");
        }

        using var targets = _targets.Read(arguments, arguments.GetValue(_paths) ?? []);
        var known = new KnownFindings(arguments.GetValue(_baseline), arguments.GetValue(_writeBaseline));
        var content = new ContentSettings(_scripts.ReadLimits(arguments), _encoding.Read(arguments))
        {
            HonorsAllowComments = arguments.GetValue(_allowComments),
            Pictures = _pictures.Read(arguments),
        };

        // A rule's echo must not end up inside the report.
        var options = _scripts.Read(arguments, Console.OpenStandardError(), minConfidence: minConfidence);
        var scanner = _rules.CreateScanner(arguments, options);
        using var report = CreateReport(arguments.GetValue(_format), scanner.Rules, arguments.GetValue(_reveal));
        var summary = new ScanSummary();
        Progress.While(isSafeBesideOutput: report is TextReport, showStatus => ParallelScan.Run(
                targets.Files,
                threads,
                input => FileScan.Run(scanner, content, input, cancellation),
                file =>
                {
                    var inBaseline = known.RemoveFrom(file);
                    summary.Add(file, inBaseline);
                    report.Add(file);
                    showStatus?.Invoke($"{summary.Files} scanned: {file.Path}");
                },
                cancellation
            ));

        report.Finish(summary, cancellation.IsCancellationRequested);
        Screen.Error.Line(summary.ToString());
        cancellation.ThrowIfCancellationRequested();
        known.WriteBaseline();
        return summary.Status;
    }

    private static IReport CreateReport(string? format, IReadOnlyList<CpRule> rules, bool reveal) =>
        format switch
        {
            "jsonl" => new JsonLinesReport(reveal),
            "sarif" => new SarifReport(rules, reveal, isForGitHub: false),
            "sarif-github" => new SarifReport(rules, reveal, isForGitHub: true),
            "html" => new HtmlReport(rules, reveal),
            _ => new TextReport(reveal),
        };
}
