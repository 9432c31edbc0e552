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
            canChange |= part switch
            {
                BoundSystemTime => true,
                BoundVariable { Symbol: GlobalSymbol } when calls => true,
                BoundVariable variable => assigned.Contains(variable.Symbol.Identity()),
                _ => false,
            }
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

        var test = ((BoundWhile)loop).Condition as BoundBinary;
        if (test is not { Left: BoundVariable { Symbol: LocalSymbol counter } } || !test.Operator.IsOrdering())
        {
            return null;
        }

        var first = ValueGivenTo(
            counter,
            before.LastOrDefault(statement => Variables.AssignedIn(statement).Contains(counter))
        );
        if (first is null || StepOf(counter, loop) is not { } step)
        {
            return null;
        }

        return constants.Evaluate(first) is IntConstant start && constants.Evaluate(test.Right) is IntConstant end
            ? CountPasses(start.Value, test.Operator, end.Value, step)
            : null;
    }

    /// <summary>What each pass adds to a counter, where the loop changes it only by a constant.</summary>
    private static int? StepOf(LocalSymbol counter, BoundLoop loop)
    {
        var next = loop
            .Body.Statements.Select(statement => ValueGivenTo(counter, statement))
            .FirstOrDefault(value => value is not null);
        if (next is not BoundBinary { Right.ConstantValue: IntConstant { Value: > 0 } step } sum)
        {
            return null;
        }

        var isOnlyChange = Variables.AssignedIn(loop).Count(counter.Equals) == 1;
        if (!isOnlyChange || !sum.Left.Reads(counter))
        {
            return null;
        }

        return sum.Operator switch
        {
            TokenKind.Plus => step.Value,
            TokenKind.Minus => -step.Value,
            _ => null,
        };
    }

    private static long CountPasses(long start, TokenKind comparison, long end, int step)
    {
        var countsUp = comparison is TokenKind.Less or TokenKind.LessOrEqual;
        var distance = countsUp ? end - start : start - end;
        if (comparison is TokenKind.LessOrEqual or TokenKind.GreaterOrEqual)
        {
            distance++;
        }

        if (distance <= 0)
        {
            return 0;
        }

        // A counter that steps away from its bound goes on until it wraps.
        var stepsUp = step > 0;
        if (stepsUp != countsUp)
        {
            distance = 1 + (stepsUp ? int.MaxValue - start : start - int.MinValue);
        }

        var stride = Math.Abs(step);
        return (distance + stride - 1) / stride;
    }

    private static BoundExpression? ValueGivenTo(LocalSymbol local, BoundStatement? statement) =>
        statement?.PlainAssignment is { } assignment && assignment.Variable == local ? assignment.Value : null;
}
