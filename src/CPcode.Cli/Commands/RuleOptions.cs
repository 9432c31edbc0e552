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
        HelpName = "NAME_OR_TAG,...",
        Description = "Only the rules of these names or tags.",
    };
    private readonly Option<bool> _all = new("--all") { Description = "Adds the opt-in rules." };

    public RuleOptions(Command command)
    {
        command.Add(_rules);
        command.Add(_only);
        command.Add(_all);
    }

    public List<string> ScriptPaths(ParseResult arguments) =>
        [.. (arguments.GetValue(_rules) ?? []).Where(source => source != ReadyRulesName)];

    /// <summary>The scripts that <c>--rules</c> names, if it names any.</summary>
    public ScriptProgram? OpenScripts(ParseResult arguments, EmitMode mode = EmitMode.Tool) =>
        ScriptPaths(arguments) is { Count: > 0 } paths ? ScriptProgram.OpenRules(paths, mode) : null;

    /// <summary>Every rule that <c>--rules</c> and <c>--only</c> name, opt-in or not.</summary>
    public List<ChosenRule> Available(ParseResult arguments, ScriptProgram? scripts, StatementTrace? trace = null)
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

        if (scripts is not null)
        {
            var own = Load(scripts, ScriptPaths(arguments), trace);
            rules.RemoveAll(ready => own.Exists(chosen => chosen.HasName(ready.Rule.Name)));
            rules.AddRange(own);
        }

        var names = (arguments.GetValue(_only) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .ToList();
        return names.Count == 0 ? rules : Choose(rules, names);
    }

    public CpScanner CreateScanner(ParseResult arguments, CpScannerOptions options, StatementTrace? trace = null)
    {
        var scripts = OpenScripts(arguments, trace is null ? EmitMode.Tool : EmitMode.Traced);
        return new(Chosen(arguments, scripts, trace), options);
    }

    /// <summary>The rules that are to run.</summary>
    public List<CpRule> Chosen(ParseResult arguments, ScriptProgram? scripts, StatementTrace? trace = null)
    {
        var rules = Available(arguments, scripts, trace)
            .Where(chosen => !chosen.IsOptIn || arguments.GetValue(_all))
            .Select(chosen => chosen.Rule)
            .ToList();
        return rules.Count > 0
            ? rules
            : throw new UsageException("All these rules are opt-in. Add --all, or name some with --only.");
    }

    private static List<ChosenRule> Load(ScriptProgram scripts, List<string> paths, StatementTrace? trace)
    {
        var program = scripts.Checked();
        var rules = (trace?.Load(program) ?? new LoadedProgram(program))
            .RulesOf(program.Requested)
            .Select(ChosenRule.Of)
            .ToList();
        return rules.Count > 0
            ? rules
            : throw new UsageException(
                $"There is no rule in {string.Join(", ", paths)}. A rule has DLP_PATTERNS, DLP_KEYWORDS or 'func run'."
            );
    }

    /// <summary>
    /// A name turns an opt-in rule on. A tag does so only if it has no other rules, as <c>people</c> has none.
    /// </summary>
    private static List<ChosenRule> Choose(List<ChosenRule> rules, List<string> namesOrTags)
    {
        var all = rules.ConvertAll(chosen => chosen.Rule);
        if (namesOrTags.Find(word => CpRuleSelection.Meant(all, word).Count == 0) is { } unknown)
        {
            var meant = Spelling.Closest(unknown, all.SelectMany(rule => rule.Tags.Prepend(rule.Name)));
            var advice = meant is null ? "'cpcode rules' lists them." : $"Did you mean '{meant}'?";
            throw new UsageException($"There is no rule '{unknown}'. {advice}");
        }

        var kept = all.Only(namesOrTags);
        var defaults = rules.Where(chosen => !chosen.IsOptIn).Select(chosen => chosen.Rule).ToHashSet();
        var turnedOn = all.Only(namesOrTags.Where(word => !defaults.Overlaps(all.Only(word))));
        return
        [
            .. rules
                .Where(chosen => kept.Contains(chosen.Rule))
                .Select(chosen => turnedOn.Contains(chosen.Rule) ? chosen with { IsOptIn = false } : chosen),
        ];
    }
}

internal sealed record ChosenRule(CpRule Rule, bool IsOptIn)
{
    public static ChosenRule Of((ScopeModel Scope, CpRule Rule) compiled) =>
        new(compiled.Rule, compiled.Scope.Rule!.IsOptIn);

    public bool HasName(string name) => Rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
