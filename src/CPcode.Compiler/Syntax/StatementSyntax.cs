using CPcode.Compiler.Text;

namespace CPcode.Compiler.Syntax;

internal abstract record StatementSyntax(SourceSpan Span)
{
    public virtual IEnumerable<StatementSyntax> Children => [];

    /// <summary>This statement and all inside it, each before its children.</summary>
    public IEnumerable<StatementSyntax> SelfAndDescendants()
    {
        var pending = new Stack<StatementSyntax>([this]);
        while (pending.Count > 0)
        {
            var statement = pending.Pop();
            yield return statement;
            foreach (var child in statement.Children.Reverse())
            {
                pending.Push(child);
            }
        }
    }
}

internal sealed record EmptyStatementSyntax(SourceSpan Span) : StatementSyntax(Span);

internal sealed record ExpressionStatementSyntax(SourceSpan Span, ExpressionSyntax Expression) : StatementSyntax(Span);

internal sealed record BlockSyntax(SourceSpan Span, EquatableArray<StatementSyntax> Statements) : StatementSyntax(Span)
{
    public override IEnumerable<StatementSyntax> Children => Statements;
}

internal sealed record IfClauseSyntax(SourceSpan Keyword, ExpressionSyntax Condition, StatementSyntax Body);

/// <summary>An <c>if</c> with all its <c>else if</c> clauses, flat so that no stage recurses along them.</summary>
internal sealed record IfSyntax(SourceSpan Span, EquatableArray<IfClauseSyntax> Clauses, StatementSyntax? Else)
    : StatementSyntax(Span)
{
    public override IEnumerable<StatementSyntax> Children =>
        Clauses.Select(clause => clause.Body).Concat(Else is null ? [] : [Else]);
}

internal sealed record WhileSyntax(SourceSpan Span, ExpressionSyntax Condition, StatementSyntax Body)
    : StatementSyntax(Span)
{
    public override IEnumerable<StatementSyntax> Children => [Body];
}

internal sealed record ForeachSyntax(
    SourceSpan Span,
    LocalSyntax Variable,
    ExpressionSyntax Collection,
    StatementSyntax Body
) : StatementSyntax(Span)
{
    public override IEnumerable<StatementSyntax> Children => [Body];
}

internal sealed record BreakSyntax(SourceSpan Span) : StatementSyntax(Span);

internal sealed record ReturnSyntax(SourceSpan Span, ExpressionSyntax? Value) : StatementSyntax(Span);

internal sealed record FunctionSyntax(SourceSpan Span, NameSyntax Name, StatementSyntax Body) : StatementSyntax(Span)
{
    public override IEnumerable<StatementSyntax> Children => [Body];
}

internal sealed record RequiresSyntax(SourceSpan Span, NameSyntax Scope) : StatementSyntax(Span);
