using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Compiler.Binding;

/// <summary>
/// One file, bound without a look at any other. That is what lets an edit leave the other files' work cached.
/// </summary>
internal sealed class BoundScope
{
    public required ScopeIdentity Identity { get; init; }

    public required ScopeSettings Settings { get; init; }

    public required SyntaxTree Tree { get; init; }

    public required ValuesFile? Values { get; init; }

    public required BoundFunction Initializer { get; init; }

    public required EquatableArray<BoundFunction> Functions { get; init; }

    public required EquatableArray<GlobalDeclaration> Globals { get; init; }

    /// <summary>In file order.</summary>
    public required EquatableArray<ScopeMention> Mentions { get; init; }

    /// <summary>Those of the script's syntax and binding.</summary>
    public required EquatableArray<Diagnostic> Diagnostics { get; init; }

    public string Name => Identity.Name;

    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.IsError) || Values is { HasErrors: true };

    public SourceFile File => Tree.File;

    public IEnumerable<BoundFunction> Bodies => Functions.Prepend(Initializer);
}
