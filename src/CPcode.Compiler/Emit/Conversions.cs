namespace CPcode.Compiler.Emit;

/// <summary>
/// Converts between the C# types that hold CPcode values. A value of another type becomes null, which is just what the
/// language makes of a wrong operand. A conversion to a type that is not nullable relies on inference, and would throw
/// if that were wrong.
/// </summary>
/// <param name="runtime">What to write before the name of a runtime type.</param>
internal sealed class Conversions(string runtime)
{
    /// <summary>For script classes, whose namespace lies inside the runtime's.</summary>
    public static readonly Conversions InScript = new("");

    /// <summary>For public classes, where any simple name may be the user's.</summary>
    public static readonly Conversions InUserCode = new("global::CPcode.");

    public string NameOf(CSharpType type)
    {
        var name = type.Shape switch
        {
            Shape.Bool => "bool",
            Shape.Int => "int",
            _ => $"{runtime}Cp{RuntimeWord(type.Shape)}",
        };
        return type.IsNullable ? name + "?" : name;
    }

    /// <summary>What a variable of a type holds before its first assignment.</summary>
    public string Initial(CSharpType type) =>
        type switch
        {
            { IsNullable: true } => "null",
            { Shape: Shape.Value } => runtime + "CpValue.Null",
            { Shape: Shape.Int } => "0",
            _ => type.IsClass ? "null!" : "default",
        };

    /// <summary>For the right side of an assignment or a <c>return</c>.</summary>
    public string Assigned(Code code, CSharpType target) =>
        code.IsNullLiteral && target.IsNullable ? "null" : Passed(code, target).Text;

    /// <summary>For an argument, where C# adds a widening conversion by itself.</summary>
    public Code Passed(Code code, CSharpType target)
    {
        code = AsInt(code);
        var widens = target.Shape == Shape.Value || (target.Shape == code.Type.Shape && target.IsNullable);
        return widens && !code.IsNullLiteral ? code : Exact(code, target);
    }

    /// <summary>An expression of exactly the target type.</summary>
    public Code Exact(Code code, CSharpType target)
    {
        if (code.IsNullLiteral)
        {
            return target.Shape == Shape.Value
                ? new Code(Initial(target), target)
                : Exact(new Code($"default({NameOf(target.Nullable)})", target.Nullable), target);
        }

        code = AsInt(code);
        return code.Type switch
        {
            var source when source == target => code,
            _ when target.Shape == Shape.Value => Cast(code, target),
            { Shape: Shape.Value } => Exact(code.Member($".As{RuntimeWord(target.Shape)}()", target.Nullable), target),
            var source when source.Shape != target.Shape => Exact(Cast(code, CSharpType.Value), target),
            { IsNullable: true } => code.Member(target.IsClass ? "!" : "!.Value", target),
            _ => target.IsClass ? code with { Type = target } : Cast(code, target),
        };
    }

    /// <summary>Whether a value is true, or with <paramref name="expected"/> false whether it is not.</summary>
    public Code Truth(Code code, bool expected = true)
    {
        var compare = expected ? "!=" : "==";
        return code.Type switch
        {
            _ when code.IsNullLiteral => new Code(expected ? "false" : "true", CSharpType.Bool),
            { Shape: Shape.Bool, IsNullable: true } => Compare(code, expected ? "==" : "!=", "true"),
            { Shape: Shape.Int, IsNullable: true } => Compare(
                code.Member(".GetValueOrDefault()", CSharpType.Int),
                compare,
                "0"
            ),
            { Shape: Shape.Int } => Compare(code, compare, "0"),
            { IsNullable: true } => code.Test(expected ? "not null" : "null"),
            _ when !expected => Code.Not(Truth(code)),
            { Shape: Shape.Bool } => code,
            _ => Exact(code, CSharpType.Value).Member(".IsTrue", CSharpType.Bool),
        };
    }

    public Code IsNull(Code code, bool expected = true)
    {
        if (code.Type.IsNullable)
        {
            return code.Test(expected ? "null" : "not null");
        }

        var isNull = Exact(code, CSharpType.Value).Member(".IsNull", CSharpType.Bool);
        return expected ? isNull : Code.Not(isNull);
    }

    /// <summary>The word in the runtime's names for a type, such as <c>CpString</c> and <c>AsString</c>.</summary>
    private static string RuntimeWord(Shape shape) => shape == Shape.Str ? "String" : shape.ToString();

    private static Code Compare(Code left, string symbol, string right) =>
        Code.Binary(left, symbol, new Code(right, left.Type), Precedence.Equality, CSharpType.Bool);

    private Code Cast(Code code, CSharpType target) =>
        new($"({NameOf(target)}){code.AtLeast(Precedence.Primary)}", target, Precedence.Unary);

    // Tests stay bool for as long as they are only tested.
    private static Code AsInt(Code code) =>
        code.Type switch
        {
            { Shape: Shape.Bool, IsNullable: true } => new Code($"Ops.ToInt({code})", CSharpType.Int.Nullable),
            { Shape: Shape.Bool } => Code.Choice(code, new Code("1", CSharpType.Int), new Code("0", CSharpType.Int)),
            _ => code,
        };
}
