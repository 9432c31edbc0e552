using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;

namespace CPcode.Compiler.Emit;

/// <summary>Writes the statements of one function. Those that cannot be reached are left out.</summary>
/// <remarks>
/// Each has one line that a debugger stops at. Braces and bookkeeping have hidden lines of their own.
/// </remarks>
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

    /// <summary>What the constants in it are named for, where no variable gives a better name.</summary>
    public required string Owner { get; init; }

    public string ReturnNull => result is { } type ? $"return {Convert.Assigned(Code.Null, type)};" : "return;";

    private bool IsTraced => script.Model.Scope.Settings.Mode == EmitMode.Traced;

    public void Write(BoundStatement statement)
    {
        if (!types.IsReached(statement))
        {
            return;
        }

        if (IsTraced && statement is not BoundBlock)
        {
            writer.Line($"global::{ScriptClassEmitter.Tracer}.Reach(File, {CSharpText.Int(statement.Span.Start)});");
        }

        script.Constants.Use = AssignedName(statement) ?? Owner;
        switch (statement)
        {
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
            case BoundReturn { Value: { } value }:
                Settle();
                Line($"return {Convert.Assigned(_expressions.Value(value), result!.Value)};", statement);
                break;
            case BoundReturn:
                Settle();
                Line(ReturnNull, statement);
                break;
        }
    }

    /// <summary>Hands the function's own count of ticks back, as it must before a return.</summary>
    public void Settle()
    {
        if (frame.TickCounter is { } counter)
        {
            writer.Line($"{counter}.Settle();");
        }
    }

    private static string? AssignedName(BoundStatement statement) =>
        ((statement as BoundExpressionStatement)?.Expression as BoundAssignment)?.Variable switch
        {
            LocalSymbol local => local.Name,
            GlobalSymbol global => global.Key.Name,
            _ => null,
        };

    private void Line(string text, BoundStatement statement) => writer.Line(text, statement.Span);

    private void WriteBlock(BoundBlock block)
    {
        var next = 0;
        while (next < block.Statements.Length && types.IsReached(block.Statements[next]))
        {
            var partLength = frame.Parts.LengthAt(block.Statements[next]);
            if (partLength > 0)
            {
                WritePart(block, next, partLength);
                next += partLength;
            }
            else
            {
                Write(block.Statements[next]);
                next++;
            }
        }
    }

    private void WritePart(BoundBlock block, int start, int length)
    {
        var name = frame.NewName("part");
        writer.Line($"{name}();");
        writer.Block($"void {name}()", () =>
        {
            for (var i = start; i < start + length; i++)
            {
                Write(block.Statements[i]);
            }
        });
        writer.Gap();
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
        if (frame.Declares(statement))
        {
            Line($"{Convert.NameOf(code.Type)} {code};", statement);
            return;
        }

        var isCall = code.Precedence == Precedence.Primary && code.Text.EndsWith(")", StringComparison.Ordinal);
        var standsAlone = isCall || statement.Expression is BoundAssignment;
        Line(standsAlone ? $"{code};" : $"_ = {code};", statement);
    }

    private void WriteIf(BoundIf statement)
    {
        var live = statement.Clauses.Where(clause => types.IsReached(clause.Body)).ToList();
        var tests = live.Where(clause => clause.Condition is not BoundConstant).ToList();
        var otherwise = tests.Count < live.Count ? live[^1].Body : statement.Else;
        var exit = tests.Count > LongestElseIfChain ? frame.NewName("endIf") : null;

        for (var i = 0; i < tests.Count; i++)
        {
            var (condition, body) = tests[i];
            script.Constants.Use = Owner;
            var keyword = i > 0 && exit is null ? "else if" : "if";
            writer.Line($"{keyword} ({_expressions.Truth(condition)})", condition.Span);
            WriteBranch(body, exit);
        }

        if (otherwise is not null && tests.Count > 0 && exit is null)
        {
            writer.Line("else");
            WriteBranch(otherwise, exit: null);
        }
        else if (otherwise is not null)
        {
            Write(otherwise);
        }

        if (exit is not null)
        {
            writer.Line($"{exit}:;");
        }
    }

    private void WriteBranch(BoundBlock body, string? exit) =>
        writer.Block(() =>
        {
            Write(body);
            if (exit is not null)
            {
                writer.Line($"goto {exit};");
            }
        });

    private void WriteForeach(BoundForeach loop)
    {
        var item = new Code(frame.NewName("item"), CSharpType.Value);
        var variable = frame[loop.Variable];
        var declaration = frame.Declares(loop) ? Convert.NameOf(variable.Type) + " " : "";
        var collection = Convert.Passed(_expressions.Peek(loop.Collection), CSharpType.Value);
        WriteLoop(
            loop,
            $"foreach (CpValue {item} in Ops.Items(Execution, {collection}))",
            $"{declaration}{ExpressionEmitter.Assign(variable, item)};"
        );
    }

    private void WriteLoop(BoundLoop loop, string header, string? start) =>
        writer.Block(header, loop.Expressions.First().Span, () =>
        {
            writer.Line($"if ({frame.Ticker}.Tick({script.Site(loop.Span)})) {ReturnNull}");
            if (start is not null)
            {
                writer.Line(start);
            }

            Write(loop.Body);
        });
}
