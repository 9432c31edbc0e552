using System.Runtime.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Finds at each marked start the preferred match among those that are short enough, unless that is empty. Serves one scan at a time.</summary>
internal sealed class PatternSearcher(HitPattern pattern, StartSet? starts, ValueStarts? values)
{
    private Trails? _trails;

    /// <summary>Starts on another window.</summary>
    public void Restart()
    {
        _trails?.Clear();
        values?.Restart();
    }

    /// <summary>The first hit in the range. Within a window, each range must start after the last hit does.</summary>
    public MatchSpan? Find(ReadOnlySpan<byte> text, in HitRange range)
    {
        for (var start = Next(text, range.From, range.To); start < range.To; start = Next(text, start + 1, range.To))
        {
            // The automaton learns of a match one byte late.
            var limit = Math.Min(text.Length, start + range.MaxLength) + 1;
            var automaton = pattern.Automaton;
            var run = automaton.Begin(text, start);
            automaton.Advance(text, ref run, Math.Min(limit, Trail.NextCheckpoint(start + Trail.Spacing)));
            var end = run.LastMatch;
            if (run.GoesOnBefore(limit))
            {
                range.Cancellation.ThrowIfCancellationRequested();
                _trails ??= new(range.MaxLength);
                end = _trails.Finish(automaton, text, run, limit);
            }

            if (end > start)
            {
                return new(start, end);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Next(ReadOnlySpan<byte> text, int from, int to) => values?.Next(text, from, to) ?? starts!.Next(from);
}
