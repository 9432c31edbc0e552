using System.CommandLine;
using CPcode.Cli.Queueing;
using CPcode.Cli.Reports;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

internal sealed class ScanCommand : ToolCommand
{
    private readonly Argument<string[]> _paths = Paths("Files, folders, or - for standard input.");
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
    private readonly Option<bool> _setAside = new("--set-aside")
    {
        Description =
            "Also reports the hits that a label set aside, such as a card's number that is called an order's.",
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
    private readonly ThreadsOption _threads;
    private readonly QueueOptions _queue;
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
        _threads = new ThreadsOption(this);
        _queue = new QueueOptions(this);
        Add(_format.AcceptOnlyFromAmong("text", "jsonl", "sarif", "sarif-github", "html"));
        Add(_reveal);
        _targets = new TargetOptions(this);
        Add(_minConfidence);
        Add(_setAside);
        Add(_allowComments);
        Add(_baseline);
        Add(_writeBaseline);
        _pictures = new PicturesOption(this);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var paths = arguments.GetValue(_paths) ?? [];
        var threads = _threads.Read(arguments);
        var settings = ReadSettings(arguments);

        // A rule's echo must not end up inside the report.
        var options = _scripts.Read(arguments, settings, StandardStream.Error);
        using var targets = _targets.Read(arguments, paths);
        var root = _queue.ReadRoot(arguments, paths, settings);
        var known = new KnownFindings(arguments.GetValue(_baseline), arguments.GetValue(_writeBaseline));
        var scripts = _rules.OpenScripts(arguments);
        var rules = _rules.Chosen(arguments, scripts);
        var summary = new ScanSummary();
        var scanner = new Lazy<CpScanner>(() => new(rules, options, cancellation));
        if (root is null)
        {
            ReportLocal(new FileScanner(scanner.Value, settings));
        }
        else
        {
            var order = new ScanOrder(ScanOrder.OwnVersion, ScanOrder.DigestOf(rules, scripts, options), settings)
            {
                Indexes = scripts is null ? "" : ScanOrder.IndexesOf(scanner.Value),
            };
            var judge = new ShareJudge(root, MaskScanned);
            _queue.RunAsync(arguments, order, judge, ReportQueued, cancellation).GetAwaiter().GetResult();
        }

        cancellation.ThrowIfCancellationRequested();
        known.WriteBaseline();
        return summary.Status;

        void ReportLocal(FileScanner files)
        {
            FileScan Scan(ScanTarget target) => files.Scan(target, cancellation);
            Report(
                (deliver, showStatus) =>
                {
                    files.OnPicture = showStatus is null ? null : place => showStatus($"reading the picture {place}");
                    ParallelScan.Run(targets.Files, threads, Scan, deliver, cancellation);
                },
                () => ""
            );
        }

        // The head of a report comes before its findings, so any rule may yet match.
        string MaskScanned(string path) =>
            settings.Reveals
                ? path
                : new PlaceMask(scanner.Value, rules.Select(rule => rule.Name).ToHashSet()).Path(path);

        void ReportQueued(QueuedScan scan) =>
            Report((deliver, _) => scan.Run(Batches.Of(targets.Files, root), deliver), () => $" of {scan.Queued}");

        void Report(Action<Action<FileScan>, Action<string>?> scan, Func<string> describeTotal)
        {
            using var report = CreateReport(
                arguments.GetValue(_format),
                rules,
                settings,
                _targets.Describe(arguments, paths).Select(MaskScanned)
            );
            Progress.While(isSafeBesideOutput: report is TextReport, showStatus => scan(
                    file =>
                    {
                        summary.Add(file, inBaseline: known.RemoveFrom(file));
                        var shown =
                            file.MaskedPath is { } masked && !settings.Reveals ? file with { Path = masked } : file;
                        report.Add(shown);
                        showStatus?.Invoke($"{summary.Files}{describeTotal()} scanned: {shown.Path}");
                    },
                    showStatus
                ));
            report.Finish(summary, cancellation.IsCancellationRequested);
            Screen.Error.Line(summary.ToString());
        }
    }

    private static IReport CreateReport(
        string? format,
        IReadOnlyList<CpRule> rules,
        ScanSettings settings,
        IEnumerable<string> scanned
    ) =>
        format switch
        {
            "jsonl" => new JsonLinesReport(),
            "sarif" => new SarifReport(rules, isForGitHub: false),
            "sarif-github" => new SarifReport(rules, isForGitHub: true),
            "html" => new HtmlReport(rules, settings, scanned),
            _ => new TextReport(),
        };

    private ScanSettings ReadSettings(ParseResult arguments) =>
        _scripts.ReadSettings(arguments) with
        {
            CodePage = _encoding.Read(arguments)?.WebName,
            MinConfidence = arguments.GetValue(_minConfidence),
            ReportsSetAside = arguments.GetValue(_setAside),
            Pictures = _pictures.Read(arguments),
            HonorsAllowComments = arguments.GetValue(_allowComments),
            Reveals = arguments.GetValue(_reveal),
            FingerprintDigits = FingerprintDigitsFor(arguments),
        };

    private int FingerprintDigitsFor(ParseResult arguments)
    {
        if (_targets.UsesGit(arguments))
        {
            return Fingerprint.AllDigits;
        }

        if ((arguments.GetValue(_baseline) ?? arguments.GetValue(_writeBaseline)) is not null)
        {
            return Fingerprint.BaselineDigits;
        }

        return arguments.GetValue(_format) is "sarif" or "sarif-github" ? Fingerprint.SarifDigits : 0;
    }
}
