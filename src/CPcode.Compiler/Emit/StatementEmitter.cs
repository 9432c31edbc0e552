using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;

namespace CPcode.Compiler.Emit;

/// <summary>Writes the statements of one function. Those that cannot be reached are left out.</summary>
/// <remarks>Lines and braces follow the script's, so that few <c>#line</c> directives are needed.</remarks>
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
            Line(
                $"global::{ScriptClassEmitter.Tracer}.Reach(File, {CSharpText.Int(statement.Span.Start)});",
                statement
            );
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
                Line(Settled($"return {Convert.Assigned(_expressions.Value(value), result!.Value)};"), statement);
                break;
            case BoundReturn:
                Line(Settled(ReturnNull), statement);
                break;
        }
    }

    /// <summary>A return, after what hands the function's own count of ticks back.</summary>
    public string Settled(string exit) => frame.TickCounter is { } counter ? $"{counter}.Settle(); {exit}" : exit;

    private static string? AssignedName(BoundStatement statement) =>
        ((statement as BoundExpressionStatement)?.Expression as BoundAssignment)?.Variable switch
        {
            LocalSymbol local => local.Name,
            GlobalSymbol global => global.Key.Name,
            _ => null,
        };

    private int LineOf(BoundStatement statement) => script.File.LineAt(statement.Span.Start);

    private void Line(string text, BoundStatement statement) => writer.Continue(text, LineOf(statement));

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
            var header = $"{keyword} ({_expressions.Truth(condition)})";
            WriteBranch(header, script.File.LineAt(condition.Span.Start), body, exit);
        }

        if (otherwise is not null && tests.Count > 0 && exit is null)
        {
            WriteBranch("else", LineOf(otherwise), otherwise, exit: null);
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

    private void WriteBranch(string header, int line, BoundBlock body, string? exit)
    {
        var isBare = exit is null && IsBare(body);
        writer.Continue(isBare ? header : header + " {", line);
        writer.Indented(() =>
        {
            Write(body);
            if (exit is not null)
            {
                writer.Line($"goto {exit};");
            }
        });
        if (!isBare)
        {
            Close(body);
        }
    }

    /// <summary>Whether a body has no braces in the script, and becomes one C# statement that needs none.</summary>
    private bool IsBare(BoundBlock body)
    {
        if (IsTraced || body.Statements is not [var only])
        {
            return false;
        }

        var hasBraces = only.Span != body.Span;
        if (hasBraces || !types.IsReached(only))
        {
            return false;
        }

        return only switch
        {
            BoundBreak => true,
            BoundReturn => frame.TickCounter is null,
            BoundExpressionStatement { Expression: var expression } => expression.Effects != Effects.None
                && !frame.Declares(only)
                && !_expressions.RepeatsElements(expression),
            _ => false,
        };
    }

    private void Close(BoundBlock body) => writer.Continue("}", script.File.LineAt(Math.Max(0, body.Span.End - 1)));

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

    private void WriteLoop(BoundLoop loop, string header, string? start)
    {
        Line(header + " {", loop);
        writer.Indented(() =>
        {
            var tick = $"{frame.Ticker}.Tick({script.Site(loop.Span)})";
            writer.Line($"if ({tick}) {ReturnNull}", LineOf(loop));
            if (start is not null)
            {
                Line(start, loop);
            }

            Write(loop.Body);
        });
        Close(loop.Body);
    }
}
