using CPcode.Compiler.Binding;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Emit;

/// <summary>
/// What the emitters of one script class share: its signatures, its constants and how it names other scopes.
/// </summary>
internal sealed class ScriptContext
{
    private readonly Dictionary<string, string> _scopeFields;
    private readonly NamePool _names;

    public ScriptContext(ScopeModel model, ScopeSignatures signatures)
    {
        Model = model;
        Signatures = signatures;

        var members = model
            .Functions.Where(function => IsOwn(function.Key))
            .Select(function => function.MethodName)
            .Concat(model.Globals.Where(global => IsOwn(global.Key)).Select(global => global.FieldName));
        _names = new NamePool(GeneratedNames.ReservedInScripts.Concat(members).Append(model.Names.ScriptClassName));
        Constants = new ConstantPool(_names);
        var hostNames = new NamePool([model.Names.ClassName]);
        HostMethods = model
            .Scope.Functions.Where(function => function.Doc.IsHost && model.Scope.Settings.Mode == EmitMode.Project)
            .ToDictionary(function => function, function => hostNames.Take("Host" + CSharpNames.Pascal(function.Name)));
        _scopeFields = model.Dependencies.ToDictionary(
            scope => scope.Scope,
            scope => _names.Take("_" + CSharpNames.Camel(scope.Scope))
        );
    }

    public ScopeModel Model { get; }

    public ScopeSignatures Signatures { get; }

    public ConstantPool Constants { get; }

    /// <summary>The calls that open or fetch something, and whose failure the script would not notice.</summary>
    public HashSet<BoundExpression> UntestedReads => field ??= FileReads.UntestedIn(Model.Scope);

    /// <summary>The functions that C# implements, each with the name of its partial method.</summary>
    public Dictionary<BoundFunction, string> HostMethods { get; }

    public SourceFile File => Model.Scope.File;

    /// <summary>The field for the data files in this script's assembly.</summary>
    public string DataFiles =>
        field ??= Constants.Declare(
            "DataFiles",
            "Data",
            $"new(typeof({Model.Names.ScriptClassName}).Assembly.GetManifestResourceStream, {CSharpText.Quote(Paths.Folder(Model.Scope.Identity.ProjectPath))})"
        );

    public string NewMemberName(string wanted) => _names.Take(wanted);

    public string FieldFor(ScopeNames scope) => _scopeFields[scope.Scope];

    public string ReceiverOf(MemberKey member) => IsOwn(member) ? "" : $"{_scopeFields[member.Scope]}.";

    /// <summary>The arguments that tell the runtime where an interruption happened.</summary>
    public string Site(SourceSpan span)
    {
        var (line, column) = File.PositionAt(span.Start);
        return $"File, {CSharpText.Int(line)}, {CSharpText.Int(column)}";
    }

    private bool IsOwn(MemberKey member) => member.Scope == Model.Scope.Name;
}
