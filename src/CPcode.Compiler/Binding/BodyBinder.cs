using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

/// <summary>Binds the body of one function or initializer. This part has the statements.</summary>
internal sealed partial class BodyBinder(
    SourceFile file,
    ScopeMembers members,
    DiagnosticBag diagnostics,
    bool isInitializer
)
{
    private int _loopDepth;

    public BoundBlock BindBlock(StatementSyntax syntax) =>
        new(
            syntax.Span,
            syntax is BlockSyntax block ? [.. block.Statements.Select(BindStatement)] : [BindStatement(syntax)]
        );

    public BoundStatement BindStatement(StatementSyntax syntax)
    {
        switch (syntax)
        {
            case BlockSyntax:
                return BindBlock(syntax);
            case ExpressionStatementSyntax statement:
                return new BoundExpressionStatement(syntax.Span, BindExpression(statement.Expression));
            case IfSyntax statement:
                return BindIf(statement);
            case WhileSyntax loop:
                return new BoundWhile(syntax.Span, BindCondition(loop.Condition), BindLoopBody(loop.Body));
            case ForeachSyntax loop:
                CheckEvidentType(loop.Collection, TypeDemand.Visited);
                return new BoundForeach(
                    syntax.Span,
                    BindLocal(loop.Variable),
                    BindExpression(loop.Collection),
                    BindLoopBody(loop.Body)
                );
            case BreakSyntax when _loopDepth > 0:
                return new BoundBreak(syntax.Span);
            case BreakSyntax:
                diagnostics.BreakOutsideLoop(KeywordOf(syntax));
                break;
            case ReturnSyntax statement:
                var value = statement.Value is null ? null : BindExpression(statement.Value);
                if (!isInitializer)
                {
                    return new BoundReturn(syntax.Span, value);
                }

                diagnostics.ReturnOutsideFunction(KeywordOf(syntax));
                break;
            case FunctionSyntax or RequiresSyntax:
                diagnostics.OnlyAtTopLevel(KeywordOf(syntax));
                break;
        }

        return new BoundBlock(syntax.Span, []);
    }

    private SourceSpan KeywordOf(StatementSyntax syntax) =>
        syntax.Span with
        {
            Length = file.Text.Skip(syntax.Span.Start, Characters.IsLetter) - syntax.Span.Start,
        };

    private BoundStatement BindIf(IfSyntax syntax)
    {
        var clauses = new List<BoundClause>();
        var otherwise = syntax.Else;
        foreach (var clause in syntax.Clauses)
        {
            // What a feature test rules out is never bound, so it may call functions that do not exist here.
            var condition = BindCondition(clause.Condition);
            if (!IsFeatureTest(clause.Condition))
            {
                clauses.Add(new BoundClause(condition, BindBlock(clause.Body)));
            }
            else if (condition.ConstantValue!.IsTrue)
            {
                otherwise = clause.Body;
                break;
            }
        }

        var last = otherwise is null ? null : BindBlock(otherwise);
        return clauses.Count > 0
            ? new BoundIf(syntax.Span, clauses.ToEquatableArray(), last)
            : last ?? new BoundBlock(syntax.Span, []);
    }

    private static bool IsFeatureTest(ExpressionSyntax condition)
    {
        var tested = condition.WithoutParentheses is UnarySyntax { Operator: TokenKind.Not } not
            ? not.Operand
            : condition;
        return tested.WithoutParentheses is DottedNameSyntax name
            && Names.Key(name.Prefix) == SyntaxFacts.FeaturePrefix;
    }

    private BoundExpression BindCondition(ExpressionSyntax syntax)
    {
        if (syntax is AssignmentSyntax)
        {
            diagnostics.AssignmentAsCondition(syntax.Span);
        }

        return BindExpression(syntax);
    }

    private BoundBlock BindLoopBody(StatementSyntax syntax)
    {
        _loopDepth++;
        var body = BindBlock(syntax);
        _loopDepth--;
        return body;
    }
}
