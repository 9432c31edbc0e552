using System.CommandLine;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;

namespace CPcode.Cli.Commands;

internal sealed class TestCommand : ToolCommand
{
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
        var options = _scripts.Read(arguments, Console.OpenStandardError());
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
            var examples = RuleExample.In(scope.Tree).ToList();
            if (rule is not null && examples.Count == 0)
            {
                Screen.Error.Line($"The rule '{rule.Name}' has no examples.");
            }

            foreach (var example in examples)
            {
                if (Try(example, scope, scanner) is not { } failure)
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

        if (trace is not null)
        {
            foreach (var model in program.Requested)
            {
                PrintCoverage(model.Scope, trace);
            }
        }

        Screen.Output.Line($"{passed} passed, {failed} failed");
        return failed > 0 ? ExitStatus.Found : ExitStatus.Clean;

        string? Try(RuleExample example, BoundScope scope, CpScanner? scanner)
        {
            if (scanner is null)
            {
                return "this script is no rule, so nothing can scan its example";
            }

            if (!example.IsFile)
            {
                return Failure(example, [scanner.Scan(example.Bytes, cancellation)]);
            }

            var root = program.Layout.RootOf(scope.File.Path);
            if (DataFileFinder.Locate(example.Written, scope, root) is not { } path)
            {
                return "there is no such file in the script's project";
            }

            using var file = new MemoryStream(ScriptFile.ReadBytes(path));
            return Failure(example, [.. content.Read(file).Select(message => scanner.Scan(message, cancellation))]);
        }
    }

    /// <summary>A file of several messages matches if one of them does.</summary>
    private static string? Failure(RuleExample example, List<CpScanResult> results)
    {
        if (results.SelectMany(result => result.Problems).FirstOrDefault() is { } problem)
        {
            return $"incomplete ({Reasons.ForTool(problem.Reason)})";
        }

        return (example.ShouldMatch, results.TrueForAll(result => result.IsClean)) switch
        {
            (true, true) => "should match, but did not",
            (false, false) => "should not match, but did",
            _ => null,
        };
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
