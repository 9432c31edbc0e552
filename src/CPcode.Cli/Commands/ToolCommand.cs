using System.CommandLine;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

/// <summary>
/// A command of the tool. It turns a signal into a token, and expected failures into a message and an exit status.
/// </summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description)
        : base(name, description) => SetAction(Invoke);

    protected abstract ExitStatus Execute(ParseResult arguments, CancellationToken cancellation);

    /// <summary>An argument for one or more paths. The parser would take a mistyped option for one.</summary>
    protected static Argument<string[]> Paths(string description)
    {
        var paths = new Argument<string[]>("PATH") { Description = description, Arity = ArgumentArity.OneOrMore };
        paths.Validators.Add(result =>
        {
            var words = result.Tokens.Select(token => token.Value);
            foreach (
                var path in words.Where(word => word.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(word))
            )
            {
                result.AddError($"There is no option '{path}'.");
            }
        });
        return paths;
    }

    private int Invoke(ParseResult arguments)
    {
        // On SIGTERM the server's host finishes the requests that are under way, however long they take.
        using var signals = new StopSignals(takesSigterm: this is not ServeCommand);
        try
        {
            var status = Execute(arguments, signals.Token);
            Screen.Output.Flush();
            return (int)status;
        }
        catch (OperationCanceledException) when (signals.Token.IsCancellationRequested)
        {
            Screen.Error.Problem("Canceled.");
            return (int)signals.Status;
        }
        catch (Exception failure)
            when (failure
                    is UsageException
                        or CPcode.Scanning.UnusableRuleException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            Screen.Error.Problem(Limits.Reasons.ForTool(failure.Message));
            return (int)ExitStatus.Usage;
        }
        catch (OutOfMemoryException)
        {
            Screen.Error.Problem("The memory ran out, and the work is not complete.");
            return (int)ExitStatus.Incomplete;
        }
    }
}
