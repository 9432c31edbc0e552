using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Loops that only the tick limit can end.</summary>
internal static class LoopLints
{
    private const int DefaultTicks = 5_000;
    private const int DefaultInitializerTicks = 1_000_000;

    public static void Check(LintedBody body)
    {
        var limit = body.Function.IsInitializer ? DefaultInitializerTicks : DefaultTicks;
        foreach (var block in body.Statements.OfType<BoundBlock>().Where(_ => !body.TestsFeatures))
        {
            for (var i = 0; i < block.Statements.Length; i++)
            {
                if (
                    block.Statements[i] is not BoundLoop loop
                    || !body.Types.IsReached(loop.Body)
                    || CanLeave(loop.Body)
                )
                {
                    continue;
                }

                var keyword = loop.Span with
                {
                    Length = (loop is BoundWhile ? TokenKind.While : TokenKind.Foreach).Spelling().Length,
                };
                if (loop is BoundWhile endless && !CanChange(endless))
                {
                    body.Report(
                        LintKinds.RunsOutOfTicks,
                        keyword,
                        "Nothing in this loop changes its condition or leaves it, so once entered it runs out of ticks."
                    );
                }
                else if (Passes(body, loop, block.Statements.Take(i)) is { } passes && passes >= limit)
                {
                    body.Report(
                        LintKinds.RunsOutOfTicks,
                        keyword,
                        $"This loop makes {passes} passes, but the default limit is {limit} ticks. Use a built-in or 'inside', or have the host raise the limit."
                    );
                }
            }
        }
    }

    /// <summary>Whether a loop's body holds a <c>return</c>, or a <c>break</c> of its own.</summary>
    public static bool CanLeave(BoundStatement statement, bool isInInnerLoop = false) =>
        statement is BoundReturn
        || (statement is BoundBreak && !isInInnerLoop)
        || statement.Children.Any(child => CanLeave(child, isInInnerLoop || statement is BoundLoop));

    private static bool CanChange(BoundWhile loop)
    {
        var assigned = Variables.AssignedIn(loop);
        var calls = new Footprint(loop).Calls.Count > 0;
        var canChange = (loop.Condition.Effects & ~Effects.Builds) != 0;
        loop.Condition.ForEachExpression(part =>
            canChange |=
                part is BoundSystemTime
                || (
                    part is BoundVariable { Symbol: var variable }
                    && (assigned.Contains(variable.Identity()) || (calls && variable is GlobalSymbol))
                )
        );
        return canChange;
    }

    private static long? Passes(LintedBody body, BoundLoop loop, IEnumerable<BoundStatement> before)
    {
        var constants = body.Scope.Program.Constants;
        if (loop is BoundForeach walk)
        {
            return constants.Evaluate(walk.Collection) switch
            {
                ListConstant list => list.Items.Length,
                ArrayConstant array => array.Entries.Length,
                _ => null,
            };
        }

        if (
            ((BoundWhile)loop).Condition is not BoundBinary { Left: BoundVariable { Symbol: LocalSymbol counter } } test
            || !test.Operator.IsOrdering()
            || constants.Evaluate(test.Right) is not IntConstant end
            || ValueGivenTo(
                counter,
                before.LastOrDefault(statement => Variables.AssignedIn(statement).Contains(counter))
            )
                is not { } first
            || constants.Evaluate(first) is not IntConstant start
            || Variables.AssignedIn(loop).Count(counter.Equals) != 1
            || loop
                .Body.Statements.Select(statement => ValueGivenTo(counter, statement))
                .FirstOrDefault(value => value is not null)
                is not BoundBinary
                {
                    Operator: TokenKind.Plus or TokenKind.Minus,
                    Right.ConstantValue: IntConstant { Value: > 0 } step
                } next
            || !next.Left.Reads(counter)
        )
        {
            return null;
        }

        var countsUp = test.Operator is TokenKind.Less or TokenKind.LessOrEqual;
        var distance =
            (countsUp ? (long)end.Value - start.Value : (long)start.Value - end.Value)
            + (test.Operator is TokenKind.Less or TokenKind.Greater ? 0 : 1);

        // A counter that steps away from its bound goes on until it wraps.
        var toWrap =
            next.Operator == TokenKind.Plus ? (long)int.MaxValue - start.Value : (long)start.Value - int.MinValue;
        return distance <= 0
            ? 0
            : ((countsUp == (next.Operator == TokenKind.Plus) ? distance : toWrap + 1) + step.Value - 1) / step.Value;
    }

    private static BoundExpression? ValueGivenTo(LocalSymbol local, BoundStatement? statement) =>
        statement is BoundExpressionStatement { Expression: BoundAssignment { Keys.IsEmpty: true } assignment }
        && assignment.Variable == local
            ? assignment.Value
            : null;
}
