using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Statements and conditions that cannot do what they seem to.</summary>
internal static class FlowLints
{
    public static void Check(LintedBody body)
    {
        foreach (var statement in body.Statements)
        {
            switch (statement)
            {
                case BoundBlock block when !body.TestsFeatures:
                    CheckReachable(body, block);
                    break;
                case BoundExpressionStatement { Expression: var expression }:
                    CheckEffect(body, expression);
                    break;
                case BoundReturn { Value: { } value } when body.IsEntryPoint || ReturnsBool(body.Function):
                    CheckTruth(body, value);
                    break;
                case BoundIf or BoundWhile:
                    foreach (var condition in statement.Expressions.Where(body.Types.IsReached))
                    {
                        CheckCondition(body, condition, statement is BoundWhile);
                    }
                    break;
            }
        }

        foreach (var expression in body.Expressions)
        {
            var tested = expression switch
            {
                BoundLogical or BoundUnary { Operator: TokenKind.Not } => expression.Operands,
                BoundConditional choice => [choice.Condition],
                _ => [],
            };
            foreach (var operand in tested)
            {
                CheckTruth(body, operand);
            }
        }
    }

    private static bool ReturnsBool(BoundFunction function) => function.Doc.Result?.Type.Shape == HostShape.Bool;

    private static void CheckReachable(LintedBody body, BoundBlock block)
    {
        // What follows an endless loop is explained by the lint on that loop.
        var live = block.Statements.TakeWhile(body.Types.IsReached).ToList();
        if (live is [.., BoundWhile loop] && !LoopLints.CanLeave(loop.Body))
        {
            return;
        }

        var rest = block.Statements.Skip(live.Count);
        if (rest.FirstOrDefault(statement => statement is not BoundBlock { Statements.IsEmpty: true }) is { } dead)
        {
            body.Report(
                LintKinds.UnreachableCode,
                dead.Span,
                "This code is never reached. Remove it, or move it above the 'return' or 'break'."
            );
        }
    }

    private static void CheckEffect(LintedBody body, BoundExpression expression)
    {
        if (expression is BoundBuiltinCall call && !call.Builtin.Is(BuiltinTraits.UsesContext))
        {
            body.Report(
                LintKinds.DiscardedResult,
                call.Span,
                $"'{call.Builtin.Name}' changes nothing, and its result is thrown away. Assign it, as in '$x = {call.Builtin.Name}(...);'."
            );
        }
        else if ((expression.Effects & ~Effects.Builds) == 0)
        {
            var advice = expression is BoundBinary { Operator: TokenKind.Equal }
                ? "To assign, write '='."
                : "Assign or return it, or remove it.";
            body.Report(
                LintKinds.DiscardedResult,
                expression.Span,
                $"This statement changes nothing, and its value is thrown away. {advice}"
            );
        }
    }

    private static void CheckCondition(LintedBody body, BoundExpression condition, bool isLoop)
    {
        CheckTruth(body, condition);
        var isMeantToBeEndless = isLoop && body.Scope.File[condition.Span] == "1";
        if (condition.ConstantValue is { } value && !body.TestsFeatures && !isMeantToBeEndless)
        {
            body.Report(
                LintKinds.ConstantCondition,
                condition.Span,
                $"This condition is always {(value.IsTrue ? "true" : "false")}. Correct it, or remove the test."
            );
        }
    }

    private static void CheckTruth(LintedBody body, BoundExpression tested)
    {
        if (tested is BoundConditional choice)
        {
            CheckTruth(body, choice.WhenTrue);
            CheckTruth(body, choice.WhenFalse);
        }
        else if (tested is BoundBuiltinCall { Builtin.Name: "index" or "offsetindex" } call)
        {
            body.Report(
                LintKinds.IndexAsTruth,
                call.Span,
                $"'{call.Builtin.Name}' gives -1, which is true, when it finds nothing, and 0, which is false, at the start. Compare it: '>= 0'."
            );
        }
    }
}
