using CPcode.Compiler.Binding;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Writes both ends of a <c>@host</c> function: the partial method that the user
/// implements, and the script's call of it.
/// </summary>
internal sealed class HostFunctionEmitter(CodeWriter writer, ScriptContext script, BoundFunction function)
{
    private static readonly Conversions Convert = Conversions.InScript;

    private readonly string _method = script.HostMethods[function];
    private readonly HostType _result = function.Doc.HostResult;
    private readonly string _site = script.Site(function.Span);
    private readonly string _name = CSharpText.Quote(function.Key.ToString());

    /// <summary>
    /// The script class cannot see the private method, and calls this. No name from a script starts like it.
    /// </summary>
    private string Bridge => $"_Call{_method}";

    public void WriteDeclaration()
    {
        var pool = new NamePool([]);
        List<(string Type, string Name)> parameters =
        [
            ("global::CPcode.CpContext", pool.Take("context")),
            .. function.Doc.Parameters.Select(parameter =>
                (HostValues.NameOf(parameter.Type), CSharpNames.Escape(pool.Take(parameter.Name)))
            ),
        ];
        var declared = string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"));
        var passed = string.Join(", ", parameters.Select(parameter => parameter.Name));

        writer.Gap();
        writer.Doc("summary", function.Doc.Summary, $"Implements the function <c>{CSharpText.Xml(function.Name)}</c>.");

        // A missing implementation is then reported at the script.
        writer.Line($"private static partial {HostValues.NameOf(_result)} {_method}({declared});", function.Span);
        writer.Gap();
        writer.Line($"internal static {HostValues.NameOf(_result)} {Bridge}({declared}) => {_method}({passed});");
    }

    public void WriteCall(Frame frame, CSharpType result, string returnNull)
    {
        writer.Line($"if (Execution.Tick({_site})) {returnNull}");
        List<string> arguments = ["Execution.Context"];
        foreach (var (argument, parameter) in function.Arguments.Zip(function.Doc.Parameters, ValueTuple.Create))
        {
            WriteCheck(frame[argument], argument, parameter, returnNull);
            arguments.Add(HostValues.ToHost(frame[argument], parameter.Type));
        }

        var identity = script.Model.Scope.Identity;
        var owner = CSharpNames.Escape($"{identity.Namespace}.{script.Model.Names.ClassName}".TrimStart('.'));
        var call = $"global::{owner}.{Bridge}({string.Join(", ", arguments)})";
        writer.Block("try", () => WriteReturn(call, frame.NewName("result"), result, returnNull));

        var failure = frame.NewName("failure");
        writer.Block($"catch (global::System.Exception {failure})", () =>
        {
            writer.Line($"Execution.HostThrew({failure}, {_name}, {_site});");
            writer.Line(returnNull);
        });
    }

    private void WriteCheck(Code value, ArgumentSymbol argument, DocParameter parameter, string returnNull)
    {
        if (HostValues.MayNotFit(script.Signatures.ArgumentType(function.Key, argument.Position).Kinds, parameter.Type))
        {
            writer.Block($"if ({Code.Not(HostValues.Fits(value, parameter.Type))})", () =>
            {
                writer.Line($"Execution.HostRefused({value}, {CSharpText.Quote(parameter.Name)}, {_name}, {_site});");
                writer.Line(returnNull);
            });
        }
    }

    private void WriteReturn(string call, string local, CSharpType result, string returnNull)
    {
        if (_result.Shape == HostShape.Void)
        {
            writer.Line($"{call};", function.Span);
            writer.Line(returnNull);
            return;
        }

        var refusal =
            " ?? throw new global::System.InvalidOperationException(\"It returned null, which its @returns tag does not allow.\")";
        writer.Line($"var {local} = {call}{(_result.NeedsNullCheck ? refusal : "")};", function.Span);
        var value = HostValues.FromHost(local, _result, name =>
            _result.Shape == HostShape.String ? $"(CpString){name}" : $"new CpString({name})"
        );
        writer.Line($"return {Convert.Assigned(value, result)};");
    }
}
