using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;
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

    private static void CheckArguments(LintedBody body, BoundCall call)
    {
        if (body.Scope.Program.Functions.Find(call.Function) is not { } callee)
        {
            return;
        }

        foreach (var (position, wanted) in NeedsOf(callee).Where(need => need.Position <= call.Operands.Length))
        {
            var argument = call.Operands[position - 1];
            var actual = body.KindsOf(argument);
            if (wanted != Kinds.None && actual != Kinds.None && !actual.Has(wanted))
            {
                var advice = new TypeDemand(wanted, "", "").AdviceFor(actual);
                body.Report(
                    LintKinds.ArgumentOfWrongType,
                    argument.Span,
                    $"'{callee.Name}' takes {wanted.Describe()} here, but this is {actual.Describe()}.{advice}"
                );
            }
        }
    }

    /// <summary>What each argument must be: by its tag where C# gets it, and otherwise by all its uses.</summary>
    private static IEnumerable<(int Position, Kinds Kinds)> NeedsOf(BoundFunction function) =>
        function.Doc.IsHost
            ? function.Doc.Parameters.Select((tag, index) => (index + 1, AcceptedBy(tag.Type)))
            : ArgumentUse.In(function).Select(argument => (argument.Position, argument.Use.Accepted));

    private static Kinds AcceptedBy(HostType type) =>
        type.Shape == HostShape.Bool ? Kinds.Value : type.Values.Kinds & Kinds.Value;
}
