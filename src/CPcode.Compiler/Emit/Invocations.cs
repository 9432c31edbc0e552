using CPcode.Compiler.Linking;

namespace CPcode.Compiler.Emit;

internal static class Invocations
{
    /// <summary>A call of a function's method.</summary>
    /// <param name="callee">The function.</param>
    /// <param name="convert">The conversions for the place of the call.</param>
    /// <param name="argumentAt">The argument at a position, counted from 1.</param>
    /// <param name="count">The value of <c>$#</c>.</param>
    /// <param name="receiver">What stands before the method's name.</param>
    public static Code Call(
        this FunctionSignature callee,
        Conversions convert,
        Func<int, Code> argumentAt,
        string count,
        string receiver = ""
    )
    {
        var arguments = callee
            .Parameters.Select(parameter =>
                convert.Assigned(argumentAt(parameter.Position), CSharpType.For(parameter.Type.Kinds))
            )
            .Concat(callee.TakesArgumentCount ? [count] : []);
        return new Code(
            $"{receiver}{callee.MethodName}({string.Join(", ", arguments)})",
            CSharpType.ForResult(callee.Result)
        );
    }
}
