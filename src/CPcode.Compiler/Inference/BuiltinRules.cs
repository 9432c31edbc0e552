using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// The result types of built-ins: what they declare, made sharper where the result holds an argument's elements.
/// </summary>
internal static class BuiltinRules
{
    /// <summary>
    /// The type of a call. <paramref name="isInRange"/> says that its second argument is a position within its first.
    /// </summary>
    public static CpType Result(BoundBuiltinCall call, CpType[] arguments, bool isInRange)
    {
        var failure = Kinds.None;
        var canSucceed = true;
        for (var i = 0; i < arguments.Length; i++)
        {
            var accepted = call.Signature.ParameterAt(i).Accepted;
            failure |= TypeRules.Failure(arguments[i], accepted);
            canSucceed &= arguments[i].Kinds.Has(accepted.Has(Kinds.Null) ? accepted | Kinds.Interrupted : accepted);
        }

        return (canSucceed ? Success(call, arguments, isInRange) : CpType.Never).With(failure);
    }

    private static CpType Success(BoundBuiltinCall call, CpType[] arguments, bool isInRange)
    {
        var declared = call.Signature.Result;
        return call.Builtin.Name switch
        {
            "byte" or "ubyte" when isInRange => CpType.Int,
            "substr" when isInRange => CpType.Of(Kinds.Str),
            "elem" => arguments[0].Element.With(isInRange ? Kinds.None : Kinds.Null),
            "succ" or "pred" => arguments[0].Key.With(Kinds.Null),
            "arrayindices" => CpType.ListOf(arguments[0].Keys),
            "prunearray" => arguments[0].Only(Kinds.Array),
            "sublist" or "lsort" or "luniq" => declared with { Elements = arguments[0].Elements },
            "listadd" => CpType.ListOf(arguments[0].Elements | TypeRules.Union(arguments.Skip(1))),
            "listcombine" => CpType.ListOf(arguments.Aggregate(Kinds.None, (kinds, list) => kinds | list.Elements)),
            "split" when CannotFailToSplit(call.Operands[^1].ConstantValue) => declared.Only(Kinds.List),
            "sed" when arguments.Length == 3 && IsConstantPattern(call.Operands[1]) => declared.Only(Kinds.Str),
            "regfindall" when IsConstantPattern(call.Operands[0]) => declared.Only(Kinds.List),
            "regexec" or "match" when IsConstantPattern(call.Operands[0]) && !arguments[1].Kinds.Has(Kinds.Pattern) =>
                CpType.Int,
            "regexec"
            or "match"
                when call.Operands[1].ConstantValue is PatternConstant && !arguments[0].Kinds.Has(Kinds.Pattern) =>
                CpType.Int,
            _ => declared,
        };
    }

    private static bool CannotFailToSplit(Constant? separator) =>
        separator is PatternConstant or StrConstant { Bytes.Length: > 0 };

    private static bool IsConstantPattern(BoundExpression argument) =>
        argument.ConstantValue is PatternConstant
        || (argument.ConstantValue is StrConstant source && ConstantFolder.ToPattern(source) is not null);
}
