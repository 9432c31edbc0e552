using System.CommandLine;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Commands;

internal sealed class RulesCommand : ToolCommand
{
    private readonly RuleOptions _rules;

    private readonly Option<bool> _tags = new("--tags")
    {
        Description = "Lists the tags instead, with how many rules each has. --only TAG then lists those rules.",
    };

    public RulesCommand()
        : base("rules", "Lists the ready rules, or your own.")
    {
        _rules = new RuleOptions(this);
        Add(_tags);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var rules = _rules.Available(arguments, _rules.OpenScripts(arguments));
        if (arguments.GetValue(_tags))
        {
            ListTags(rules);
        }
        else
        {
            ListRules(rules);
        }

        return ExitStatus.Clean;
    }

    private static void ListTags(List<ChosenRule> rules)
    {
        var counts = rules.SelectMany(chosen => chosen.Rule.Tags).CountBy(tag => tag, StringComparer.OrdinalIgnoreCase);
        foreach (
            var (tag, count) in counts
                .OrderByDescending(pair => pair.Value)
                .ThenBy(pair => pair.Key, StringComparer.Ordinal)
        )
        {
            Screen.Output.Line($"{count, 4}  ", new(tag, Tone.Strong));
        }
    }

    private static void ListRules(List<ChosenRule> rules)
    {
        var width = rules.Max(chosen => chosen.Rule.Name.Length);
        foreach (var (rule, isOptIn) in rules.OrderBy(chosen => chosen.Rule.Name, StringComparer.Ordinal))
        {
            Screen.Output.Line(
                new(rule.Name.PadRight(width + 2), Tone.Strong),
                new($"{Words.Of(rule.Severity), -10}", Tones.Of(rule.Severity)),
                (isOptIn ? "(opt-in) " : "") + rule.Description
            );
        }
    }
}
