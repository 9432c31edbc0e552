using System.CommandLine;
using CPcode.Cli.Scanning;
using CPcode.Cli.Serving;

namespace CPcode.Cli.Commands;

internal sealed class ServeCommand : ToolCommand
{
    private readonly RuleOptions _rules;
    private readonly ListenerOptions _listeners;
    private readonly PolicyOptions _policy;
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public ServeCommand()
        : base("serve", "Enforces rules as an HTTP API, an ICAP service and a milter.")
    {
        _rules = new RuleOptions(this);
        _listeners = new ListenerOptions(this);
        _policy = new PolicyOptions(this);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var listeners = _listeners.Read(arguments);
        var limits = _scripts.ReadLimits(arguments);
        var options = _scripts.Read(arguments, Console.OpenStandardError());
        var content = new ContentSettings(limits, _encoding.Read(arguments)).ToOptions();
        var watcher = new ScriptWatcher(_rules.ScriptPaths(arguments), scripts =>
            _policy.Read(arguments, limits, new CpScanner(_rules.Chosen(arguments, scripts), options))
        );
        ServerHost.RunAsync(listeners, watcher, content).GetAwaiter().GetResult();
        return ExitStatus.Clean;
    }
}
