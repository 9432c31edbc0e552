using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>What a function's callers show about it.</summary>
internal static class CallLints
{
    public static void Check(LintedBody body)
    {
        var (function, program) = (body.Function, body.Scope.Program);
        if (program.Calls.IsRecursive(function))
        {
            body.Report(
                LintKinds.Recursion,
                function.Span,
                $"'{function.Name}' is recursive, so each call must check its depth. A loop is faster."
            );
        }

        foreach (var call in body.Expressions.OfType<BoundCall>())
        {
            CheckArguments(body, call);
        }

        var reads = body.Expressions.OfType<BoundVariable>().ToLookup(read => read.Symbol);
        var isCalled = program.MostArguments.TryGetValue(function.Key, out var most);
        foreach (var argument in function.Arguments.Where(reads.Contains))
        {
            // A tag says that C# passes it, and so may a function that passes it on to itself.
            var mayComeFromElsewhere =
                argument.Position <= function.Doc.Parameters.Length
                || program.Calls.IsRecursive(function)
                || program.HasErrors;
            if (isCalled && argument.Position > most && !mayComeFromElsewhere)
            {
                body.Report(
                    LintKinds.ArgumentNeverPassed,
                    reads[argument].First().Span,
                    $"No caller passes '${argument.Position}', so it is NULL. If C# does, give it a '@param' tag."
                );
            }
        }
    }

    /// <summary>A parameter's C# type follows from its tag or its use, so a value of another type is of no use to it.</summary>
    private static void CheckArguments(LintedBody body, BoundCall call)
    {
        var parameters = body.Scope.Program.Traits.Find(call.Function)?.HostParameters ?? [];
        foreach (var (argument, parameter) in call.Operands.Zip(parameters, ValueTuple.Create))
        {
            var (actual, wanted) = (body.KindsOf(argument), parameter.Values.Kinds & Kinds.Value);
            if (parameter.Shape != HostShape.Bool && actual != Kinds.None && !actual.Has(wanted))
            {
                var advice = new TypeDemand(wanted, "", "").AdviceFor(actual);
                body.Report(
                    LintKinds.ArgumentOfWrongType,
                    argument.Span,
                    $"'{call.Function.Name}' takes {wanted.Describe()} here, but this is {actual.Describe()}.{advice}"
                );
            }
        }
    }
}
