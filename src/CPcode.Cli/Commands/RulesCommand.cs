using System.CommandLine;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

internal sealed class RulesCommand : ToolCommand
{
    private readonly RuleOptions _rules;

    public RulesCommand()
        : base("rules", "Lists the ready rules, or your own.") => _rules = new RuleOptions(this);

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var rules = _rules.Available(arguments, _rules.OpenScripts(arguments));
        var width = rules.Max(chosen => chosen.Rule.Name.Length);
        foreach (var (rule, isOptIn) in rules.OrderBy(chosen => chosen.Rule.Name, StringComparer.Ordinal))
        {
            Screen.Output.Line(
                new(rule.Name.PadRight(width + 2), Tone.Strong),
                new($"{Words.Of(rule.Severity), -10}", Tones.Of(rule.Severity)),
                (isOptIn ? "(opt-in) " : "") + rule.Description
            );
        }

        return ExitStatus.Clean;
    }
}
