using CPcode.Compiler.Binding;

namespace CPcode.Compiler.Linking;

/// <summary>Who calls whom, across all scopes.</summary>
internal sealed class CallGraph
{
    // A chain of this few small frames cannot use up the stack that a depth check guarantees.
    private const int LongestUncheckedChain = 8;

    private readonly Dictionary<MemberKey, BoundFunction> _functions;
    private readonly List<List<BoundFunction>> _components;
    private readonly Dictionary<BoundFunction, int> _heights = [];
    private readonly HashSet<BoundFunction> _recursive = [];

    public CallGraph(IEnumerable<BoundScope> scopes)
    {
        var bodies = scopes.SelectMany(scope => scope.Bodies).ToList();
        _functions = bodies.ToDictionary(function => function.Key);
        _components = Graph.Components(bodies, Callees);
        foreach (var component in _components)
        {
            var height = 1 + component.SelectMany(Callees).Select(KnownHeight).Append(0).Max();
            component.ForEach(function => _heights[function] = height);
            if (component is not [var only] || only.Footprint.Calls.Contains(only.Key))
            {
                _recursive.UnionWith(component);
            }
        }
    }

    /// <summary>All functions and initializers, callees first.</summary>
    public IReadOnlyList<BoundFunction> Bodies => [.. _components.SelectMany(component => component)];

    public bool IsRecursive(BoundFunction function) => _recursive.Contains(function);

    public bool NeedsDepthCheck(BoundFunction function) =>
        IsRecursive(function) || _heights[function] > LongestUncheckedChain;

    /// <summary>The functions that pass a test, or that reach one that does.</summary>
    public HashSet<BoundFunction> Reaching(Func<BoundFunction, bool> test)
    {
        var found = new HashSet<BoundFunction>();
        foreach (var component in _components)
        {
            if (component.Any(function => test(function) || Callees(function).Any(found.Contains)))
            {
                found.UnionWith(component);
            }
        }

        return found;
    }

    public IEnumerable<BoundFunction> ReachedFrom(BoundFunction function) => Graph.Reach([function], Callees, []);

    private int KnownHeight(BoundFunction function) => _heights.TryGetValue(function, out var height) ? height : 0;

    private IEnumerable<BoundFunction> Callees(BoundFunction function) =>
        function.Footprint.Calls.Select(_functions.Find).OfType<BoundFunction>();
}
