using CPcode.Compiler.Binding;
using CPcode.Compiler.Naming;

namespace CPcode.Compiler.Linking;

/// <summary>Gives every class, and every member of a script class, a name that clashes with nothing.</summary>
internal static class GeneratedNames
{
    /// <summary>What code in a script class must still be able to name.</summary>
    public static readonly HashSet<string> ReservedInScripts =
    [
        .. CSharpNames.ObjectMembers,
        .. CSharpNames.Words(
            "Builtins CpAddress CpArray CpList CpPattern CpSeverity CpString CpTag CpValue FoundElement Ops"
        ),
        .. CSharpNames.Words(
            "CallRun CallValidate DefineRule Execution File Initialize Link MeasureGlobals SaveGlobals SizeOf"
        ),
    ];

    public static Dictionary<BoundScope, ScopeNames> ForScopes(IReadOnlyList<BoundScope> scopes)
    {
        // A class cannot have the name of a namespace, of the rule list, of its own property, or in the global
        // namespace of one that generated code uses.
        var namespaces = scopes
            .SelectMany(scope => Prefixes(scope.Identity.Namespace))
            .Concat(["System", "CPcode", "Microsoft"]);
        var classes = new NamePool(
            namespaces.Concat(scopes.SelectMany(scope => new[] { scope.Identity.RuleList, Qualify(scope, "Context") }))
        );

        // These also name the generated files, and some file systems ignore case.
        var scriptClasses = new NamePool(["Script"], StringComparer.OrdinalIgnoreCase);
        return scopes.ToDictionary(
            scope => scope,
            scope => new ScopeNames(
                scope.Name,
                classes.Take(Qualify(scope, scope.Identity.ClassName)).Split('.').Last(),
                scriptClasses.Take(CSharpNames.Pascal(scope.Name).TrimEnd('_') + "Script")
            )
        );
    }

    public static Func<string, string> ForScriptMembers(ScopeNames names)
    {
        var pool = new NamePool(ReservedInScripts.Append(names.ScriptClassName));
        return name => pool.Take(CSharpNames.Pascal(name));
    }

    private static string Qualify(BoundScope scope, string name) =>
        scope.Identity.Namespace.Length == 0 ? name : $"{scope.Identity.Namespace}.{name}";

    private static IEnumerable<string> Prefixes(string name) =>
        name.Split('.').Select((_, last) => string.Join(".", name.Split('.').Take(last + 1)));
}
