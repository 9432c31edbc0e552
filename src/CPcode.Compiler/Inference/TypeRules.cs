using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// The result types of operators. Each rule gives a wider result for wider operands, so inference always settles.
/// </summary>
internal static class TypeRules
{
    public static CpType Result(BoundExpression expression, CpType[] operands) =>
        expression switch
        {
            BoundList => CpType.ListOf(Union(operands)),
            BoundUnary { Operator: TokenKind.Not } or BoundBinary { IsTest: true } => CpType.Int,
            BoundBinary
            {
                Operator: TokenKind.Divide or TokenKind.Remainder,
                Right.ConstantValue: not IntConstant { Value: not 0 }
            } => Arithmetic(operands).With(Kinds.Null),
            BoundUnary or BoundBinary => Arithmetic(operands),
            BoundIndex => CpType.Of(
                operands[0].Only(Kinds.Array).Elements | Kinds.Null | (operands[0].Kinds & Kinds.Unknown)
            ),
            _ => operands[^1],
        };

    /// <summary>The type of the items that <c>foreach</c> visits.</summary>
    public static CpType Visited(CpType collection) =>
        CpType.Of(collection.Only(Kinds.List).Elements | collection.Keys | (collection.Kinds & Kinds.Unknown));

    /// <summary>The type of a variable after <c>variable[key]... = value</c>.</summary>
    /// <param name="variable">Its type before.</param>
    /// <param name="operands">The keys, and then the value.</param>
    public static CpType AfterStore(CpType variable, CpType[] operands)
    {
        var elements = operands.Length > 2 ? Kinds.Array : operands[1].Kinds & (Kinds.Value | Kinds.Unknown);
        var stored = new CpType(Kinds.Array, elements, operands[0].Kinds & Kinds.Value);
        var mayChangeNothing = Union(operands).Has(Kinds.Nullish);
        return stored | (mayChangeNothing ? variable : variable.Only(Kinds.Array | Kinds.Unknown));
    }

    /// <summary>
    /// The kinds of NULL that come of giving this operand to something that takes only <paramref name="accepted"/>.
    /// </summary>
    public static Kinds Failure(CpType operand, Kinds accepted) =>
        (operand.Kinds.Has(Kinds.Any & ~accepted) ? Kinds.Null : Kinds.None)
        | (operand.Kinds & (accepted.Has(Kinds.Null) ? Kinds.Unknown : Kinds.Unknown | Kinds.Interrupted));

    public static Kinds Union(IEnumerable<CpType> types) =>
        types.Aggregate(Kinds.None, (kinds, type) => kinds | type.Kinds);

    public static CpType Arithmetic(CpType[] operands) =>
        CpType.Of(
            operands.Aggregate(
                operands.All(operand => operand.Kinds.Has(Kinds.Int)) ? Kinds.Int : Kinds.None,
                (kinds, operand) => kinds | Failure(operand, Kinds.Int)
            )
        );
}
