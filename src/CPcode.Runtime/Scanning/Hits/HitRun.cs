using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>How far a <see cref="HitAutomaton"/> has come from one start.</summary>
internal struct HitRun
{
    /// <summary>
    /// The table that gives <see cref="Entry"/> its meaning, or null for an automaton from the compiler.
    /// </summary>
    public DfaTable? Table;

    public int Entry;

    /// <summary>The next byte to read.</summary>
    public int Position;

    /// <summary>The end of the latest match, or -1.</summary>
    public int LastMatch;

    public readonly bool GoesOnBefore(int limit) => (Entry & DfaTable.Dead) == 0 && Position < limit;
}
