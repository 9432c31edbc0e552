using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Writes the internal class that holds a scope's globals and code. It has a namespace of its own,
/// where no name of the user's can hide one of the runtime's.
/// </summary>
internal sealed class ScriptClassEmitter(CodeWriter writer, ScriptContext script)
{
    public const string Namespace = "CPcode.Generated";

    /// <summary>
    /// The class that traced code calls, as <c>Reach(string file, int offset)</c>. The tool supplies it.
    /// </summary>
    public const string Tracer = Namespace + ".Tracer";

    private static readonly Conversions Convert = Conversions.InScript;

    public void Write(IEnumerable<(BoundFunction Function, BodyTypes Types)> bodies, CancellationToken cancellation) =>
        writer.Block($"namespace {Namespace}", () =>
        {
            writer.Line("using global::CPcode.CompilerServices;");
            writer.Gap();
            var name = script.Model.Names.ScriptClassName;
            var baseClass = script.Model.Rule is null ? "Script" : "RuleScript";
            writer.Block($"internal sealed class {name}(Execution execution) : {baseClass}(execution)", () =>
                WriteMembers(bodies, cancellation)
            );
        });

    private void WriteMembers(
        IEnumerable<(BoundFunction Function, BodyTypes Types)> bodies,
        CancellationToken cancellation
    )
    {
        writer.Line($"private const string File = {CSharpText.Quote(script.Model.Scope.Identity.ProjectPath)};");
        WriteGlobals();
        WriteLinks();
        new ChangingGlobalsEmitter(writer, script).Write();
        if (script.Model.Rule is { } rule)
        {
            new RuleEmitter(writer, script, rule).Write();
        }

        foreach (var (function, types) in bodies.Where(body => NeedsMethod(body.Function)))
        {
            cancellation.ThrowIfCancellationRequested();
            new MethodEmitter(writer, script, function, types).Write();
        }

        script.Constants.Write(writer);
    }

    private bool NeedsMethod(BoundFunction function) =>
        !function.IsInitializer || !function.Body.Statements.IsEmpty || script.Model.HasErrors;

    private void WriteGlobals()
    {
        writer.Gap();
        foreach (var declaration in script.Model.Scope.Globals)
        {
            var global = script.Signatures.Globals[declaration.Key];
            var type = CSharpType.ForVariable(global.Type, global.HasElementStores);
            script.Constants.Use = declaration.Name;
            var value = declaration.ConfiguredValue is { } configured
                ? Convert.Assigned(script.Constants.Get(configured), type)
                : Convert.Initial(type);
            writer.Line($"internal {Convert.NameOf(type)} {global.FieldName} = {value};");
        }
    }

    private void WriteLinks()
    {
        var scopes = script.Model.Dependencies;
        if (scopes.IsEmpty)
        {
            return;
        }

        writer.Gap();
        foreach (var scope in scopes)
        {
            writer.Line($"private {scope.ScriptClassName} {script.FieldFor(scope)} = null!;");
        }

        writer.Gap();
        writer.Block("protected override Script[] Link()", () =>
        {
            foreach (var scope in scopes)
            {
                writer.Line(
                    $"{script.FieldFor(scope)} = Execution.Link(static shared => new {scope.ScriptClassName}(shared));"
                );
            }

            writer.Line($"return [{string.Join(", ", scopes.Select(script.FieldFor))}];");
        });
    }
}
