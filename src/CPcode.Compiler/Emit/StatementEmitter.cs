using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;

namespace CPcode.Compiler.Emit;

/// <summary>Writes the statements of one function. Those that cannot be reached are left out.</summary>
/// <param name="writer">The output.</param>
/// <param name="script">The class that the function is in.</param>
/// <param name="frame">Its variables.</param>
/// <param name="types">What inference found in it.</param>
/// <param name="result">Its C# result type, or null for an initializer.</param>
internal sealed class StatementEmitter(
    CodeWriter writer,
    ScriptContext script,
    Frame frame,
    BodyTypes types,
    CSharpType? result
)
{
    // C# nests each "else if" inside the one before, and its compiler gives up at some depth.
    private const int LongestElseIfChain = 50;

    private static readonly Conversions Convert = Conversions.InScript;

    private readonly ExpressionEmitter _expressions = new(script, frame, types);

    public string ReturnNull => result is { } type ? $"return {Convert.Assigned(Code.Null, type)};" : "return;";

    public void Write(BoundStatement statement)
    {
        switch (statement)
        {
            case var _ when !types.IsReached(statement):
                break;
            case BoundBlock block:
                WriteBlock(block);
                break;
            case BoundExpressionStatement simple:
                WriteExpression(simple);
                break;
            case BoundIf choice:
                WriteIf(choice);
                break;
            case BoundWhile loop when types.IsReached(loop.Body):
                WriteLoop(loop, $"while ({_expressions.Truth(loop.Condition)})", start: null);
                break;
            case BoundForeach loop:
                WriteForeach(loop);
                break;
            case BoundBreak:
                Line("break;", statement);
                break;
            case BoundReturn exit:
                SettleTicks();
                Line(
                    exit.Value is null
                        ? ReturnNull
                        : $"return {Convert.Assigned(_expressions.Value(exit.Value), result!.Value)};",
                    statement
                );
                break;
        }
    }

    public void SettleTicks()
    {
        if (frame.TickCounter is { } counter)
        {
            writer.Line($"{counter}.Settle();");
        }
    }

    private void Line(string text, BoundStatement statement) =>
        writer.Line(text, script.File.LineAt(statement.Span.Start));

    private void WriteBlock(BoundBlock block)
    {
        for (var i = 0; i < block.Statements.Length && types.IsReached(block.Statements[i]); )
        {
            if (frame.Parts.LengthAt(block.Statements[i]) is not (> 0 and var length))
            {
                Write(block.Statements[i++]);
                continue;
            }

            var name = frame.NewName("part");
            writer.Line($"{name}();");
            writer.Block($"void {name}()", () =>
                Enumerable.Range(i, length).ToList().ForEach(index => Write(block.Statements[index]))
            );
            writer.Gap();
            i += length;
        }
    }

    private void WriteExpression(BoundExpressionStatement statement)
    {
        if (statement.Expression.Effects == Effects.None)
        {
            return;
        }

        foreach (var lookup in _expressions.LookUpRepeatedElements(statement.Expression))
        {
            Line(lookup, statement);
        }

        var code = _expressions.Statement(statement.Expression);
        var standsAlone =
            statement.Expression is BoundAssignment
            || (code.Precedence == Precedence.Primary && code.Text.EndsWith(")", StringComparison.Ordinal));
        Line(
            $"{(frame.Declares(statement) ? Convert.NameOf(code.Type) + " " : standsAlone ? "" : "_ = ")}{code};",
            statement
        );
    }

    private void WriteIf(BoundIf statement)
    {
        var live = statement.Clauses.Where(clause => types.IsReached(clause.Body)).ToList();
        var tests = live.Where(clause => clause.Condition is not BoundConstant).ToList();
        var otherwise = tests.Count < live.Count ? live[^1].Body : statement.Else;
        var exit = tests.Count > LongestElseIfChain ? frame.NewName("endIf") : null;

        writer.Gap();
        for (var i = 0; i < tests.Count; i++)
        {
            var (condition, body) = tests[i];
            writer.Line(
                $"{(i > 0 && exit is null ? "else " : "")}if ({_expressions.Truth(condition)})",
                script.File.LineAt(condition.Span.Start)
            );
            writer.Block(() =>
            {
                Write(body);
                if (exit is not null)
                {
                    writer.Line($"goto {exit};");
                }
            });
        }

        if (otherwise is not null && tests.Count > 0 && exit is null)
        {
            writer.Block("else", () => Write(otherwise));
        }
        else if (otherwise is not null)
        {
            Write(otherwise);
        }

        if (exit is not null)
        {
            writer.Line($"{exit}:;");
        }

        writer.Gap();
    }

    private void WriteForeach(BoundForeach loop)
    {
        var item = new Code(frame.NewName("item"), CSharpType.Value);
        var variable = frame[loop.Variable];
        var declaration = frame.Declares(loop) ? Convert.NameOf(variable.Type) + " " : "";
        WriteLoop(
            loop,
            $"foreach (CpValue {item} in Ops.Items(Execution, {Convert.Passed(_expressions.Peek(loop.Collection), CSharpType.Value)}))",
            $"{declaration}{ExpressionEmitter.Assign(variable, item)};"
        );
    }

    private void WriteLoop(BoundLoop loop, string header, string? start)
    {
        writer.Gap();
        Line(header, loop);
        writer.Block(() =>
        {
            writer.Line($"if ({frame.TickCounter ?? "Execution"}.Tick({script.Site(loop.Span)})) {ReturnNull}");
            if (start is not null)
            {
                writer.Line(start);
            }

            Write(loop.Body);
        });
        writer.Gap();
    }
}
