namespace CPcode.Scanning;

/// <summary>
/// A long run with its states at regular checkpoints. A later run that meets one of them has
/// the same future, and need not read it again.
/// </summary>
internal sealed class Trail(int maxHitLength)
{
    public const int Spacing = 32;

    // A ring, since no run starts further back than the longest hit.
    private readonly HitRun[] _checkpoints = new HitRun[(maxHitLength / Spacing) + 2];
    private HitRun _run;
    private int _first;

    public ref readonly HitRun Run => ref _run;

    /// <summary>The first checkpoint after a position.</summary>
    public static int NextCheckpoint(int position) => (position | (Spacing - 1)) + 1;

    public void Begin(in HitRun run) => (_run, _first) = (run, run.Position);

    public void Clear() => _run = default;

    /// <summary>Whether this was in the state of a run that is at a checkpoint.</summary>
    public bool Passed(in HitRun other)
    {
        ref var checkpoint = ref CheckpointAt(other.Position);
        return other.Position >= _first
            && other.Position < _run.Position
            && checkpoint.Entry == other.Entry
            && checkpoint.Table == other.Table;
    }

    /// <summary>Reads up to the next checkpoint or the limit.</summary>
    public void Extend(HitAutomaton automaton, ReadOnlySpan<byte> text, int limit)
    {
        if (_run.Position % Spacing == 0)
        {
            CheckpointAt(_run.Position) = _run;
        }

        automaton.Advance(text, ref _run, Math.Min(limit, NextCheckpoint(_run.Position)));
    }

    private ref HitRun CheckpointAt(int position) => ref _checkpoints[position / Spacing % _checkpoints.Length];
}
