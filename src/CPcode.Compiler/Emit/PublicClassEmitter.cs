using CPcode.Compiler.Binding;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>Writes the class that C# code uses: a method for each function and a property for each global.</summary>
internal sealed class PublicClassEmitter(CodeWriter writer, ScriptContext script)
{
    public const string ScriptField = "_script";
    public const string InterruptedException = "exception cref=\"global::CPcode.CpInterruptedException\"";

    private const string ContextType = "global::CPcode.CpContext";

    public static readonly string GeneratedCodeAttribute =
        $"[global::System.CodeDom.Compiler.GeneratedCode(\"CPcode\", \"{typeof(PublicClassEmitter).Assembly.GetName().Version}\")]";

    private readonly ScopeModel _model = script.Model;
    private readonly ScopeIdentity _identity = script.Model.Scope.Identity;
    private readonly string _className = CSharpNames.Escape(script.Model.Names.ClassName);

    private SourceSpan ScriptStart => script.File.LineSpan(1);

    public void Write() => writer.InNamespace(_identity.Namespace, WriteClass);

    private void WriteClass()
    {
        writer.Doc(
            "summary",
            $"The CPcode scope <c>{_identity.Name}</c>, compiled from <c>{CSharpText.Xml(_identity.ProjectPath)}</c>."
        );
        writer.Doc("remarks", "It serves one thread at a time.");
        writer.Line(GeneratedCodeAttribute);
        var access = _identity.IsPublic ? "public" : "internal";
        writer.Block($"{access} sealed partial class {_className}", ScriptStart, WriteMembers);
    }

    private void WriteMembers()
    {
        WriteConstructors();

        // Functions choose first, so a global never takes a function's name from it.
        var names = new NamePool([
            .. CSharpNames.ObjectMembers,
            "Context",
            _model.Names.ClassName,
            .. script.HostMethods.Values,
        ]);
        var methods = _model
            .Scope.Functions.Where(function => !function.Doc.IsInternal)
            .Select(function => (function, names.Take(CSharpNames.Pascal(function.Name))))
            .ToList();
        foreach (var global in _model.Scope.Globals.Where(global => !global.Doc.IsInternal))
        {
            WriteProperty(global, names.Take(CSharpNames.Pascal(global.Name)));
        }

        foreach (var (function, name) in methods)
        {
            new PublicMethodEmitter(writer, function, name, script.Signatures).Write();
        }

        foreach (var function in _model.Scope.Functions.Where(script.HostMethods.ContainsKey))
        {
            new HostFunctionEmitter(writer, script, function).WriteDeclaration();
        }
    }

    private void WriteConstructors()
    {
        var scriptType = $"global::{ScriptClassEmitter.Namespace}.{_model.Names.ScriptClassName}";
        writer.Line($"private readonly {scriptType} {ScriptField};");
        writer.Gap();
        writer.Doc("summary", "Loads the scope into a context of its own, and runs its initializer.");
        writer.Doc(InterruptedException, "An initializer hit a limit.");
        writer.Line($"public {_className}()", ScriptStart);
        writer.Indented(() => writer.Line($": this(new {ContextType}()) {{ }}"));
        writer.Gap();
        writer.Doc("summary", "Loads the scope into a context, and runs its initializer unless it has run there.");
        writer.Doc("param name=\"context\"", "Holds the globals. Scopes in one context see each other.");
        writer.Doc(InterruptedException, "An initializer hit a limit.");
        var load = $"Load({GeneratedFormat.Version}, static shared => new {scriptType}(shared))";
        writer.Line($"public {_className}({ContextType} context)", ScriptStart);

        // Left implicit, this call would stand in the mapped line, and stop at a breakpoint in the script's first.
        writer.Indented(() => writer.Line(": base()"));
        writer.Block(() => writer.Line($"{ScriptField} = {HostValues.Services}.Execution.Of(context).{load};"));
        writer.Gap();
        writer.Doc("summary", "The context that holds the globals, and the verdict of the last call.");
        writer.Line($"public {ContextType} Context => {ScriptField}.Execution.Context;");
    }

    private void WriteProperty(GlobalDeclaration declaration, string name)
    {
        var global = script.Signatures.Globals[declaration.Key];
        var type = HostType.Showing(global.Type);
        var value = new Code(
            $"{ScriptField}.{global.FieldName}",
            CSharpType.ForVariable(global.Type, global.HasElementStores)
        );
        if (global.HasElementStores && value.Type.CanHoldArray)
        {
            value = value with { Text = $"{HostValues.Services}.Ops.Share({value})" };
        }

        writer.Gap();
        writer.Doc("summary", declaration.Doc.Summary, $"The global <c>{CSharpText.Xml(declaration.Name)}</c>.");

        // The getter has a line of its own, or a breakpoint in the initializer would stop at each read too.
        writer.Line($"public {HostValues.NameOf(type)} {name}", declaration.Span ?? ScriptStart);
        writer.Indented(() => writer.Line($"=> {HostValues.ToHost(value, type)};"));
    }
}
