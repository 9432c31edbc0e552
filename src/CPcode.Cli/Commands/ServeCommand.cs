using System.CommandLine;
using CPcode.Cli.Scanning;
using CPcode.Cli.Serving;
using CPcode.Cli.Terminal;
using CPcode.Extensions;

namespace CPcode.Cli.Commands;

internal sealed class ServeCommand : ToolCommand
{
    private readonly Option<string?> _settingsFile = new("--settings")
    {
        HelpName = "FILE",
        Description = "A JSON file with further options, and with Kestrel's settings for TLS. SIGHUP reads it again.",
    };
    private readonly Option<string?> _logFormat = new("--log-format")
    {
        Description = "How decisions are written to standard output. The default is text.",
    };
    private readonly RuleOptions _rules;
    private readonly ListenerOptions _listeners;
    private readonly PolicyOptions _policy;
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public ServeCommand()
        : base("serve", "Enforces rules as an HTTP API, an ICAP service and a milter.")
    {
        _rules = new RuleOptions(this);
        Add(_settingsFile);
        Add(_logFormat.AcceptOnlyFromAmong("text", "json"));
        _listeners = new ListenerOptions(this);
        _policy = new PolicyOptions(this);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        ServerHost.RunAsync(metrics => ReadSettings(arguments, metrics)).GetAwaiter().GetResult();
        return ExitStatus.Clean;
    }

    private ServerSettings ReadSettings(ParseResult commandLine, Metrics metrics)
    {
        var file = new SettingsFile(commandLine.GetValue(_settingsFile));
        var arguments = file.AddTo(commandLine, except: _settingsFile);
        var listeners = _listeners.Read(arguments, file.Urls);
        var limits = _scripts.ReadLimits(arguments);
        var options = _scripts.Read(arguments, StandardStream.Error);
        options.OnFlagged = metrics.Count;
        return new(
            listeners,
            file.Kestrel,
            LogsJson: arguments.GetValue(_logFormat) == "json",
            new ContentSettings(limits, _encoding.Read(arguments)).ToOptions(),
            new(_rules.ScriptPaths(arguments), options.ScriptOptions.Grants.Folder, scripts =>
                _policy.Read(arguments, limits, new CpScanner(_rules.Chosen(arguments, scripts), options))
            )
        );
    }
}
