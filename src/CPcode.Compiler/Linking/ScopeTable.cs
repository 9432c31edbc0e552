using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;

namespace CPcode.Compiler.Linking;

/// <summary>The scopes of a program by name, and the checks that need more than one file.</summary>
internal sealed class ScopeTable
{
    private readonly Dictionary<string, BoundScope> _scopes = [];
    private readonly HashSet<(MemberKey Key, bool IsFunction)> _members = [];

    public ScopeTable(IEnumerable<BoundScope> scopes)
    {
        foreach (var scope in scopes.Where(scope => !_scopes.ContainsKey(scope.Name)))
        {
            _scopes.Add(scope.Name, scope);
            _members.UnionWith(
                scope
                    .Functions.Select(function => (function.Key, true))
                    .Concat(scope.Globals.Select(global => (global.Key, false)))
            );
        }
    }

    public bool OwnsItsName(BoundScope scope) => _scopes[scope.Name] == scope;

    public IEnumerable<BoundScope> DependenciesOf(BoundScope scope) =>
        scope.Mentions.Select(mention => mention.Scope).Distinct().Select(_scopes.Find).OfType<BoundScope>();

    /// <summary>Each scope after those that it names, as far as cycles allow.</summary>
    public IEnumerable<BoundScope> InOrderOfUse() =>
        Graph.Components(_scopes.Values, DependenciesOf).SelectMany(component => component);

    /// <summary>
    /// The scopes whose code can run before their initializer: those in a cycle, and all that a cycle names.
    /// </summary>
    public HashSet<BoundScope> ExposedByCycles()
    {
        var inCycles = Graph
            .Components(_scopes.Values, DependenciesOf)
            .Where(component => component.Count > 1)
            .SelectMany(component => component);
        return [.. Graph.Reach(inCycles, DependenciesOf, [])];
    }

    public IReadOnlyList<Diagnostic> Check(BoundScope scope)
    {
        var diagnostics = new DiagnosticBag(scope.File);
        if (!OwnsItsName(scope))
        {
            diagnostics.DuplicateScope(scope.Name, _scopes[scope.Name].Identity.ProjectPath);
        }

        foreach (var mention in scope.Mentions)
        {
            if (_scopes.Find(mention.Scope) is not { } other)
            {
                diagnostics.UnknownScope(mention.ScopeSpan, SuggestScope(mention.Scope));
            }
            else if (MissingMember(mention) is { } member && !IsUnreadable(other))
            {
                var names = mention.IsCall
                    ? other.Functions.Select(function => function.Name)
                    : other.Globals.Select(global => global.Name);
                diagnostics.UnknownMember(
                    mention.MemberSpan,
                    other.Name,
                    mention.IsCall,
                    diagnostics.Closest(member.Name, names)
                );
            }
        }

        return diagnostics.Items;
    }

    /// <summary>Whether a scope names a member that is not there, reported or not.</summary>
    public bool HasMissingMembers(BoundScope scope) =>
        scope.Mentions.Any(mention => MissingMember(mention) is not null);

    private MemberKey? MissingMember(ScopeMention mention) =>
        mention.Member is { } member && !_members.Contains((member, mention.IsCall)) ? member : null;

    // A file in the wrong encoding seems to have no members, which is not its users' mistake.
    private static bool IsUnreadable(BoundScope scope) => scope.Tree.Statements.IsEmpty && scope.HasErrors;

    // The commonest mistake is to leave out the folder.
    private string? SuggestScope(string name) =>
        _scopes.Keys.FirstOrDefault(known => known.EndsWith("_" + name, StringComparison.Ordinal))
        ?? Spelling.Closest(name, _scopes.Keys.Append("global"));
}
