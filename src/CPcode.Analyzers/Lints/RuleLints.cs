using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Rules that would accept every hit, or none.</summary>
internal static class RuleLints
{
    public static void Check(LintedScope scope)
    {
        if (scope.Model.Rule is not { } rule || !RuleSettings.HasHits(scope.Model.Scope))
        {
            return;
        }

        foreach (var body in scope.Bodies.Where(body => !body.Function.IsInitializer))
        {
            if (body.IsEntryPoint)
            {
                CheckResult(body);
            }
            else if (!scope.Program.MostArguments.ContainsKey(body.Function.Key))
            {
                CheckName(body, rule);
            }
        }
    }

    private static void CheckResult(LintedBody body)
    {
        var results = body.Statements.OfType<BoundReturn>().Select(exit => exit.Value).OfType<BoundExpression>();
        var mayBeTrue = results.Any(value => value.ConstantValue?.IsTrue ?? body.KindsOf(value) != Kinds.None);
        if (!mayBeTrue && !body.TestsFeatures && !body.Function.Doc.IsHost)
        {
            body.Report(
                LintKinds.NeverTrue,
                body.Function.Span,
                $"'{body.Function.Name}' is never true, so this rule never matches. Write 'return 1;' where it should."
            );
        }
    }

    private static void CheckName(LintedBody body, RuleModel rule)
    {
        List<string> missing = [];
        if (rule.Validate is null)
        {
            missing.Add(RuleModel.ValidateName);
        }

        if (rule.Run is null)
        {
            missing.Add(RuleModel.RunName);
        }
        if (Spelling.Closest(body.Function.Name, missing) is { } meant)
        {
            body.Report(
                LintKinds.MisspelledEntryPoint,
                body.Function.Span,
                $"Neither the scanner nor a script calls '{body.Function.Name}', so this rule matches without it.",
                meant
            );
        }
    }
}
