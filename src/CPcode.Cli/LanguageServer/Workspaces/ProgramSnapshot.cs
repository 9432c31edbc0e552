using System.Runtime.CompilerServices;
using CPcode.Analyzers;
using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Library;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Navigation;

namespace CPcode.Cli.LanguageServer.Workspaces;

/// <summary>A program at one moment. It is linked only once types or diagnostics are asked for.</summary>
internal sealed class ProgramSnapshot(IReadOnlyList<ScopeIndex> scopes, bool checksPortability)
{
    // Shared by all snapshots, since an edit leaves most models equal.
    private static readonly ConditionalWeakTable<BoundScope, EmitResult> Emitted = [];

    private readonly Dictionary<ScopeIndex, List<Diagnostic>> _diagnostics = [];

    public IReadOnlyList<ScopeIndex> Scopes => scopes;

    private static ScopeIndex[] Library => field ??= [.. ScriptLibrary.Scopes.Select(scope => new ScopeIndex(scope))];

    private LinkedProgram Linked => field ??= Stages.Link([.. scopes.Select(index => index.Scope)]);

    private Linter Linter => field ??= new Linter(Linked, checksPortability);

    /// <summary>The program's scopes, and then the library's.</summary>
    public IEnumerable<ScopeIndex> VisibleScopes => scopes.Concat(Library).DistinctBy(index => index.Scope.Name);

    public ScopeIndex? ScopeNamed(string name) => VisibleScopes.FirstOrDefault(index => index.Scope.Name == name);

    public ScopeIndex? ScopeWith(string path) =>
        scopes.FirstOrDefault(index => index.Scope.File.Path == path || index.Scope.Values?.File.Path == path);

    public IEnumerable<Occurrence> OccurrencesOf(NameKey key) =>
        scopes.SelectMany(index => index.Occurrences).Where(found => found.Key == key);

    public ScopeSignatures? SignaturesOf(BoundScope scope) =>
        ModelOf(scope) is { } model ? new ScopeSignatures(model) : null;

    /// <summary>The compiler's diagnostics and the lints, for a script and its values file.</summary>
    public List<Diagnostic> DiagnosticsOf(ScopeIndex index)
    {
        if (!_diagnostics.TryGetValue(index, out var found))
        {
            var scope = index.Scope;
            var linked = Linked.Diagnostics.Where(diagnostic =>
                diagnostic.Path == scope.File.Path || diagnostic.Path == scope.Values?.File.Path
            );
            var later = ModelOf(scope) is { } model ? EmitDiagnostics(model).Concat(Linter.Lint(model)) : [];
            var all = linked.Concat(scope.Values?.Diagnostics ?? []).Concat(later);
            found = [.. all.OrderBy(diagnostic => diagnostic.Span.Start)];
            _diagnostics[index] = found;
        }

        return found;
    }

    private static List<Diagnostic> EmitDiagnostics(ScopeModel model)
    {
        if (!Emitted.TryGetValue(model.Scope, out var result) || result.Model != model)
        {
            result = new EmitResult(model, [.. Stages.Emit(model).Diagnostics]);
            Emitted.AddOrUpdate(model.Scope, result);
        }

        return result.Diagnostics;
    }

    private ScopeModel? ModelOf(BoundScope scope) => Linked.Scopes.FirstOrDefault(model => model.Scope == scope);

    private sealed record EmitResult(ScopeModel Model, List<Diagnostic> Diagnostics);
}
