using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

internal sealed partial class FlowAnalyzer
{
    private Fact Evaluate(BoundExpression expression, ref FlowState state)
    {
        var fact = expression switch
        {
            BoundConstant { Value: IntConstant number } => new Fact(CpType.Int, Bounds.Of(number.Value)),
            BoundConstant constant => constant.Value.Type,
            BoundVariable variable => Read(variable.Symbol, state),
            BoundArgumentCount or BoundSystemTime => CpType.Int,
            BoundHostVariable variable => variable.Type,
            BoundLogical => EvaluateLogical(expression, ref state),
            BoundConditional choice => EvaluateConditional(choice, ref state),
            BoundError => CpType.Unknown,
            _ => Apply(expression, EvaluateOperands(expression, ref state), state),
        };
        _environment.OnExpression(expression, fact.Type);
        return fact;
    }

    private Fact[] EvaluateOperands(BoundExpression expression, ref FlowState state)
    {
        var facts = new Fact[expression.Operands.Length];
        for (var i = 0; i < facts.Length; i++)
        {
            facts[i] = Evaluate(expression.Operands[i], ref state);
        }

        return facts;
    }

    private Fact Read(VariableSymbol variable, FlowState state) =>
        variable switch
        {
            GlobalSymbol global => _environment.GlobalType(global.Key),
            LocalSymbol local when _function.HasSyntaxErrors => state[local].Type.With(Kinds.Unknown),
            _ => state[(FrameSymbol)variable],
        };

    private void Assign(VariableSymbol variable, Fact fact, FlowState state)
    {
        _environment.OnAssignment(variable, fact.Type);
        if (variable is FrameSymbol local)
        {
            state.Assign(local, fact);
        }
    }

    private Fact EvaluateLogical(BoundExpression expression, ref FlowState state)
    {
        var (whenTrue, whenFalse) = Split(expression, state);
        state = FlowState.Join(whenTrue, whenFalse)!;
        return CpType.Int;
    }

    private Fact EvaluateConditional(BoundConditional choice, ref FlowState state)
    {
        var (whenTrue, whenFalse) = Split(choice.Condition, state);
        var fact = Evaluate(choice.WhenTrue, ref whenTrue).Join(Evaluate(choice.WhenFalse, ref whenFalse));
        state = FlowState.Join(whenTrue, whenFalse)!;
        return fact;
    }

    private Fact Apply(BoundExpression expression, Fact[] operands, FlowState state)
    {
        var types = Array.ConvertAll(operands, operand => operand.Type);
        switch (expression)
        {
            case BoundAssignment { Keys.IsEmpty: true } assignment:
                Assign(assignment.Variable, operands[0], state);
                return operands[0] with { Bounds = operands[0].Bounds.WithoutLength };
            case BoundAssignment store:
                Assign(store.Variable, TypeRules.AfterStore(Read(store.Variable, state).Type, types), state);
                return types[^1];
            case BoundCall call:
                _environment.OnCall(call.Function, types);
                return _environment.ResultType(call.Function).With(Kinds.Interrupted);
            case BoundBuiltinCall call:
                return ApplyBuiltin(call, operands, types);
            case BoundBinary { Operator: TokenKind.Plus or TokenKind.Minus, Right.ConstantValue: IntConstant step } sum:
                return new Fact(
                    TypeRules.Result(sum, types),
                    operands[0].Bounds.Plus(sum.Operator == TokenKind.Plus ? step.Value : -(long)step.Value)
                );
            case BoundBinary { Operator: TokenKind.Divide or TokenKind.Remainder } division
                when operands[1].Bounds.Least > 0:
                var isRemainder = division.Operator == TokenKind.Remainder && operands[0].Bounds.Least >= 0;
                return new Fact(
                    TypeRules.Arithmetic(types),
                    isRemainder ? Bounds.Of(0).Below(operands[1].Bounds, isStrict: true) : Bounds.None
                );
            default:
                return TypeRules.Result(expression, types);
        }
    }

    private static Fact ApplyBuiltin(BoundBuiltinCall call, Fact[] operands, CpType[] types)
    {
        var subject =
            call.Operands is [BoundVariable { Symbol: FrameSymbol variable }, ..] && !call.ChangesVariables
                ? variable.Slot
                : -1;
        var isInRange = subject >= 0 && operands is [_, var position] && position.Bounds.IndexesInto(subject);
        var type = BuiltinRules.Result(call, types, isInRange);
        return call.Builtin.Name is "strlen" or "listlen" && operands.Length == 1
            ? new Fact(type, new Bounds(0, subject, false))
            : type;
    }
}
