using System.CommandLine;
using CPcode.Cli.Scripts;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Linking;
using CPcode.Rules;

namespace CPcode.Cli.Commands;

/// <summary>The options that choose rules.</summary>
internal sealed class RuleOptions
{
    private const string ReadyRulesName = "builtin";

    private readonly Option<string[]> _rules = new("--rules")
    {
        HelpName = "PATH",
        Description =
            "A script or a folder of them, in place of the ready rules. May be repeated; 'builtin' adds the ready rules back.",
    };

    private readonly Option<string[]> _only = new("--only")
    {
        HelpName = "NAME,...",
        Description = "Only the rules of these names.",
    };
    private readonly Option<bool> _all = new("--all") { Description = "Adds the opt-in rules." };

    public RuleOptions(Command command)
    {
        command.Add(_rules);
        command.Add(_only);
        command.Add(_all);
    }

    /// <summary>Every rule that <c>--rules</c> and <c>--only</c> name, opt-in or not.</summary>
    public List<ChosenRule> Available(ParseResult arguments, StatementTrace? trace = null)
    {
        var sources = arguments.GetValue(_rules) is { Length: > 0 } given ? given : [ReadyRulesName];
        var rules = new List<ChosenRule>();
        if (sources.Contains(ReadyRulesName))
        {
            rules.AddRange(
                trace?.LoadReadyRules().Select(ChosenRule.Of)
                    ?? ReadyRules.All.Select(rule => new ChosenRule(rule, !ReadyRules.Default.Contains(rule)))
            );
        }

        if (sources.Where(source => source != ReadyRulesName).ToList() is { Count: > 0 } paths)
        {
            rules.AddRange(Compile(paths, rules, trace));
        }

        var names = (arguments.GetValue(_only) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .ToList();
        return names.Count == 0
            ? rules
            :
            [
                .. names
                    .Select(name => Find(name, rules) with { IsOptIn = false })
                    .Distinct()
                    .OrderBy(chosen => rules.FindIndex(known => known.Rule == chosen.Rule)),
            ];
    }

    public CpScanner CreateScanner(ParseResult arguments, CpScannerOptions options, StatementTrace? trace = null)
    {
        var rules = Available(arguments, trace)
            .Where(chosen => !chosen.IsOptIn || arguments.GetValue(_all))
            .Select(chosen => chosen.Rule)
            .ToList();
        return rules.Count > 0
            ? new CpScanner(rules, options)
            : throw new UsageException("All these rules are opt-in. Add --all, or name some with --only.");
    }

    private static List<ChosenRule> Compile(List<string> paths, List<ChosenRule> ready, StatementTrace? trace)
    {
        var program = ScriptProgram.Open(paths, trace is null ? EmitMode.Tool : EmitMode.Traced).Checked();
        var rules = (trace?.Load(program) ?? new LoadedProgram(program))
            .RulesOf(program.Requested)
            .Select(ChosenRule.Of)
            .ToList();
        if (
            rules.Find(own =>
                ready.Exists(chosen => chosen.Rule.Name.Equals(own.Rule.Name, StringComparison.OrdinalIgnoreCase))
            ) is
            { } clash
        )
        {
            throw new UsageException(
                $"Your rule '{clash.Rule.Name}' has the name of a ready rule. Give it another DLP_NAME."
            );
        }

        return rules.Count > 0
            ? rules
            : throw new UsageException(
                $"There is no rule in {string.Join(", ", paths)}. A rule has DLP_PATTERNS, DLP_KEYWORDS or 'func run'."
            );
    }

    private static ChosenRule Find(string name, List<ChosenRule> rules) =>
        rules.Find(chosen => chosen.Rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw UnknownRule(name, rules);

    private static UsageException UnknownRule(string name, List<ChosenRule> rules) =>
        new(
            $"There is no rule '{name}'. "
                + (
                    Spelling.Closest(name, rules.Select(chosen => chosen.Rule.Name)) is { } meant
                        ? $"Did you mean '{meant}'?"
                        : "'cpcode rules' lists them."
                )
        );
}

internal sealed record ChosenRule(CpRule Rule, bool IsOptIn)
{
    public static ChosenRule Of((ScopeModel Scope, CpRule Rule) compiled) =>
        new(compiled.Rule, compiled.Scope.Rule!.IsOptIn);
}
