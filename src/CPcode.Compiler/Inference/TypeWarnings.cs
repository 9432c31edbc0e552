using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// Reports the mismatches that only inference finds. They are warnings, so that
/// better inference never rejects a program.
/// </summary>
internal static class TypeWarnings
{
    public static void Report(BoundFunction function, BodyTypes types, DiagnosticBag diagnostics)
    {
        if (function.HasErrors)
        {
            return;
        }

        function.Body.ForEachExpression(expression =>
        {
            for (var i = 0; i < expression.Operands.Length; i++)
            {
                Check(expression.Operands[i], expression.DemandOn(i));
            }
        });
        function.Body.ForEachStatement(statement =>
        {
            if (statement is BoundForeach loop)
            {
                Check(loop.Collection, TypeDemand.Visited);
            }
        });

        CheckResult(function, types.ResultType(function.Key).Kinds, diagnostics);

        // A value that can only be NULL is left alone: what made it so has been reported, or was meant.
        void Check(BoundExpression operand, TypeDemand? demand)
        {
            if (demand is not { } needed || !types.IsReached(operand))
            {
                return;
            }

            var actual = types[operand].Kinds;
            if (actual.Has(Kinds.Value) && !MayFit(actual, needed.Accepted))
            {
                diagnostics.InferredMismatch(operand.Span, needed, actual);
            }
        }
    }

    private static void CheckResult(BoundFunction function, Kinds returned, DiagnosticBag diagnostics)
    {
        if (
            function.Doc.Result
            is not { Type.Shape: not (HostShape.Bool or HostShape.Void or HostShape.Value) } declared
        )
        {
            return;
        }

        if (returned.Has(Kinds.Any) && !MayFit(returned, declared.Type.Values.Kinds))
        {
            diagnostics.InvalidDocTag(
                declared.Span,
                $"The function can only return {returned.Describe()}. Correct the type, or the function."
            );
        }
    }

    private static bool MayFit(Kinds actual, Kinds accepted) => actual.Has((accepted & Kinds.Value) | Kinds.Unknown);
}
