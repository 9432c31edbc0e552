using System.CommandLine;
using System.Runtime.InteropServices;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

/// <summary>A command of the tool. It turns Ctrl+C into a token, and expected failures into a message and an exit status.</summary>
internal abstract class ToolCommand : Command
{
    // A read from a terminal or a stalled pipe cannot be canceled.
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(2);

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
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
            _ = Task.Delay(GracePeriod)
                .ContinueWith(_ => Environment.Exit((int)ExitStatus.Canceled), TaskScheduler.Default);
        });

        try
        {
            return (int)Execute(arguments, stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            Screen.Error.Problem("Canceled.");
            return (int)ExitStatus.Canceled;
        }
        catch (Exception failure) when (failure is UsageException or IOException or UnauthorizedAccessException)
        {
            Screen.Error.Problem(failure.Message);
            return (int)ExitStatus.Usage;
        }
        catch (OutOfMemoryException)
        {
            Screen.Error.Problem("The memory ran out, and the work is not complete.");
            return (int)ExitStatus.Incomplete;
        }
        finally
        {
            Screen.Output.Flush();
        }
    }
}
