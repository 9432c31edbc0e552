using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Tells whether short arguments keep all of a function's operands short, as they do in a check of digits.
/// </summary>
/// <remarks>
/// Its call then has no work to count, and need not be noted as its thread's, which is much of a short call's time.
/// </remarks>
internal static class ShortOperands
{
    public static bool FollowFromArguments(BoundFunction function, ScopeSignatures signatures)
    {
        var areShort = !function.Doc.IsHost;
        function.Body.ForEachStatement(statement => areShort &= statement.Expressions.All(IsShort));
        return areShort;

        bool IsShort(BoundExpression expression) =>
            expression switch
            {
                // A search for a short value compares no more of an item than that value's length.
                BoundBinary { Operator: TokenKind.Inside, Right: BoundConstant or BoundVariable } search => IsShort(
                    search.Left
                ),
                BoundConstant { Value: StrConstant text } => text.Bytes.Length <= GeneratedFormat.FreeLength,
                BoundConstant constant => constant.Value is not ListConstant
                    && !constant.Value.Type.Kinds.Has(Kinds.Array),
                BoundVariable { Symbol: GlobalSymbol global } => IsInt(signatures.Globals.Find(global.Key)?.Type),
                BoundAssignment { Keys.IsEmpty: false } or BoundCall or BoundHostVariable or BoundList => false,
                BoundBuiltinCall call when !GivesIntOrSlice(call) => false,
                _ => expression.Operands.All(IsShort),
            };
    }

    private static bool IsInt(CpType? type) => type is { } known && !known.Kinds.Has(Kinds.Value & ~Kinds.Int);

    private static bool GivesIntOrSlice(BoundBuiltinCall call) =>
        IsInt(call.Signature.Result) || !call.Builtin.Is(BuiltinTraits.Builds | BuiltinTraits.UsesContext);
}
