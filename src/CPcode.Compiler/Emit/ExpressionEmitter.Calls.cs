using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

internal sealed partial class ExpressionEmitter
{
    /// <summary>
    /// The type in which the runtime takes a built-in's parameter. Only <c>CpValue</c> can tell NULL from a wrong type.
    /// </summary>
    public static CSharpType ParameterType(BuiltinParameter parameter) =>
        parameter.Accepted.Has(Kinds.Null) ? CSharpType.Value : CSharpType.For(parameter.Accepted).Nullable;

    public static CSharpType ResultType(BuiltinSignature signature) =>
        signature.IsTest ? CSharpType.Bool.Nullable : CSharpType.ForResult(signature.Result);

    private Code Call(BoundCall call)
    {
        var callee = script.Signatures.Functions[call.Function];
        var read = callee.Parameters.Select(parameter => parameter.Position - 1).ToList();

        // An argument that the callee never reads has no parameter, but its effects
        // must still happen, and in their turn.
        var needsSteps = call
            .Operands.Where((argument, index) => !read.Contains(index) && argument.Effects != Effects.None)
            .Any();
        var steps = new List<Code>();
        var values = new Dictionary<int, Code>();
        for (var i = 0; i < call.Operands.Length; i++)
        {
            if (read.Contains(i))
            {
                var value = Value(call.Operands[i]);
                var isFixed = call.Operands[i] is BoundConstant || value.IsNullLiteral;
                values[i] = needsSteps && !isFixed ? Hold(value, steps) : value;
            }
            else if (call.Operands[i].Effects != Effects.None)
            {
                steps.Add(Discard(Peek(call.Operands[i])));
            }
        }

        var invocation = callee.Call(
            Convert,
            position => values.TryGetValue(position - 1, out var value) ? value : Code.Null,
            CSharpText.Int(call.Operands.Length),
            script.ReceiverOf(call.Function)
        );
        return needsSteps ? Sequence(steps, invocation) : invocation;
    }

    private Code Hold(Code value, List<Code> steps)
    {
        var name = frame.NewName("argument");
        steps.Add(value.Test($"var {name}"));
        return new Code(name, value.Type);
    }

    private Code BuiltinCall(BoundBuiltinCall call)
    {
        if ((Intrinsic(call) ?? KnownPattern(call, isRegex: false)) is { } intrinsic)
        {
            return intrinsic;
        }

        var arguments = call.Operands.Select(
            (_, index) =>
                Convert.Passed(BuiltinArgument(call, index), ParameterType(call.Signature.ParameterAt(index))).Text
        );
        if (call.Builtin.Is(BuiltinTraits.NamesFile))
        {
            arguments = arguments.Prepend(script.DataFiles);
        }

        if (call.Builtin.Is(BuiltinTraits.Builds | BuiltinTraits.UsesContext))
        {
            arguments = arguments.Prepend("Execution");
        }

        var code = new Code(
            $"Builtins.{CSharpNames.Pascal(call.Builtin.Name)}({string.Join(", ", arguments)})",
            ResultType(call.Signature)
        );
        if (script.UntestedReads.Contains(call))
        {
            return code with { Text = $"Execution.Untested({code})" };
        }

        return call.Signature.IsTest && types[call].Kinds == Kinds.Int ? Convert.Truth(code) : code;
    }

    /// <summary>Plain C# for the calls that inference has shown cannot fail.</summary>
    private Code? Intrinsic(BoundBuiltinCall call) =>
        (call.Builtin.Name, call.Operands) switch
        {
            _ when types[call].Kinds != Kinds.Int => null,
            ("strlen", [var text]) => Convert.Exact(Peek(text), CSharpType.Str).Member(".Length", CSharpType.Int),
            ("listlen", [var list]) when TypeOf(list).IsClass => Convert
                .Exact(Peek(list), TypeOf(list))
                .Member(".Count", CSharpType.Int),
            ("ubyte", [var text, var position]) => Convert
                .Exact(Peek(text), CSharpType.Str)
                .Member($"[{Int(position)}]", CSharpType.Int),
            _ => null,
        };

    private Code BuiltinArgument(BoundBuiltinCall call, int index)
    {
        var parameter = call.Signature.ParameterAt(index);

        // In regexec the first str is only the text, should the second argument turn out to be a pattern.
        var mayBeText = call.IsMatchTest && types[call.Operands[1]].Kinds.Has(Kinds.Pattern);
        var isRegex = parameter.IsRegex && parameter.Accepted.Has(Kinds.Pattern) && !mayBeText;
        if (isRegex && KnownPattern(call.Operands[index], isRegex: true) is { } pattern)
        {
            return pattern;
        }

        var mayKeep =
            call.Signature.Result.Kinds.Has(Kinds.Container | Kinds.Pattern)
            && call.Builtin.Name is not ("succ" or "pred" or "arrayindices");
        return mayKeep ? Value(call.Operands[index]) : Operand(call, index);
    }

    /// <summary>
    /// The compiled form of a pattern, or of the text of one, that is made of literals and constant globals.
    /// </summary>
    private Code? KnownPattern(BoundExpression expression, bool isRegex)
    {
        if (!isRegex && expression is not BoundBuiltinCall { Builtin.Name: "pattern" or "regcomp" })
        {
            return null;
        }

        var globals = new List<Code>();
        var value = KnownValue(expression, globals);
        var known = value is StrConstant text ? ConstantFolder.ToPattern(text) : value as PatternConstant;
        if (known is null)
        {
            return null;
        }

        // Such a global is NULL until the initializer has assigned it.
        var pattern = script.Constants.Get(known);
        var tests = globals
            .Where(global => global.Type != CSharpType.Str)
            .Select(global => Convert.IsNull(global, expected: false))
            .ToList();
        if (tests.Count == 0)
        {
            return pattern;
        }

        var nullable = pattern with { Type = pattern.Type.Nullable };
        return Code.Choice(Code.All(tests), nullable, new Code("null", pattern.Type));
    }

    private Constant? KnownValue(BoundExpression expression, List<Code> globals)
    {
        switch (expression)
        {
            case BoundVariable { Symbol: GlobalSymbol global }:
                globals.Add(Variable(global));
                return script.Signatures.Globals.Find(global.Key)?.Text;
            case BoundBuiltinCall { Builtin.Name: "cat" or "pattern" or "regcomp" }:
                var parts = expression.Operands.Select(part => KnownValue(part, globals)).OfType<Constant>().ToArray();
                return parts.Length == expression.Operands.Length ? ConstantFolder.Evaluate(expression, parts) : null;
            default:
                return expression.ConstantValue;
        }
    }
}
