using CPcode.Compiler.Binding;

namespace CPcode.Compiler.Inference;

/// <summary>
/// The facts about a function's variables at one point. Null stands for a point that is never reached.
/// </summary>
internal sealed class FlowState(Fact[] facts)
{
    private readonly Fact[] _facts = facts;

    // Most functions never take a length, and need not search for stale bounds at each assignment.
    private bool _hasLengthBounds;

    public Fact this[FrameSymbol variable] => _facts[variable.Slot];

    public static FlowState? Join(FlowState? target, FlowState? other)
    {
        if (target is null || other is null)
        {
            return target ?? other;
        }

        target.Absorb(other);
        return target;
    }

    public FlowState Copy() => new((Fact[])_facts.Clone()) { _hasLengthBounds = _hasLengthBounds };

    /// <summary>Records more about the value that a variable already has.</summary>
    public void Refine(FrameSymbol variable, Fact fact)
    {
        _facts[variable.Slot] = fact;
        _hasLengthBounds |= fact.Bounds.LengthOf >= 0;
    }

    public void Assign(FrameSymbol variable, Fact fact)
    {
        Refine(variable, fact);
        for (var slot = 0; _hasLengthBounds && slot < _facts.Length; slot++)
        {
            if (_facts[slot].Bounds.LengthOf == variable.Slot)
            {
                _facts[slot] = _facts[slot] with { Bounds = _facts[slot].Bounds.WithoutLength };
            }
        }
    }

    /// <returns>Whether anything changed.</returns>
    public bool Absorb(FlowState other)
    {
        var changed = false;
        for (var slot = 0; slot < _facts.Length; slot++)
        {
            var joined = _facts[slot].Join(other._facts[slot]);
            changed |= joined != _facts[slot];
            _facts[slot] = joined;
        }

        _hasLengthBounds |= other._hasLengthBounds;
        return changed;
    }
}
