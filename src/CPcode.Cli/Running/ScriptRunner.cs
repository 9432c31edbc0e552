using CPcode.Compiler.Builtins;
using CPcode.CompilerServices;

namespace CPcode.Cli.Running;

/// <summary>Makes a prepared call, by itself or for a message.</summary>
internal sealed class ScriptRunner(ScriptCall call, CpScannerOptions options)
{
    public RunOutcome Run(CancellationToken cancellation)
    {
        var outcome = new RunOutcome();
        var execution = Execution.Of(new CpContext(options.ScriptOptions) { CancellationToken = cancellation });
        var script = call.Load(execution);
        outcome.Note(execution.Context);
        if (call.Invoke is not null)
        {
            using var hostCall = execution.Begin();
            Invoke(script, outcome);
        }

        return outcome;
    }

    /// <summary>
    /// The scanner itself makes the call, as a rule's <c>run</c>, so that the script
    /// sees just what it would in production.
    /// </summary>
    public RunOutcome Run(CpMessage message, CancellationToken cancellation)
    {
        var outcome = new RunOutcome { HasMessage = true };
        var rule = new RuleDefinition
        {
            Name = call.Rule?.Name ?? "script",
            Threshold = call.Rule?.Threshold ?? 1,
            Patterns = call.Rule?.Patterns ?? CpList.Empty,
            Keywords = call.Rule?.Keywords ?? CpList.Empty,
            LabeledPatterns = call.Rule?.LabeledPatterns ?? CpList.Empty,
            Fields = call.Rule?.Fields ?? CpList.Empty,
            Labels = call.Rule?.Labels ?? CpList.Empty,
            OtherLabels = call.Rule?.OtherLabels ?? CpList.Empty,
            Edges = call.Rule?.Edges ?? "",
            Uses = call.Rule?.Uses ?? CpList.Empty,
            Dictionary = call.Rule?.Dictionary ?? "",
            Index = call.Rule?.Index ?? "",
            Data = call.Rule?.Data,
            Validate = call.Rule?.Validate,
            Run = new RuleFunction { HostVariables = [.. BuiltinVariables.Host.Keys] },
            Load = execution => new Caller(call.Load(execution), script => Invoke(script, outcome)),
        };

        outcome.Note(new CpScanner([new CpRule(rule)], options).Scan(message, cancellation));
        return outcome;
    }

    private bool Invoke(Script script, RunOutcome outcome)
    {
        if (call.Invoke is null)
        {
            return call.Rule is not null;
        }

        outcome.Result = call.Invoke(script);
        outcome.Note(script.Execution.Context);
        return outcome.Result.Value.IsTrue;
    }

    private sealed class Caller(Script script, Func<Script, bool> run) : RuleScript(script.Execution)
    {
        public override bool CallValidate(CpString hit, CpString before, CpString after) =>
            ((RuleScript)script).CallValidate(hit, before, after);

        public override bool CallRun() => run(script);
    }
}
