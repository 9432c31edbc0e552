using System.CommandLine;
using CPcode.Cli.Running;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

internal sealed class RunCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A script." };

    private readonly Option<string[]> _call = new("--call")
    {
        HelpName = "NAME [ARG...]",
        Description = "The function to call, in place of 'run', and its arguments.",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> _message = new("--message")
    {
        HelpName = "FILE",
        Description = "A mail or other file for the script's global: variables.",
    };
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public RunCommand()
        : base("run", "Runs a script, and shows its result, its verdict and the ticks that it used.")
    {
        Add(_file);
        Add(_call);
        Add(_message);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        using var output = new WatchedOutput(StandardStream.Output);
        var options = _scripts.Read(arguments, output);
        var settings = new ContentSettings(_scripts.ReadLimits(arguments), _encoding.Read(arguments));
        var message = arguments.GetValue(_message);
        using var content = message is null ? null : ScanTarget.OpenFile(message);
        var call = ScriptCall.Prepare(arguments.GetRequiredValue(_file), arguments.GetValue(_call) ?? []);
        SayIfIdle(call, hasMessage: content is not null);
        var runner = new ScriptRunner(call, options);

        var isComplete = true;
        var outcomes = content is null
            ? [runner.Run(cancellation)]
            : settings.Read(content).Select(mail => runner.Run(mail, cancellation));
        foreach (var outcome in outcomes)
        {
            cancellation.ThrowIfCancellationRequested();

            // What a script writes stays exact, so that it can be piped or compared.
            outcome.Print(output.HasBeenWritten ? Screen.Error : Screen.Output);
            isComplete &= outcome.Problems.Count == 0;
        }

        return isComplete ? ExitStatus.Clean : ExitStatus.Incomplete;
    }

    private static void SayIfIdle(ScriptCall call, bool hasMessage)
    {
        if (call.Invoke is not null || (call.Rule is not null && hasMessage))
        {
            return;
        }

        var functions =
            call.Functions.Count > 0
                ? $" Name one of its functions with --call: {string.Join(", ", call.Functions)}."
                : "";
        if (hasMessage)
        {
            throw new UsageException(
                $"Nothing would look at the message: the script has no 'func run', no patterns and no keywords.{functions}"
            );
        }

        if (call.Rule is not null)
        {
            Screen.Error.Line(
                "Only the initializer runs, since the rule has nothing to search. Give it a file with --message."
            );
        }
        else if (functions.Length > 0)
        {
            Screen.Error.Line($"Only the initializer runs, since the script has no 'func run'.{functions}");
        }
    }
}
