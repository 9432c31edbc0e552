using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;
using CPcode.Patterns;

namespace CPcode.Compiler.Binding;

/// <summary>
/// Works out expressions whose operands are constants. It uses no algebra: <c>$x * 0</c> may well be NULL.
/// </summary>
internal static class ConstantFolder
{
    // Deeper lists are built at run time, where the nesting limit applies.
    private const int DeepestList = 8;

    // Constants that double one another must not exhaust the compiler.
    private const int LongestJoin = 1 << 16;
    private const int LargestList = 1 << 24;

    public static BoundExpression Fold(BoundExpression expression)
    {
        if (expression is BoundConditional { Condition.ConstantValue: { } condition } choice)
        {
            return condition.IsTrue ? choice.WhenTrue : choice.WhenFalse;
        }

        if (!expression.Operands.All(operand => operand is BoundConstant))
        {
            return expression;
        }

        var value = Evaluate(expression, [.. expression.Operands.Select(operand => operand.ConstantValue!)]);
        return value is null ? expression : new BoundConstant(expression.Span, value);
    }

    /// <summary>
    /// The value of an expression whose operands have these values, or null where that is left to run time.
    /// </summary>
    public static Constant? Evaluate(BoundExpression expression, Constant[] operands) =>
        (expression, operands) switch
        {
            (BoundList, _) => Bounded(new ListConstant(new EquatableArray<Constant>(operands))),
            (BoundUnary { Operator: TokenKind.Not }, [var operand]) => Constant.Of(!operand.IsTrue),
            (BoundUnary unary, [IntConstant operand]) => new IntConstant(
                unary.Operator == TokenKind.Minus ? unchecked(-operand.Value) : ~operand.Value
            ),
            (BoundUnary, _) => Constant.Null,
            (BoundBinary binary, [var left, var right]) => EvaluateBinary(binary.Operator, left, right),
            (BoundLogical logical, _) => Constant.Of(
                logical.IsAnd ? operands.All(operand => operand.IsTrue) : operands.Any(operand => operand.IsTrue)
            ),
            (BoundConditional, [var condition, var whenTrue, var whenFalse]) => condition.IsTrue ? whenTrue : whenFalse,
            (BoundBuiltinCall call, _) => EvaluateBuiltin(call.Builtin.Name, operands),
            _ => null,
        };

    public static PatternConstant? ToPattern(StrConstant source, StrConstant? flags = null)
    {
        var hasValidFlags = flags is null || PatternParser.TryParseFlags(flags.ToArray(), out _);
        var isValid = hasValidFlags && PatternParser.Validate(source.ToArray()) is null;
        return isValid ? new PatternConstant(source, flags ?? new StrConstant("")) : null;
    }

    private static ListConstant? Bounded(ListConstant list) =>
        list.Depth <= DeepestList && list.Size <= LargestList ? list : null;

    private static Constant? EvaluateBuiltin(string name, Constant[] arguments) =>
        (name, arguments) switch
        {
            ("pattern" or "regcomp", [StrConstant source]) => ToPattern(source),
            ("pattern" or "regcomp", [StrConstant source, StrConstant flags]) => ToPattern(source, flags),
            ("strlen", [StrConstant text]) => new IntConstant(text.Bytes.Length),
            ("cat", _)
                when arguments.All(part => part is StrConstant) && arguments.Sum(part => part.Size) <= LongestJoin =>
                new StrConstant(string.Concat(arguments.Select(part => ((StrConstant)part).Bytes))),
            ("listcombine", _)
                when arguments.All(part => part is ListConstant) && arguments.Sum(part => part.Size) <= LargestList =>
                new ListConstant([.. arguments.SelectMany(part => ((ListConstant)part).Items)]),
            ("listglom", [ListConstant list, StrConstant separator]) => Join(list, separator),
            _ => null,
        };

    private static StrConstant? Join(ListConstant list, StrConstant separator) =>
        list.Items.All(item => item is StrConstant) && list.Items.Sum(item => item.Size + separator.Size) <= LongestJoin
            ? new StrConstant(string.Join(separator.Bytes, list.Items.Select(item => ((StrConstant)item).Bytes)))
            : null;

    private static Constant? EvaluateBinary(TokenKind op, Constant left, Constant right) =>
        (op, left, right) switch
        {
            (TokenKind.Inside, _, _) => null,
            (TokenKind.Equal or TokenKind.NotEqual, _, _) => IsPlain(left) && IsPlain(right)
                ? Constant.Of((left == right) == (op == TokenKind.Equal))
                : null,
            (_, IntConstant a, IntConstant b) => EvaluateInts(op, a.Value, b.Value) is { } result
                ? new IntConstant(result)
                : Constant.Null,
            _ => op.IsOrdering() ? Constant.Of(false) : Constant.Null,
        };

    // Between these, being equal is being identical.
    private static bool IsPlain(Constant value) => value is NullConstant or IntConstant or StrConstant;

    private static int? EvaluateInts(TokenKind op, int a, int b) =>
        op switch
        {
            TokenKind.Plus => unchecked(a + b),
            TokenKind.Minus => unchecked(a - b),
            TokenKind.Multiply => unchecked(a * b),
            TokenKind.Divide => b == 0 ? null : unchecked((int)((long)a / b)),
            TokenKind.Remainder => b == 0 ? null : (int)((long)a % b),
            TokenKind.ShiftLeft => b is >= 0 and < 32 ? a << b : 0,
            TokenKind.ShiftRight => b is >= 0 and < 32 ? a >>> b : 0,
            TokenKind.BitAnd => a & b,
            TokenKind.BitXor => a ^ b,
            TokenKind.BitOr => a | b,
            TokenKind.Less => a < b ? 1 : 0,
            TokenKind.LessOrEqual => a <= b ? 1 : 0,
            TokenKind.Greater => a > b ? 1 : 0,
            _ => a >= b ? 1 : 0,
        };
}
