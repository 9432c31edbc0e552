using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

// What each outcome of a test says about the variables in it.
internal sealed partial class FlowAnalyzer
{
    private (FlowState WhenTrue, FlowState WhenFalse) Split(BoundExpression condition, FlowState state)
    {
        (FlowState WhenTrue, FlowState WhenFalse) outcomes;
        switch (condition)
        {
            case BoundUnary { Operator: TokenKind.Not } not:
                (outcomes.WhenFalse, outcomes.WhenTrue) = Split(not.Operand, state);
                break;
            case BoundLogical logical:
                outcomes = SplitLogical(logical, state);
                break;
            case BoundBinary { IsTest: true } test:
                outcomes = SplitTest(test, state);
                break;
            default:
                Evaluate(condition, ref state);
                outcomes = (state.Copy(), state);
                Narrow(outcomes.WhenTrue, SubjectOf(condition), Kinds.Value | Kinds.Unknown);
                Narrow(outcomes.WhenFalse, SubjectOf(condition), Kinds.Int | Kinds.Nullish);
                return outcomes;
        }

        _environment.OnExpression(condition, CpType.Int);
        return outcomes;
    }

    private (FlowState, FlowState) SplitLogical(BoundLogical logical, FlowState undecided)
    {
        FlowState? decided = null;
        foreach (var operand in logical.Operands)
        {
            var (whenTrue, whenFalse) = Split(operand, undecided);
            undecided = logical.IsAnd ? whenTrue : whenFalse;
            decided = FlowState.Join(decided, logical.IsAnd ? whenFalse : whenTrue);
        }

        return logical.IsAnd ? (undecided, decided!) : (decided!, undecided);
    }

    private (FlowState, FlowState) SplitTest(BoundBinary test, FlowState state)
    {
        var facts = EvaluateOperands(test, ref state);
        var (whenTrue, whenFalse) = (state.Copy(), state);

        // Once the right side has assigned, the left side's variable may no longer hold the value that was compared.
        var isLeftCurrent = !test.Right.Effects.HasFlag(Effects.Assigns);
        var left = new Side(
            test.Left,
            isLeftCurrent ? SubjectOf(test.Left) : null,
            isLeftCurrent ? facts[0] : facts[0].Type
        );
        var right = new Side(test.Right, SubjectOf(test.Right), facts[1]);
        if (test.Operator is TokenKind.Equal or TokenKind.NotEqual)
        {
            var (equal, unequal) = test.Operator == TokenKind.Equal ? (whenTrue, whenFalse) : (whenFalse, whenTrue);
            NarrowByEquality(equal, unequal, left, right);
            NarrowByEquality(equal, unequal, right, left);
        }
        else if (test.Operator.IsOrdering())
        {
            var (lower, upper) = test.Operator is TokenKind.Less or TokenKind.LessOrEqual
                ? (left, right)
                : (right, left);
            var isStrict = test.Operator is TokenKind.Less or TokenKind.Greater;
            NarrowByOrder(whenTrue, lower, upper, isStrict);

            // A false comparison may only mean that a side was no int.
            if (facts.All(fact => fact.Type.Kinds.IsWithin(Kinds.Int)))
            {
                NarrowByOrder(whenFalse, upper, lower, !isStrict);
            }
        }

        return (whenTrue, whenFalse);
    }

    private static void NarrowByEquality(FlowState equal, FlowState unequal, Side side, Side other)
    {
        if (other.Expression.ConstantValue is NullConstant)
        {
            Narrow(equal, side.Variable, Kinds.Nullish);
            Narrow(unequal, side.Variable, Kinds.Value | Kinds.Unknown);
        }
        else if (other.Expression.ConstantValue is StrConstant name && InspectedBy(side.Expression) is { } inspected)
        {
            var named = name.Bytes == "null" ? Kinds.Null | Kinds.Interrupted : KindsExtensions.Named(name.Bytes);
            Narrow(equal, inspected, named | Kinds.Unknown);
            Narrow(unequal, inspected, ~named);
        }
        else if (!other.Fact.Type.Kinds.Has(Kinds.Nullish))
        {
            Narrow(
                equal,
                side.Variable,
                (other.Fact.Type.Kinds.IsWithin(Kinds.Int) ? Kinds.Int : Kinds.Value) | Kinds.Unknown
            );
        }
    }

    /// <summary>The variable in <c>typeof(variable)</c>.</summary>
    private static FrameSymbol? InspectedBy(BoundExpression expression) =>
        expression is BoundBuiltinCall { Builtin.Name: "typeof", Operands: [BoundVariable variable] }
            ? variable.Symbol as FrameSymbol
            : null;

    private static void NarrowByOrder(FlowState state, Side lower, Side upper, bool isStrict)
    {
        if (lower.Variable is { } below)
        {
            state.Refine(
                below,
                new Fact(
                    state[below].Type.Only(Kinds.Int | Kinds.Unknown),
                    state[below].Bounds.Below(upper.Fact.Bounds, isStrict)
                )
            );
        }

        if (upper.Variable is { } above)
        {
            state.Refine(
                above,
                new Fact(
                    state[above].Type.Only(Kinds.Int | Kinds.Unknown),
                    state[above].Bounds.Above(lower.Fact.Bounds, isStrict)
                )
            );
        }
    }

    private static void Narrow(FlowState state, FrameSymbol? variable, Kinds possible)
    {
        if (variable is not null)
        {
            state.Refine(variable, state[variable].Only(possible));
        }
    }

    /// <summary>The variable that holds an expression's value just after it is evaluated.</summary>
    private static FrameSymbol? SubjectOf(BoundExpression expression) =>
        expression switch
        {
            BoundVariable variable => variable.Symbol as FrameSymbol,
            BoundAssignment { Keys.IsEmpty: true } assignment => assignment.Variable as FrameSymbol,
            _ => null,
        };

    private readonly record struct Side(BoundExpression Expression, FrameSymbol? Variable, Fact Fact);
}
