using System.Diagnostics.CodeAnalysis;

namespace CPcode.CompilerServices;

// Both walks keep their own stack, since a chain of scopes can be as long as a project likes.
public sealed partial class Execution
{
    private Dictionary<Type, Script>? _scripts;
    private InitializedScopes? _start;
    private HeldGlobals? _heldGlobals;
    private bool _isInitializing;

    internal HeldGlobals HeldGlobals => _heldGlobals ??= new(_options.SizeLimit);

    /// <summary>The context's one instance of a scope, created if need be. No initializer runs.</summary>
    public T Link<T>(Func<Execution, T> create)
        where T : Script
    {
        _scripts ??= [];
        if (!_scripts.TryGetValue(typeof(T), out var script))
        {
            script = _start?.Scripts.GetValueOrDefault(typeof(T))?.CopyFor(this) ?? create(this);
            _scripts.Add(typeof(T), script);
            if (script.Measure() is not null)
            {
                HeldGlobals.Add(script);
                _hasLeftovers = true;
            }
        }

        return (T)script;
    }

    /// <summary>
    /// The context's one instance of a scope, after its initializer and those of the scopes that it names have run.
    /// </summary>
    /// <exception cref="CpInterruptedException">An initializer was interrupted. The scopes stay usable.</exception>
    /// <exception cref="NotSupportedException">The scope was generated in another <see cref="CodeFormat"/>.</exception>
    public T Load<T>(int format, Func<Execution, T> create)
        where T : Script
    {
        CodeFormat.Require(format, create);
        var script = Link(create);
        if (!script.IsInitialized)
        {
            RunInitializers(LinkInOrder(script));
        }

        return script;
    }

    /// <summary>Asks for a rebuild. Code from before there were formats comes in here.</summary>
    [Obsolete("Pass the format.", error: true)]
    [SuppressMessage("Performance", "CA1822", Justification = "The code that it refuses calls an instance method.")]
    public T Load<T>(Func<Execution, T> create)
        where T : Script => throw CodeFormat.TooOld(create);

    /// <summary>
    /// Notes the globals of every loaded scope. Each of the actions sets one scope's back, as often as it is called.
    /// </summary>
    internal Action[] SaveGlobals() => [.. (_scripts ?? []).Values.Select(script => script.Save()).OfType<Action>()];

    /// <summary>
    /// The scopes as they are now. <see cref="SaveGlobals"/> must have frozen the arrays that functions store into.
    /// </summary>
    internal InitializedScopes CopyScopes() =>
        new(
            (_scripts ?? []).ToDictionary(scope => scope.Key, scope => scope.Value.CopyFor(this)),
            _handles?.Copy(),
            Errno,
            LastFileError
        );

    /// <summary>Has the scopes that are loaded from now on taken from another context, where that has them.</summary>
    internal void StartFrom(InitializedScopes scopes) =>
        (_start, _handles, Errno, LastFileError) = (scopes, scopes.Handles?.Copy(), scopes.Errno, scopes.LastFileError);

    /// <summary>
    /// Links all that the root reaches, and lists the scopes that await their
    /// initializer, each after those that it names.
    /// </summary>
    private static List<Script> LinkInOrder(Script root)
    {
        var order = new List<Script>();
        var seen = new HashSet<Script> { root };
        var path = new Stack<(Script Script, int NextName)>();
        path.Push((root, 0));
        while (path.TryPop(out var step))
        {
            var named = step.Script.NamedScopes;
            if (step.NextName == named.Length)
            {
                order.Add(step.Script);
                continue;
            }

            path.Push((step.Script, step.NextName + 1));
            var next = named[step.NextName];
            if (!next.IsInitialized && seen.Add(next))
            {
                path.Push((next, 0));
            }
        }

        return order;
    }

    private void RunInitializers(List<Script> scripts)
    {
        CpInterruption? first = null;
        foreach (var script in scripts)
        {
            using var call = Begin(_options.InitializerTickLimit, mayCountWork: true);
            _isInitializing = true;
            try
            {
                script.RunInitializer();
            }
            finally
            {
                _isInitializing = false;
            }

            first ??= Interruption;
        }

        Interruption = first;
        ReportInterruption();
    }
}
