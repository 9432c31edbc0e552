namespace CPcode.Compiler.Binding;

internal static class BoundTreeWalk
{
    /// <summary>Visits a statement and all inside it, each before its children.</summary>
    public static void ForEachStatement(this BoundStatement statement, Action<BoundStatement> visit)
    {
        visit(statement);
        foreach (var child in statement.Children)
        {
            child.ForEachStatement(visit);
        }
    }

    /// <summary>Visits every expression inside a statement, each after its operands.</summary>
    public static void ForEachExpression(this BoundStatement statement, Action<BoundExpression> visit) =>
        statement.ForEachStatement(inner =>
        {
            foreach (var expression in inner.Expressions)
            {
                expression.ForEachExpression(visit);
            }
        });

    public static void ForEachExpression(this BoundExpression expression, Action<BoundExpression> visit)
    {
        foreach (var operand in expression.Operands)
        {
            operand.ForEachExpression(visit);
        }

        visit(expression);
    }
}
