using CPcode.Compiler.Text;

namespace CPcode.Compiler.Syntax;

/// <param name="Span">The source text.</param>
/// <param name="Depth">The levels of expression below this one, which the parser bounds.</param>
internal abstract record ExpressionSyntax(SourceSpan Span, int Depth = 0)
{
    public virtual IEnumerable<ExpressionSyntax> Children => [];

    public ExpressionSyntax WithoutParentheses =>
        this is ParenthesizedSyntax parenthesized ? parenthesized.Inner.WithoutParentheses : this;

    protected static int Above(IEnumerable<ExpressionSyntax> children) =>
        children.Aggregate(0, (depth, child) => Math.Max(depth, child.Depth + 1));
}

/// <summary>
/// Stands for text that could not be parsed. It keeps the names that the text seems
/// to assign, so that their uses stay silent.
/// </summary>
internal sealed record ErrorSyntax(SourceSpan Span, EquatableArray<NameSyntax> AssignedNames) : ExpressionSyntax(Span);

internal sealed record LiteralSyntax(SourceSpan Span, TokenKind Kind) : ExpressionSyntax(Span);

internal sealed record LocalSyntax(SourceSpan Span, string Name) : ExpressionSyntax(Span);

internal sealed record ArgumentSyntax(SourceSpan Span, int Position) : ExpressionSyntax(Span);

internal sealed record ArgumentCountSyntax(SourceSpan Span) : ExpressionSyntax(Span);

/// <summary><c>name</c> or <c>scope:name</c>.</summary>
internal sealed record NameSyntax(SourceSpan Span, string? Scope, string Name) : ExpressionSyntax(Span)
{
    public SourceSpan NameSpan => SourceSpan.FromBounds(Span.End - Name.Length, Span.End);

    public SourceSpan ScopeSpan => Span with { Length = Scope?.Length ?? 0 };
}

/// <summary><c>system.name</c> or <c>feature.name</c>.</summary>
internal sealed record DottedNameSyntax(SourceSpan Span, string Prefix, string Name) : ExpressionSyntax(Span);

internal sealed record ListSyntax(SourceSpan Span, EquatableArray<ExpressionSyntax> Items)
    : ExpressionSyntax(Span, Above(Items))
{
    public override IEnumerable<ExpressionSyntax> Children => Items;
}

internal sealed record CallSyntax(SourceSpan Span, NameSyntax Function, EquatableArray<ExpressionSyntax> Arguments)
    : ExpressionSyntax(Span, Above(Arguments))
{
    public override IEnumerable<ExpressionSyntax> Children => Arguments;
}

internal sealed record IndexSyntax(SourceSpan Span, ExpressionSyntax Target, ExpressionSyntax Key)
    : ExpressionSyntax(Span, Above([Target, Key]))
{
    public override IEnumerable<ExpressionSyntax> Children => [Target, Key];
}

internal sealed record UnarySyntax(SourceSpan Span, TokenKind Operator, ExpressionSyntax Operand)
    : ExpressionSyntax(Span, Operand.Depth + 1)
{
    public override IEnumerable<ExpressionSyntax> Children => [Operand];
}

internal readonly record struct BinaryStep(TokenKind Operator, ExpressionSyntax Operand);

/// <summary>
/// Operators of one precedence, grouped to the left. It is flat so that no stage recurses along a long chain.
/// </summary>
internal sealed record BinaryChainSyntax(ExpressionSyntax First, EquatableArray<BinaryStep> Steps)
    : ExpressionSyntax(First.Span.To(Steps[^1].Operand.Span), Above(Steps.Select(step => step.Operand).Append(First)))
{
    public override IEnumerable<ExpressionSyntax> Children => Steps.Select(step => step.Operand).Prepend(First);
}

internal sealed record ConditionalSyntax(
    ExpressionSyntax Condition,
    ExpressionSyntax WhenTrue,
    ExpressionSyntax WhenFalse
) : ExpressionSyntax(Condition.Span.To(WhenFalse.Span), Above([Condition, WhenTrue, WhenFalse]))
{
    public override IEnumerable<ExpressionSyntax> Children => [Condition, WhenTrue, WhenFalse];
}

/// <summary>It adds no depth around an operator, so that "(a + (b + c))" counts as deep as it looks.</summary>
internal sealed record ParenthesizedSyntax(SourceSpan Span, ExpressionSyntax Inner)
    : ExpressionSyntax(Span, Inner is ParenthesizedSyntax ? Inner.Depth + 1 : Inner.Depth)
{
    public override IEnumerable<ExpressionSyntax> Children => [Inner];
}

internal sealed record AssignmentSyntax(ExpressionSyntax Target, ExpressionSyntax Value)
    : ExpressionSyntax(Target.Span.To(Value.Span), Above([Target, Value]))
{
    public override IEnumerable<ExpressionSyntax> Children => [Target, Value];
}
