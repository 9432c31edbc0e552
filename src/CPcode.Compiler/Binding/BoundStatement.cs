using CPcode.Compiler.Text;

namespace CPcode.Compiler.Binding;

internal abstract class BoundStatement(SourceSpan span)
{
    public SourceSpan Span => span;

    public virtual IEnumerable<BoundExpression> Expressions => [];

    public virtual IEnumerable<BoundStatement> Children => [];

    /// <summary>The assignment, where this statement is <c>variable = value;</c> with no keys.</summary>
    public BoundAssignment? PlainAssignment =>
        this is BoundExpressionStatement { Expression: BoundAssignment { Keys.IsEmpty: true } assignment }
            ? assignment
            : null;
}

internal sealed class BoundBlock(SourceSpan span, EquatableArray<BoundStatement> statements) : BoundStatement(span)
{
    public EquatableArray<BoundStatement> Statements => statements;

    public override IEnumerable<BoundStatement> Children => statements;
}

internal sealed class BoundExpressionStatement(SourceSpan span, BoundExpression expression) : BoundStatement(span)
{
    public BoundExpression Expression => expression;

    public override IEnumerable<BoundExpression> Expressions => [expression];
}

internal readonly record struct BoundClause(BoundExpression Condition, BoundBlock Body);

internal sealed class BoundIf(SourceSpan span, EquatableArray<BoundClause> clauses, BoundBlock? otherwise)
    : BoundStatement(span)
{
    public EquatableArray<BoundClause> Clauses => clauses;

    public BoundBlock? Else => otherwise;

    public override IEnumerable<BoundExpression> Expressions => clauses.Select(clause => clause.Condition);

    public override IEnumerable<BoundStatement> Children =>
        clauses.Select(clause => clause.Body).Concat(otherwise is null ? [] : [otherwise]);
}

internal abstract class BoundLoop(SourceSpan span, BoundBlock body) : BoundStatement(span)
{
    public BoundBlock Body => body;

    public override IEnumerable<BoundStatement> Children => [body];
}

internal sealed class BoundWhile(SourceSpan span, BoundExpression condition, BoundBlock body) : BoundLoop(span, body)
{
    public BoundExpression Condition => condition;

    public override IEnumerable<BoundExpression> Expressions => [condition];
}

internal sealed class BoundForeach(SourceSpan span, LocalSymbol variable, BoundExpression collection, BoundBlock body)
    : BoundLoop(span, body)
{
    public LocalSymbol Variable => variable;

    public BoundExpression Collection => collection;

    public override IEnumerable<BoundExpression> Expressions => [collection];
}

internal sealed class BoundBreak(SourceSpan span) : BoundStatement(span);

internal sealed class BoundReturn(SourceSpan span, BoundExpression? value) : BoundStatement(span)
{
    public BoundExpression? Value => value;

    public override IEnumerable<BoundExpression> Expressions => value is null ? [] : [value];
}
