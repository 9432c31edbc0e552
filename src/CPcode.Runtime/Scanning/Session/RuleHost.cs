using CPcode.CompilerServices;

namespace CPcode.Scanning;

/// <summary>One context with the scopes of all rules, which every message finds as the initializers left it.</summary>
internal sealed class RuleHost
{
    private readonly ProblemLog _problems;
    private readonly List<(CpRule Rule, CpInterruption Interruption)> _interruptedInitializers = [];
    private readonly Action[] _restoreGlobals;
    private readonly string[] _variablesRead;

    public RuleHost(CpRule[] rules, CpScannerOptions options, ProblemLog problems)
    {
        _problems = problems;
        Context = new(options.ScriptOptions);
        Runners = [.. rules.Select(rule => new RuleRunner(rule, Load(rule), problems, options.FindingLimit))];
        _restoreGlobals = Context.Execution.SaveGlobals();
        Context.Execution.MarkFiles();
        _variablesRead =
        [
            .. rules
                .SelectMany(rule => new[] { rule.Definition.Validate, rule.Definition.Run })
                .SelectMany(function => function?.HostVariables ?? [])
                .Distinct(),
        ];
    }

    public CpContext Context { get; }

    public RuleRunner[] Runners { get; }

    public void Begin(CpMessage message, CancellationToken cancellation)
    {
        Context.CancellationToken = cancellation;
        foreach (var name in _variablesRead)
        {
            Context.HostVariables[name] = EnvelopeVariables.ValueOf(name, message);
        }

        foreach (var (rule, interruption) in _interruptedInitializers)
        {
            _problems.Add(interruption.ToString(), rule: rule);
        }
    }

    public void Reset()
    {
        Context.CancellationToken = default;
        Context.HostVariables.Clear();
        Context.Execution.ReturnToFileMark();
        foreach (var restore in _restoreGlobals)
        {
            restore();
        }

        foreach (var runner in Runners)
        {
            runner.Reset();
        }
    }

    private RuleScript Load(CpRule rule)
    {
        var earlier = Context.Interruption;
        RuleScript script;
        try
        {
            script = rule.Definition.Load(Context.Execution);
        }
        catch (CpInterruptedException)
        {
            // The scope stays usable, and its initializer does not run again.
            script = rule.Definition.Load(Context.Execution);
        }

        if (Context.Interruption is { } interruption && interruption != earlier)
        {
            _interruptedInitializers.Add((rule, interruption));
        }

        return script;
    }
}
