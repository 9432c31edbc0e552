using System.CommandLine;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Compiler;
using CPcode.Compiler.Formatting;
using CPcode.Compiler.Text;
using CPcode.Files;

namespace CPcode.Cli.Commands;

internal sealed class FormatCommand : ToolCommand
{
    private const string StandardInput = "-";

    private readonly Argument<string[]> _paths = Paths(
        "Scripts, folders of them, or - for standard input. The current folder by default."
    );
    private readonly Option<bool> _check = new("--check")
    {
        Description = "Lists the scripts that would change, and changes none.",
    };

    public FormatCommand()
        : base("fmt", "Gives scripts the standard layout.")
    {
        _paths.Arity = ArgumentArity.ZeroOrMore;
        Add(_paths);
        Add(_check);
    }

    private enum Outcome
    {
        Unchanged,
        Changed,
        Failed,
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var paths = arguments.GetValue(_paths) is { Length: > 0 } given ? given : ["."];
        var onlyChecks = arguments.GetValue(_check);
        var outcomes = paths switch
        {
            [StandardInput] => [FormatStandardInput(onlyChecks)],
            _ when paths.Contains(StandardInput) => throw new UsageException("Give either - or paths, not both."),
            _ => FormatFiles(paths, onlyChecks, cancellation),
        };
        if (outcomes.Contains(Outcome.Failed))
        {
            return ExitStatus.Usage;
        }

        return onlyChecks && outcomes.Contains(Outcome.Changed) ? ExitStatus.Found : ExitStatus.Clean;
    }

    private static Outcome FormatStandardInput(bool onlyChecks)
    {
        using var input = new MemoryStream();
        Console.OpenStandardInput().CopyTo(input);
        var original = input.ToArray();
        if (Format(StandardInput, original) is not { } formatted)
        {
            return Outcome.Failed;
        }

        var changes = !formatted.SequenceEqual(original);
        if (!onlyChecks)
        {
            var output = StandardStream.Output;
            output.Write(formatted);
        }
        else if (changes)
        {
            Screen.Output.Line(StandardInput);
        }

        return changes ? Outcome.Changed : Outcome.Unchanged;
    }

    private static List<Outcome> FormatFiles(string[] paths, bool onlyChecks, CancellationToken cancellation)
    {
        var outcomes = new List<Outcome>();
        foreach (var path in ScriptProgram.Expand(paths).Where(path => !Compiler.Text.Paths.IsValues(path)))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                outcomes.Add(FormatFile(path, onlyChecks));
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                Refuse(ScriptProgram.Display(path), failure.Message);
                outcomes.Add(Outcome.Failed);
            }
        }

        var changed = outcomes.Count(outcome => outcome == Outcome.Changed);
        var verb = onlyChecks ? "would change" : "changed";
        Screen.Error.Line($"{Words.Count(outcomes.Count, "script")}: {changed} {verb}");
        return outcomes;
    }

    private static Outcome FormatFile(string path, bool onlyChecks)
    {
        var original = ScriptFile.ReadBytes(path);
        var formatted = Format(ScriptProgram.Display(path), original);
        if (formatted is null)
        {
            return Outcome.Failed;
        }

        if (formatted.SequenceEqual(original))
        {
            return Outcome.Unchanged;
        }

        if (!onlyChecks)
        {
            AtomicFile.Replace(path, formatted);
        }

        Screen.Output.Line(ScriptProgram.Display(path));
        return Outcome.Changed;
    }

    /// <summary>The formatted bytes, or null after saying why there are none.</summary>
    private static byte[]? Format(string name, byte[] original)
    {
        if (EncodedText.Decode(original) is not { } script)
        {
            Refuse(name, "Some of its bytes are not valid in its encoding, and would be lost. Save it as UTF-8.");
            return null;
        }

        var file = new SourceFile(name, script.Text);
        if (Formatter.Format(file) is { } formatted)
        {
            return (script with { Text = formatted }).Encode();
        }

        var errors = Stages.Parse(file).Diagnostics.Where(diagnostic => diagnostic.IsError).ToList();
        errors.ForEach(error => DiagnosticPrinter.Print(error, file, name, Screen.Error));
        Refuse(
            name,
            errors.Count > 0 ? "It has syntax errors." : "Its meaning would change, which is a bug in the formatter."
        );
        return null;
    }

    private static void Refuse(string name, string reason) =>
        Screen.Error.Problem($"'{name}' was not formatted. {reason}");
}
