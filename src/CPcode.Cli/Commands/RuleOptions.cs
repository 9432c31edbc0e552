using System.CommandLine;
using System.Reflection;
using System.Security.Cryptography;
using CPcode.Cli.Scripts;
using CPcode.Cli.Selection;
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

        if (ScriptPaths(arguments) is { Count: > 0 } paths)
        {
            var own = Compile(paths, trace);
            rules.RemoveAll(ready => IsReplaced(ready.Rule, own));
            rules.AddRange(own);
        }

        var names = (arguments.GetValue(_only) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .ToList();
        return names.Count == 0 ? rules : Choose(rules, names);
    }

    public CpScanner CreateScanner(ParseResult arguments, CpScannerOptions options, StatementTrace? trace = null) =>
        new(Chosen(arguments, trace), options);

    /// <summary>The rules that are to run.</summary>
    public List<CpRule> Chosen(ParseResult arguments, StatementTrace? trace = null)
    {
        var rules = Available(arguments, trace)
            .Where(chosen => !chosen.IsOptIn || arguments.GetValue(_all))
            .Select(chosen => chosen.Rule)
            .ToList();
        return rules.Count > 0
            ? rules
            : throw new UsageException("All these rules are opt-in. Add --all, or name some with --only.");
    }

    /// <summary>Is the same on two machines just if they would find the same: with one version of the tool, and the same scripts wherever they lie.</summary>
    public string DigestOf(ParseResult arguments, IReadOnlyList<CpRule> rules)
    {
        var version = typeof(RuleOptions)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion;
        var files = ScriptPaths(arguments) is { Count: > 0 } paths
            ? ScriptProgram.Open(paths).SourcePaths.Distinct()
            : [];
        var contents = files.Select(path =>
            $"{Path.GetFileName(path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}"
        );
        return Fingerprint.Hash(
            string.Join('\n', [version, .. rules.Select(rule => rule.Name), .. contents.Order(StringComparer.Ordinal)])
        );
    }

    private static List<ChosenRule> Compile(List<string> paths, StatementTrace? trace)
    {
        var program = ScriptProgram.Open(paths, trace is null ? EmitMode.Tool : EmitMode.Traced).Checked();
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

    /// <summary>A user's rule may have had the name first, unless the ready rule was there in release 1.0.</summary>
    private static bool IsReplaced(CpRule ready, List<ChosenRule> own)
    {
        var namesake = own.Find(chosen => chosen.HasName(ready.Name));
        return namesake is not null && ready.Tags.Contains("1.0")
            ? throw new UsageException(
                $"Your rule '{namesake.Rule.Name}' has the name of a ready rule. Give it another DLP_NAME."
            )
            : namesake is not null;
    }

    /// <summary>A name turns an opt-in rule on, and a tag does not.</summary>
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
        return
        [
            .. rules
                .Where(chosen => kept.Contains(chosen.Rule))
                .Select(chosen => namesOrTags.Exists(chosen.HasName) ? chosen with { IsOptIn = false } : chosen),
        ];
    }
}

internal sealed record ChosenRule(CpRule Rule, bool IsOptIn)
{
    public static ChosenRule Of((ScopeModel Scope, CpRule Rule) compiled) =>
        new(compiled.Rule, compiled.Scope.Rule!.IsOptIn);

    public bool HasName(string name) => Rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
