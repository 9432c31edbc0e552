using CPcode.CompilerServices;

namespace CPcode.Scanning;

/// <summary>One context with the scopes of all rules, which every message finds as the initializers left it.</summary>
internal sealed class RuleHost
{
    private readonly List<CpScanProblem> _initializerProblems = [];
    private readonly Action[] _restoreGlobals;
    private readonly RuleRunner[] _inOrderOfUse;
    private readonly string[] _variablesRead;
    private readonly bool _hasRuleWithoutHits;

    public RuleHost(RuleSet set, ProblemLog problems, CancellationToken cancellation)
    {
        var (rules, options) = (set.All, set.Options);
        Problems = problems;
        Context = new(options.ScriptOptions) { CancellationToken = cancellation };
        if (set.Initialized is { } initialized)
        {
            Context.Execution.StartFrom(initialized);
        }

        Runners =
        [
            .. rules.Select(rule => new RuleRunner(
                rule,
                rule.LoadsAtFirstHit ? null : Load(rule),
                this,
                options.FindingLimit
            )),
        ];
        Context.CancellationToken = default;
        _inOrderOfUse = set.Uses is { } uses ? Connect(uses) : Runners;
        _hasRuleWithoutHits = Array.Exists(Runners, runner => runner.RunsAlone);
        _restoreGlobals = Context.Execution.SaveGlobals();
        Context.Execution.MarkFiles();

        // After a failure, such as a fetch that timed out, the next session tries for itself.
        if (_initializerProblems.Count == 0)
        {
            set.KeepInitialized(Context.Execution);
        }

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

    public ProblemLog Problems { get; }

    /// <inheritdoc cref="CpScanResult.SetAside"/>
    public List<CpRule> SetAside { get; } = [];

    /// <inheritdoc cref="CpScanResult.SetAsideCount"/>
    public long SetAsideCount { get; private set; }

    /// <summary>
    /// Whether a script has run for this message. Most short texts need none, and so nothing set back.
    /// </summary>
    public bool HasCalled { get; set; }

    /// <summary>Whether some runner may have something to conclude.</summary>
    public bool HasOutcomes { get; set; }

    public void Begin(CpMessage message, CancellationToken cancellation)
    {
        (HasCalled, HasOutcomes) = (false, _hasRuleWithoutHits);
        Context.CancellationToken = cancellation;
        foreach (var name in _variablesRead)
        {
            Context.HostVariables[name] = EnvelopeVariables.ValueOf(name, message);
        }

        ReportInitializers();
    }

    /// <summary>Loads the script of a rule that <see cref="CpRule.LoadsAtFirstHit"/>, between two calls.</summary>
    public RuleScript LoadDuringScan(CpRule rule)
    {
        // An initializer runs only once, so one that is canceled would spoil the later messages.
        var (cancellation, known) = (Context.CancellationToken, _initializerProblems.Count);
        Context.CancellationToken = default;
        var script = Load(rule);
        Context.CancellationToken = cancellation;
        if (_initializerProblems.Count > known)
        {
            ReportInitializers();
        }

        return script;
    }

    public void NoteSetAside(RuleRunner runner)
    {
        SetAsideCount += runner.IsOnlyUsed ? 0 : 1;
        if (!runner.IsOnlyUsed && !SetAside.Contains(runner.Rule))
        {
            SetAside.Add(runner.Rule);
        }
    }

    /// <summary>Decides each rule, once all hits are judged.</summary>
    public void Conclude(ContentNeeds missing)
    {
        foreach (var runner in HasOutcomes ? _inOrderOfUse : [])
        {
            runner.Conclude(missing);
        }
    }

    /// <summary>Gives the rules another sender and other recipients.</summary>
    public void ShowAddressesOf(CpMessage mail)
    {
        foreach (var name in _variablesRead)
        {
            if (name is "SENDER" or "DESTS" or "TO" or "CC" or "BCC")
            {
                Context.HostVariables[name] = EnvelopeVariables.ValueOf(name, mail);
            }
        }
    }

    /// <summary>What went wrong in an initializer holds for every text.</summary>
    public void ReportInitializers()
    {
        foreach (var problem in _initializerProblems)
        {
            Problems.Add(Problem.OfRule(problem.Reason), rule: problem.Rule, exception: problem.Exception);
        }
    }

    public void Reset()
    {
        Context.CancellationToken = default;
        Context.HostVariables.Clear();
        SetAside.Clear();
        SetAsideCount = 0;
        if (HasCalled)
        {
            Context.Execution.TakeUnseenFailure();
            Context.Execution.ReturnToFileMark();
            Array.ForEach(_restoreGlobals, static restore => restore());
        }

        if (HasOutcomes)
        {
            Array.ForEach(Runners, static runner => runner.Reset());
        }
    }

    /// <summary>
    /// Gives each compound the runners that it reads, and gives all in the order in which they are decided.
    /// </summary>
    private RuleRunner[] Connect(RuleUses uses)
    {
        foreach (var (user, used) in uses.Used)
        {
            Runners[user].Used = Array.ConvertAll(used, index => Runners[index]);
            foreach (var index in used.Append(user))
            {
                (Runners[index].IsRead, Runners[index].IsOnlyUsed) = (true, index >= uses.ListedCount);
            }
        }

        return [.. uses.Order.Select(index => Runners[index]), .. Runners[uses.Rules.Count..]];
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

        Context.CancellationToken.ThrowIfCancellationRequested();
        if (Context.Interruption is { } interruption && interruption != earlier)
        {
            _initializerProblems.Add(
                new(Problem.OfRule(interruption.ToString()), "", rule) { Exception = interruption.Exception }
            );
        }

        if (Context.Execution.TakeUnseenFailure() is { } failure)
        {
            _initializerProblems.Add(new(Problem.OfRule(failure), "", rule));
        }

        return script;
    }
}
