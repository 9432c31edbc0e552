namespace CPcode.Compiler.Binding;

/// <summary>
/// Estimates the stack frame that code needs. The JIT does not optimize a first call or a very long method,
/// and then every temporary has a slot of its own.
/// </summary>
internal static class StackUse
{
    /// <summary>A frame up to this size needs no check of its own.</summary>
    public const int SmallFrame = 16 * 1024;

    // Debug builds for x64 took at most 33 bytes for an expression, and 185 for a loop.
    public const int PerExpression = 48;
    private const int PerLoop = 256;
    private const int PerStatement = 8;

    public static long Of(BoundStatement statement) => WithoutChildren(statement) + statement.Children.Sum(Of);

    public static long WithoutChildren(BoundStatement statement) =>
        (statement is BoundLoop ? PerLoop : PerStatement) + statement.Expressions.Sum(Of);

    private static long Of(BoundExpression expression) => PerExpression + expression.Operands.Sum(Of);
}
