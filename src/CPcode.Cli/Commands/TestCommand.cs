using System.CommandLine;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Compiler.Binding;
using CPcode.Examples;

namespace CPcode.Cli.Commands;

internal sealed class TestCommand : ToolCommand
{
    private static readonly ExampleFailure NoRule = new("this script is no rule, so nothing can scan its example");

    private readonly Argument<string[]> _paths = Paths("Scripts, or folders of them.");
    private readonly Option<bool> _coverage = new("--coverage")
    {
        Description = "Lists the lines that no example reached.",
    };
    private readonly ScriptOptions _scripts;

    public TestCommand()
        : base("test", "Runs the @match and @nomatch examples of rules.")
    {
        Add(_paths);
        Add(_coverage);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var options = _scripts.Read(arguments, StandardStream.Error);
        var content = new ContentSettings(_scripts.ReadLimits(arguments), legacyEncoding: null);
        var trace = arguments.GetValue(_coverage) ? new StatementTrace() : null;
        var program = ScriptProgram
            .Open(arguments.GetRequiredValue(_paths), trace is null ? EmitMode.Tool : EmitMode.Traced)
            .Checked();
        var rules = (trace?.Load(program) ?? new LoadedProgram(program))
            .RulesOf(program.Requested)
            .ToDictionary(entry => entry.Scope.Scope, entry => entry.Rule);
        var (passed, failed) = (0, 0);
        foreach (var scope in program.Requested.Select(model => model.Scope))
        {
            var scanner = rules.TryGetValue(scope, out var rule) ? new CpScanner([rule], options) : null;
            var script = new ScriptLocation(scope.File.Path, program.Layout.RootOf(scope.File.Path));
            var examples = RuleExample.In(script, scope.File.Text).ToList();
            if (rule is not null && examples.Count == 0)
            {
                Screen.Error.Line($"The rule '{rule.Name}' has no examples.");
            }

            foreach (var example in examples)
            {
                var failure = scanner is null ? NoRule : example.Run(scanner, content.Read, cancellation);
                if (failure is null)
                {
                    passed++;
                    continue;
                }

                failed++;
                Screen.Output.Line(
                    new($"{ScriptProgram.Display(scope.File.Path)}:{example.Line}: ", Tone.Strong),
                    new(Reasons.ForTool(failure.Reason), Tone.Bad),
                    $": {example.Written}"
                );
            }
        }

        if (trace is not null)
        {
            foreach (var model in program.Requested)
            {
                PrintCoverage(model.Scope, trace);
            }
        }

        Screen.Output.Line($"{passed} passed, {failed} failed");
        return failed > 0 ? ExitStatus.Found : ExitStatus.Clean;
    }

    /// <summary>A line counts as reached once every statement that starts in it has run.</summary>
    private static void PrintCoverage(BoundScope scope, StatementTrace trace)
    {
        var lines = trace.StatementsOf(scope).GroupBy(entry => entry.Statement.Line).OrderBy(line => line.Key).ToList();
        var missed = lines.FindAll(line => line.Any(entry => !entry.IsReached));
        foreach (var statement in missed.Select(line => line.First().Statement))
        {
            Screen.Output.Line(
                new($"{statement.Place}: ", Tone.Strong),
                new("not reached", Tone.Warning),
                $": {statement.Text}"
            );
        }

        Screen.Output.Line(
            $"{ScriptProgram.Display(scope.File.Path)}: {lines.Count - missed.Count} of {Words.Count(lines.Count, "line")} reached"
        );
    }
}
