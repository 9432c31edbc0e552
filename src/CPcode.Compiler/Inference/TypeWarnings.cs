using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>Reports the mismatches that only inference finds. They are warnings, so that better inference never rejects a program.</summary>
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

        var returned = types.ResultType(function.Key).Kinds;
        if (
            function.Doc.Result is { Type.Shape: not (HostShape.Bool or HostShape.Void or HostShape.Value) } declared
            && !returned.Has((declared.Type.Values.Kinds & Kinds.Value) | Kinds.Unknown)
            && returned.Has(Kinds.Any)
        )
        {
            diagnostics.InvalidDocTag(
                declared.Span,
                $"The function can only return {returned.Describe()}. Correct the type, or the function."
            );
        }

        // A value that can only be NULL is left alone: what made it so has been reported, or was meant.
        void Check(BoundExpression operand, TypeDemand? demand)
        {
            if (
                demand is { } needed
                && types.IsReached(operand)
                && types[operand].Kinds is var actual
                && actual.Has(Kinds.Value)
                && !actual.Has((needed.Accepted & Kinds.Value) | Kinds.Unknown)
            )
            {
                diagnostics.InferredMismatch(operand.Span, needed, actual);
            }
        }
    }
}
