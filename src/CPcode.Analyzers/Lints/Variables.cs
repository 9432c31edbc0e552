using CPcode.Compiler.Binding;

namespace CPcode.Analyzers.Lints;

internal static class Variables
{
    /// <summary>
    /// Something that is equal for all uses of one variable. Each use of a global has a symbol of its own.
    /// </summary>
    public static object Identity(this VariableSymbol variable) =>
        variable is GlobalSymbol global ? global.Key : variable;

    public static bool Reads(this BoundExpression expression, VariableSymbol variable) =>
        expression is BoundVariable read && read.Symbol.Identity().Equals(variable.Identity());

    /// <summary>The variables that a statement assigns anywhere inside it, once for each assignment.</summary>
    public static List<object> AssignedIn(BoundStatement statement)
    {
        var assigned = new List<object>();
        statement.ForEachExpression(expression =>
        {
            if (expression is BoundAssignment assignment)
            {
                assigned.Add(assignment.Variable.Identity());
            }
        });
        statement.ForEachStatement(inner =>
        {
            if (inner is BoundForeach loop)
            {
                assigned.Add(loop.Variable);
            }
        });
        return assigned;
    }
}
