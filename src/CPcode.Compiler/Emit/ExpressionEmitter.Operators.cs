using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

// C#'s operators on int? already are CPcode's: NULL spreads through arithmetic, and makes a comparison false.
internal sealed partial class ExpressionEmitter
{
    private const int BitsInInt = 32;

    public Code Truth(BoundExpression expression, bool expected = true) =>
        expression switch
        {
            BoundConstant constant => new Code(constant.Value.IsTrue == expected ? "true" : "false", CSharpType.Bool),
            BoundUnary { Operator: TokenKind.Not } not => Truth(not.Operand, !expected),
            _ => Convert.Truth(Peek(expression), expected),
        };

    private Code Unary(BoundUnary unary)
    {
        if (unary.Operator == TokenKind.Not)
        {
            return Truth(unary.Operand, expected: false);
        }

        var operand = Int(unary.Operand);
        return new Code(
            unary.Operator.Spelling() + operand.AtLeast(Precedence.Primary),
            operand.Type,
            Precedence.Unary
        );
    }

    private Code Binary(BoundBinary binary) =>
        binary.Operator switch
        {
            TokenKind.Equal or TokenKind.NotEqual => Equality(binary),
            TokenKind.Inside => Inside(binary),
            _ => IntOperator(binary, Int(binary.Left), Int(binary.Right)),
        };

    private Code Inside(BoundBinary binary)
    {
        var item = Dynamic(Operand(binary, 0));
        var list = Convert.Passed(Peek(binary.Right), new CSharpType(Shape.List).Nullable);
        return new Code($"Ops.Inside(Execution, {item}, {list})", CSharpType.Bool);
    }

    private Code IntOperator(BoundBinary binary, Code left, Code right)
    {
        var type = CSharpType.Int with { IsNullable = left.Type.IsNullable || right.Type.IsNullable };
        var constant = (binary.Right.ConstantValue as IntConstant)?.Value;

        // C# throws for 0, and for -1 on the least int. Inference leaves NULL out of the result only for a variable
        // divisor that is positive.
        var isSafeDivisor = constant is null ? types[binary].Kinds == Kinds.Int : constant is not (0 or -1);
        return binary.Operator switch
        {
            TokenKind.Divide or TokenKind.Remainder when !isSafeDivisor => new Code(
                $"Ops.{binary.Operator}({left}, {right})",
                type.Nullable
            ),
            TokenKind.Remainder when constant > 0 && !type.IsNullable => new Code(
                $"Ops.RemainderByConstant({left}, {right})",
                type
            ),
            TokenKind.ShiftLeft or TokenKind.ShiftRight when constant is not (>= 0 and < BitsInInt) => new Code(
                $"Ops.{binary.Operator}({left}, {right})",
                type
            ),
            TokenKind.ShiftRight => Code.Binary(left, ">>>", right, Precedence.Shift, type),
            var op => Code.Binary(
                left,
                op.Spelling(),
                right,
                PrecedenceOf(op),
                op.IsOrdering() ? CSharpType.Bool : type
            ),
        };
    }

    private static Precedence PrecedenceOf(TokenKind op) =>
        op switch
        {
            TokenKind.Multiply or TokenKind.Divide or TokenKind.Remainder => Precedence.Multiplicative,
            TokenKind.Plus or TokenKind.Minus => Precedence.Additive,
            TokenKind.ShiftLeft => Precedence.Shift,
            TokenKind.BitAnd => Precedence.BitAnd,
            TokenKind.BitXor => Precedence.BitXor,
            TokenKind.BitOr => Precedence.BitOr,
            _ => Precedence.Relational,
        };

    private Code Equality(BoundBinary binary)
    {
        var expected = binary.Operator == TokenKind.Equal;
        var (left, right) = (Operand(binary, 0), Peek(binary.Right));
        if (left.IsNullLiteral || right.IsNullLiteral)
        {
            return Convert.IsNull(left.IsNullLiteral ? right : left, expected);
        }

        var (leftType, rightType) = (TypeOf(binary.Left), TypeOf(binary.Right));
        if (leftType.Shape == rightType.Shape && leftType.Shape is Shape.Int or Shape.Str)
        {
            return Code.Binary(
                Comparable(left, leftType),
                binary.Operator.Spelling(),
                Comparable(right, rightType),
                Precedence.Equality,
                CSharpType.Bool
            );
        }

        return Convert.Truth(
            new Code($"Ops.Equal(Execution, {Dynamic(left)}, {Dynamic(right)})", CSharpType.Bool),
            expected
        );

        static Code Comparable(Code code, CSharpType type) =>
            code.Type.Shape == type.Shape ? code : Convert.Exact(code, type.Nullable);
    }

    private Code Conditional(BoundConditional choice)
    {
        var type = TypeOf(choice);
        if (MapsOneInt(choice))
        {
            return new Code(
                $"Ops.Select({Truth(choice.Condition)}, {Int(choice.WhenTrue)}, {Int(choice.WhenFalse)})",
                type
            );
        }

        return Code.Choice(
            Truth(choice.Condition),
            Convert.Exact(Value(choice.WhenTrue), type),
            Convert.Exact(Value(choice.WhenFalse), type)
        );
    }

    /// <summary>
    /// Whether it is a little arithmetic on one variable, as in <c>$d > 4 ? $d * 2 - 9 : $d * 2</c>, so that working
    /// out both sides is cheap and safe.
    /// </summary>
    private bool MapsOneInt(BoundConditional choice)
    {
        const int DeepestChoice = 4;
        var (variables, isArithmetic) = (new HashSet<VariableSymbol>(), choice.Depth <= DeepestChoice);
        foreach (var operand in isArithmetic ? choice.Operands : [])
        {
            operand.ForEachExpression(Note);
        }

        return isArithmetic && variables.Count == 1 && TypeOf(choice) == CSharpType.Int;

        void Note(BoundExpression part)
        {
            var isCheap =
                part
                is BoundConstant
                    or BoundVariable { Symbol: FrameSymbol }
                    or BoundBinary { Operator: not (TokenKind.Divide or TokenKind.Remainder) };

            // The condition may be what has shown that a variable is an int.
            isArithmetic &= isCheap && types[part].Kinds == Kinds.Int;
            if (part is BoundVariable { Symbol: FrameSymbol variable })
            {
                variables.Add(variable);
                isArithmetic &= frame[variable].Type == CSharpType.Int;
            }
        }
    }

    /// <summary>An operand as <c>int</c> where it is sure to be one, and else as <c>int?</c>.</summary>
    private Code Int(BoundExpression expression)
    {
        var code = Peek(expression);
        var isSure =
            types[expression].Kinds == Kinds.Int || code.Type == CSharpType.Int || code.Type == CSharpType.Bool;
        return Convert.Exact(code, isSure ? CSharpType.Int : CSharpType.Int.Nullable);
    }

    private CSharpType TypeOf(BoundExpression expression) => CSharpType.For(types[expression].Kinds);
}
