namespace CPcode.Patterns;

/// <summary>One immutable state of a deterministic automaton, compared by value.</summary>
/// <remarks>
/// An anchor needs the byte after a position. So a state holds its threads as they are before their anchors are tested,
/// and learns of a match one byte late.
/// </remarks>
internal sealed class DfaState(int[] threads, int[] matches, Neighbor before, bool isSeeking) : IEquatable<DfaState>
{
    private readonly int _hash = Hash(matches, Hash(threads, (2 * (int)before) + (isSeeking ? 1 : 0)));

    /// <summary>The states of the <see cref="Nfa"/> that the last byte led to, the preferred first.</summary>
    public int[] Threads { get; } = threads;

    /// <summary>The expressions with a match that ended just before the last byte.</summary>
    public int[] Matches { get; } = matches;

    /// <summary>What the last byte was.</summary>
    public Neighbor Before { get; } = before;

    /// <summary>Whether a new match may start here.</summary>
    public bool IsSeeking { get; } = isSeeking;

    /// <summary>Whether no match is under way, so that a search may skip to where one could start.</summary>
    public bool IsIdle => Threads.Length == 0 && IsSeeking;

    /// <summary>Whether no more bytes can lead to a match.</summary>
    public bool IsDead => Threads.Length == 0 && !IsSeeking;

    public bool Equals(DfaState? other) =>
        other is not null
        && Before == other.Before
        && IsSeeking == other.IsSeeking
        && Threads.AsSpan().SequenceEqual(other.Threads)
        && Matches.AsSpan().SequenceEqual(other.Matches);

    public override bool Equals(object? obj) => Equals(obj as DfaState);

    public override int GetHashCode() => _hash;

    private static int Hash(int[] values, int hash)
    {
        foreach (int value in values)
        {
            hash = unchecked((hash * -1521134295) + value + 1);
        }

        return hash;
    }
}
