using System.ComponentModel;

namespace CPcode.CompilerServices;

/// <summary>One scope's globals and functions in one context. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Script
{
    private Script[]? _namedScopes;
    private bool _isCopy;

    /// <summary>
    /// Makes the scope. A derived constructor sets configured values, and leaves other scopes to <see cref="Link"/>.
    /// </summary>
    protected Script(Execution execution) => Execution = execution;

    /// <summary>The running state of the scope's context.</summary>
    public Execution Execution { get; private set; }

    internal bool IsInitialized { get; private set; }

    internal Script[] NamedScopes => _namedScopes ??= Link();

    internal Action? Save() => SaveGlobals();

    internal long? Measure() => MeasureGlobals();

    /// <summary>Whether it, or a scope that it names at any distance, has a global that functions can change.</summary>
    internal bool ReachesChangingGlobals()
    {
        List<Script> reached = [this];
        HashSet<Script> seen = [this];
        for (var next = 0; next < reached.Count; next++)
        {
            reached.AddRange(reached[next].NamedScopes.Where(seen.Add));
        }

        return reached.Exists(script => script.Save() is not null);
    }

    internal void RunInitializer()
    {
        IsInitialized = true;
        if (!_isCopy)
        {
            Initialize();
        }
    }

    /// <summary>A scope with the same globals, which is still to be linked to the others of its context.</summary>
    internal Script CopyFor(Execution execution)
    {
        var copy = (Script)MemberwiseClone();
        (copy.Execution, copy._namedScopes, copy.IsInitialized, copy._isCopy) = (execution, null, false, true);
        return copy;
    }

    /// <summary>
    /// Finds the scopes that this one names, and gives them in order of first mention.
    /// Called once, before any of their initializers.
    /// </summary>
    protected virtual Script[] Link() => [];

    /// <summary>Runs the statements outside functions. Called once.</summary>
    protected virtual void Initialize() { }

    /// <summary>Notes the globals that functions can change.</summary>
    /// <returns>What sets them back, or null where there are none.</returns>
    protected virtual Action? SaveGlobals() => null;

    /// <summary>The size of the globals that functions can make grow, or null where there are none.</summary>
    protected virtual long? MeasureGlobals() => null;

    /// <summary>What some globals count for in <see cref="MeasureGlobals"/>.</summary>
    protected long SizeOf(ReadOnlySpan<CpValue> globals)
    {
        long size = 0;
        foreach (var value in globals)
        {
            size += Execution.HeldGlobals.SizeOf(value);
        }

        return size;
    }
}
