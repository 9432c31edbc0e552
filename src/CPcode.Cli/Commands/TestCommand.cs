using System.CommandLine;
using CPcode.Cli.Limits;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Compiler.Rules;

namespace CPcode.Cli.Commands;

internal sealed class TestCommand : ToolCommand
{
    private readonly Argument<string[]> _paths = Paths("Scripts, or folders of them.");
    private readonly ScriptOptions _scripts;

    public TestCommand()
        : base("test", "Runs the @match and @nomatch examples of rules.")
    {
        Add(_paths);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var options = _scripts.Read(arguments, Console.OpenStandardError());
        var program = ScriptProgram.Open(arguments.GetRequiredValue(_paths)).Checked();
        var rules = new LoadedProgram(program)
            .RequestedRules()
            .ToDictionary(entry => entry.Scope.Scope, entry => entry.Rule);
        var (passed, failed) = (0, 0);
        foreach (var scope in program.Requested.Select(model => model.Scope))
        {
            var scanner = rules.TryGetValue(scope, out var rule) ? new CpScanner([rule], options) : null;
            var examples = RuleExample.In(scope.Tree).ToList();
            if (rule is not null && examples.Count == 0)
            {
                Screen.Error.Line($"The rule '{rule.Name}' has no examples.");
            }

            foreach (var example in examples)
            {
                if (Failure(example, scanner?.Scan(example.Bytes, cancellation)) is not { } failure)
                {
                    passed++;
                    continue;
                }

                failed++;
                Screen.Output.Line(
                    new(
                        $"{ScriptProgram.Display(scope.File.Path)}:{scope.File.LineAt(example.Span.Start)}: ",
                        Tone.Strong
                    ),
                    new(failure, Tone.Bad),
                    $": {example.Written}"
                );
            }
        }

        Screen.Output.Line($"{passed} passed, {failed} failed");
        return failed > 0 ? ExitStatus.Found : ExitStatus.Clean;
    }

    private static string? Failure(RuleExample example, CpScanResult? result) =>
        result switch
        {
            null => "this script is no rule, so nothing can scan its example",
            { Problems: [var problem, ..] } => $"incomplete ({Reasons.ForTool(problem.Reason)})",
            { IsClean: true } when example.ShouldMatch => "should match, but did not",
            { IsClean: false } when !example.ShouldMatch => "should not match, but did",
            _ => null,
        };
}
