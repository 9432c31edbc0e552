using System.CommandLine;
using CPcode.Cli.Limits;
using CPcode.Enforcement;
using CPcode.Extensions;

namespace CPcode.Cli.Commands;

/// <summary>The options that say what a server does with what it finds.</summary>
internal sealed class PolicyOptions
{
    private readonly Option<string[]> _actions = new("--action")
    {
        HelpName = "[NAME=]ACTION",
        Description =
            "Logs, redacts or blocks what a rule, tag or severity finds, or else what all others do. The default is block. May be repeated.",
    };
    private readonly Option<bool> _passIncomplete = new("--pass-incomplete")
    {
        Description = "Logs what could not be fully checked, and lets it pass.",
    };
    private readonly Option<bool> _blockSetAside = new("--block-set-aside")
    {
        Description = "Blocks a hit that a label such as 'order' set aside.",
    };
    private readonly PicturesOption _pictures;

    public PolicyOptions(Command command)
    {
        command.Add(_actions);
        command.Add(_passIncomplete);
        command.Add(_blockSetAside);
        _pictures = new(command);
    }

    public GuardSettings Read(ParseResult arguments, ChosenLimits limits, CpScanner scanner)
    {
        var defaults = new CPcodeOptions();
        var policy = new CpPolicy
        {
            BlockIncomplete = !arguments.GetValue(_passIncomplete),
            BlockSetAside = arguments.GetValue(_blockSetAside),
            Pictures = _pictures.Read(arguments),
            SizeLimit = limits.Get(Limit.BodySize, defaults.Policy.SizeLimit),
            TimeLimit = limits.Get(Limit.CheckSeconds, defaults.Policy.TimeLimit),
        };
        foreach (var setting in arguments.GetValue(_actions) ?? [])
        {
            if (setting.Split('=', 2) is [var name, var action])
            {
                policy.Actions[name] = ActionNamed(action);
            }
            else
            {
                policy.DefaultAction = ActionNamed(setting);
            }
        }

        try
        {
            policy.Check(scanner.Rules);
        }
        catch (ArgumentException invalid)
        {
            throw new UsageException(invalid.Message);
        }

        return new(new(scanner), policy, limits.Get(Limit.Concurrency, defaults.ConcurrencyLimit));
    }

    private static CpAction ActionNamed(string name) =>
        name switch
        {
            "log" => CpAction.Log,
            "redact" => CpAction.Redact,
            "block" => CpAction.Block,
            _ => throw new UsageException($"There is no action '{name}'. The actions are log, redact and block."),
        };
}
