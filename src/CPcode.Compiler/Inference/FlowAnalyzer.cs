using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// Follows the flow of one function, and tells its environment the type of everything
/// on the way. This part has the statements.
/// </summary>
internal sealed partial class FlowAnalyzer
{
    private readonly BoundFunction _function;
    private readonly FlowEnvironment _environment;

    // Kept between visits, or nested loops would take time exponential in their depth.
    private readonly Dictionary<BoundLoop, FlowState> _loopHeads = [];

    private FlowState? _breaks;

    private FlowAnalyzer(BoundFunction function, FlowEnvironment environment)
    {
        _function = function;
        _environment = environment;
    }

    /// <returns>Whether the flow can run off the function's end.</returns>
    public static bool Analyze(BoundFunction function, FlowEnvironment environment)
    {
        var entry = new FlowState([
            .. function.Variables.Select(variable =>
                variable is ArgumentSymbol argument
                    ? environment.ArgumentType(function.Key, argument.Position)
                    : CpType.Null
            ),
        ]);
        var reachesEnd = new FlowAnalyzer(function, environment).Visit(function.Body, entry) is not null;
        environment.OnReturn(
            (reachesEnd ? CpType.Null : CpType.Never).With(function.HasSyntaxErrors ? Kinds.Unknown : Kinds.None)
        );
        return reachesEnd;
    }

    /// <summary>Gives the state after a statement. It may change the state that it is given.</summary>
    private FlowState? Visit(BoundStatement statement, FlowState? state)
    {
        if (state is null)
        {
            return null;
        }

        _environment.OnStatement(statement);
        switch (statement)
        {
            case BoundBlock block:
                return block.Statements.Aggregate<BoundStatement, FlowState?>(state, (before, inner) =>
                    Visit(inner, before)
                );
            case BoundExpressionStatement { Expression: var expression }:
                Evaluate(expression, ref state);
                return state;
            case BoundIf choice:
                return VisitIf(choice, state);
            case BoundWhile loop:
                return VisitLoop(loop, state, head => BranchOn(loop.Condition, head));
            case BoundForeach loop:
                var item = TypeRules.Visited(Evaluate(loop.Collection, ref state).Type);
                return VisitLoop(loop, state, head => (EnterPass(loop, head.Copy(), item), head));
            case BoundBreak:
                _breaks = FlowState.Join(_breaks, state);
                return null;
            default:
                _environment.OnReturn(
                    ((BoundReturn)statement).Value is { } value ? Evaluate(value, ref state).Type : CpType.Null
                );
                return null;
        }
    }

    private FlowState? VisitIf(BoundIf statement, FlowState? state)
    {
        FlowState? after = null;
        for (var i = 0; state is not null && i < statement.Clauses.Length; i++)
        {
            (var taken, state) = BranchOn(statement.Clauses[i].Condition, state);
            after = FlowState.Join(after, Visit(statement.Clauses[i].Body, taken));
        }

        return FlowState.Join(after, statement.Else is null ? state : Visit(statement.Else, state));
    }

    private FlowState? VisitLoop(
        BoundLoop loop,
        FlowState entry,
        Func<FlowState, (FlowState? Pass, FlowState? Exit)> test
    )
    {
        var outerBreaks = _breaks;
        var head = FlowState.Join(_loopHeads.Find(loop), entry)!;
        _loopHeads[loop] = head;
        while (true)
        {
            _breaks = null;
            var (pass, exit) = test(head.Copy());
            if (Visit(loop.Body, pass) is not { } end || !head.Absorb(end))
            {
                (exit, _breaks) = (FlowState.Join(exit, _breaks), outerBreaks);
                return exit;
            }
        }
    }

    private FlowState EnterPass(BoundForeach loop, FlowState state, CpType item)
    {
        Assign(loop.Variable, item, state);
        return state;
    }

    // Only a constant condition makes code unreachable. C# must agree on that, or it would ask for a return.
    private (FlowState? WhenTrue, FlowState? WhenFalse) BranchOn(BoundExpression condition, FlowState state)
    {
        var (whenTrue, whenFalse) = Split(condition, state);
        var outcome = condition.ConstantValue?.IsTrue;
        return (outcome == false ? null : whenTrue, outcome == true ? null : whenFalse);
    }
}
