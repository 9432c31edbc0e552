namespace CPcode.Scanning;

/// <summary>
/// Finishes one pattern's long runs in a window, in order of their starts, so that they share their reading.
/// </summary>
internal sealed class Trails(int maxHitLength)
{
    // A loop over several bytes needs a trail for each of its phases.
    private const int MaxCount = 12;

    private readonly List<Trail> _trails = [];

    public void Clear() => _trails.ForEach(trail => trail.Clear());

    /// <summary>Where the last match before a limit ends, or -1, for a run that is at a checkpoint.</summary>
    public int Finish(HitAutomaton automaton, ReadOnlySpan<byte> text, HitRun run, int limit, out bool isAlive)
    {
        var own = LeastUseful(run.Position);
        for (own.Begin(run); own.Run.GoesOnBefore(limit); own.Extend(automaton, text, limit))
        {
            foreach (var trail in _trails)
            {
                if (trail.Passed(own.Run))
                {
                    run = own.Run;
                    own.Clear();
                    while (trail.Run.GoesOnBefore(limit))
                    {
                        trail.Extend(automaton, text, limit);
                    }

                    isAlive = trail.Run.GoesOnBefore(int.MaxValue);
                    return trail.Run.LastMatch >= run.Position ? trail.Run.LastMatch : run.LastMatch;
                }
            }
        }

        isAlive = own.Run.GoesOnBefore(int.MaxValue);
        return own.Run.LastMatch;
    }

    private Trail LeastUseful(int position)
    {
        Trail? shortest = null;
        foreach (var trail in _trails)
        {
            if (shortest is null || trail.Run.Position < shortest.Run.Position)
            {
                shortest = trail;
            }
        }

        var areAllUseful = shortest?.Run.Position > position;
        if (shortest is null || (areAllUseful && _trails.Count < MaxCount))
        {
            shortest = new(maxHitLength);
            _trails.Add(shortest);
        }

        return shortest;
    }
}
