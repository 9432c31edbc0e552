namespace CPcode.Patterns;

/// <summary>How much a pattern's automata may keep, and who counts it.</summary>
/// <param name="TableBytes">What each table may take besides a share that grows with its expression.</param>
/// <param name="Grew">Told the bytes that the automata take beyond those reported before.</param>
internal sealed record AutomatonMemory(long TableBytes = 4 << 20, Action<long>? Grew = null)
{
    /// <summary>
    /// About what one part of an expression takes, in its tree or in an automaton with its work space.
    /// </summary>
    public const int BytesPerPart = 64;

    // Keeps every row's offset below the tags of a transition.
    private const long MaxTableBytes = 64 << 20;

    public long TableCapacity(Nfa nfa) => Math.Min(TableBytes + (2L * BytesPerPart * nfa.States.Length), MaxTableBytes);
}
