using System.CommandLine;
using CPcode.Cli.Queueing;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

internal sealed class WorkerCommand : ToolCommand
{
    private readonly Option<string> _url = new("--queue")
    {
        HelpName = "URL",
        Description = "The address of the NATS server.",
        Required = true,
    };
    private readonly Option<string> _root = new("--root")
    {
        HelpName = "FOLDER",
        Description = "Where this machine has the share. Nothing outside it is read.",
        Required = true,
    };
    private readonly Option<bool> _reveal = new("--reveal")
    {
        Description = "Also works for scans with --reveal, whose values cross the queue unmasked.",
    };
    private readonly RuleOptions _rules;
    private readonly ThreadsOption _threads;
    private readonly ScriptOptions _scripts;

    public WorkerCommand()
        : base("worker", "Scans files for the scans that are started with --queue.")
    {
        Add(_url);
        Add(_root);
        Add(_reveal);
        _rules = new RuleOptions(this);
        _threads = new ThreadsOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        RunAsync(arguments, cancellation).GetAwaiter().GetResult();
        return ExitStatus.Clean;
    }

    private async Task RunAsync(ParseResult arguments, CancellationToken cancellation)
    {
        var share = new Share(arguments.GetRequiredValue(_root));
        var threads = _threads.Read(arguments);
        var output = StandardStream.Error;
        var own = _scripts.ReadSettings(arguments);

        // Making a scanner now shows wrong options at once, and not at the first scan.
        var options = _scripts.Read(arguments, output);
        var scripts = _rules.OpenScripts(arguments);
        var rules = new CpScanner(_rules.Chosen(arguments, scripts), options).Rules;
        var digest = ScanOrder.DigestOf(rules, scripts, options);
        await using var server = await QueueServer.ConnectAsync(arguments.GetRequiredValue(_url), cancellation);
        Screen.Error.Line($"Ready, with {Words.Count(rules.Count, "rule")}.");
        await new QueueWorker(server, share, threads, Prepare).RunAsync(cancellation);

        FileScanner Prepare(ScanOrder order)
        {
            if (order.Rules != digest)
            {
                throw new UsageException("The scan and the worker have other rules, or allow other values.");
            }

            // A long fingerprint gives a value away too.
            var reveals = order.Settings.Reveals || order.Settings.FingerprintDigits > Fingerprint.SarifDigits;
            if (reveals && !arguments.GetValue(_reveal))
            {
                throw new UsageException("The scan asks for values, and the worker was started without --reveal.");
            }

            // A limit that the worker was started with protects its machine, and so comes last.
            var settings = order.Settings with
            {
                Limits = [.. order.Settings.Limits, .. own.Limits],
                Ticks = own.Ticks ?? order.Settings.Ticks,
            };
            var scanner = new CpScanner(rules, _scripts.Read(arguments, settings, output));
            return ScanOrder.IndexesOf(scanner) == order.Indexes
                ? new(scanner, settings)
                : throw new UsageException("The scan and the worker have other indexes. Copy one file to both.");
        }
    }
}
