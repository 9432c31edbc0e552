using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>Converts between the types of public members and those that scripts use.</summary>
internal static class HostValues
{
    public const string Services = "global::CPcode.CompilerServices";

    private static readonly Conversions Convert = Conversions.InUserCode;

    public static string NameOf(HostType type)
    {
        var name = type.Shape switch
        {
            HostShape.Void => "void",
            HostShape.Unknown => "dynamic",
            HostShape.Bool => "bool",
            HostShape.String => "string",
            HostShape.Bytes => "byte[]",
            HostShape.StringList => "global::System.Collections.Generic.IReadOnlyList<string>",
            HostShape.IntList => "global::System.Collections.Generic.IReadOnlyList<int>",
            _ => Convert.NameOf(InScript(type) with { IsNullable = false }),
        };
        var hasOwnNull = type.Shape is HostShape.Void or HostShape.Value;
        return type.IsNullable && !hasOwnNull ? name + "?" : name;
    }

    /// <summary>A test of whether a script's value has a declared type.</summary>
    public static Code Fits(Code value, HostType type)
    {
        var fits = Convert.IsNull(Convert.Exact(value, InScript(type).Nullable), expected: false);
        return type.IsNullable ? Code.All([Convert.IsNull(value), fits], isAnd: false) : fits;
    }

    /// <summary>Whether some value of these kinds does not have a declared type.</summary>
    public static bool MayNotFit(Kinds kinds, HostType type) =>
        type.Shape is not (HostShape.Bool or HostShape.Value) && kinds.Has(Kinds.Any & ~type.Values.Kinds);

    /// <summary>A parameter as a script's value.</summary>
    /// <param name="name">The parameter.</param>
    /// <param name="type">Its type.</param>
    /// <param name="toStr">Makes a str of text or bytes.</param>
    public static Code FromHost(string name, HostType type, Func<string, string> toStr)
    {
        var (scriptType, isNull) = (InScript(type), $"{name} is null");
        return type switch
        {
            { Shape: HostShape.String or HostShape.Bytes, IsNullable: true } => new Code(
                $"{isNull} ? default({Convert.NameOf(scriptType)}) : {toStr(name)}",
                scriptType,
                Precedence.Conditional
            ),
            { Shape: HostShape.String or HostShape.Bytes } => new Code(toStr(name), scriptType, Precedence.Unary),
            { Shape: HostShape.Bool, IsNullable: true } => new Code($"{Services}.Ops.ToInt({name})", scriptType),
            { Shape: HostShape.Bool } => new Code(name, CSharpType.Bool),
            _ => new Code(name, scriptType),
        };
    }

    /// <summary>
    /// A script's value for the host. Where the type has no null, an interruption's NULL becomes an empty value.
    /// </summary>
    public static string ToHost(Code value, HostType type)
    {
        switch (type.Shape)
        {
            case HostShape.Value or HostShape.Unknown:
                return Convert.Exact(value, CSharpType.Value).Text;
            case HostShape.Bool:
                return type.IsNullable
                    ? $"{Convert.IsNull(value)} ? null : {Convert.Truth(value)}"
                    : Convert.Truth(value).Text;
        }

        var typed = value.Type.Shape == InScript(type).Shape ? value : Convert.Exact(value, InScript(type).Nullable);
        var (operand, mayBeNull) = (typed.AtLeast(Precedence.Primary), typed.Type.IsNullable);
        var access = mayBeNull ? "?." : ".";
        var (converted, empty) = type.Shape switch
        {
            HostShape.Int => (typed.Text, "0"),
            HostShape.String => ($"{operand}{access}ToString()", "\"\""),
            HostShape.Bytes => ($"{operand}{access}ToArray()", "[]"),
            HostShape.StringList => ($"{Services}.Ops.ToStrings({typed})", "[]"),
            HostShape.IntList => ($"{Services}.Ops.ToInts({typed})", "[]"),
            HostShape.List or HostShape.Array => (typed.Text, $"{NameOf(type with { IsNullable = false })}.Empty"),
            _ => (typed.Text, "null!"),
        };
        return mayBeNull && !type.IsNullable ? $"{converted} ?? {empty}" : converted;
    }

    private static CSharpType InScript(HostType type) => CSharpType.For(type.Values.Kinds);
}
