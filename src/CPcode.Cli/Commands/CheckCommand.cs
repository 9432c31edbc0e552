using System.CommandLine;
using CPcode.Analyzers;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Compiler.Diagnostics;

namespace CPcode.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string[]> _paths = Paths("Scripts, or folders of them.");
    private readonly Option<bool> _portable = new("--portable")
    {
        Description = "Also warns of extensions that may fail on a Check Point gateway.",
    };

    public CheckCommand()
        : base("check", "Shows the errors, warnings and suggestions in scripts.")
    {
        Add(_paths);
        Add(_portable);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var program = ScriptProgram.Open(arguments.GetRequiredValue(_paths));
        var linter = new Linter(program.Compilation.Program, arguments.GetValue(_portable));
        var diagnostics = program.Compilation.Diagnostics.Concat(program.Requested.SelectMany(linter.Lint)).ToList();
        program.Print(diagnostics, Screen.Output);

        var errors = diagnostics.Count(found => found.IsError);
        var warnings = diagnostics.Count(found => found.Kind.Severity == Severity.Warning);
        Screen.Error.Line(
            $"{Words.Count(program.Requested.Count, "script")}: {Words.Count(errors, "error")}, {Words.Count(warnings, "warning")}"
        );
        return errors > 0 ? ExitStatus.Found : ExitStatus.Clean;
    }
}
