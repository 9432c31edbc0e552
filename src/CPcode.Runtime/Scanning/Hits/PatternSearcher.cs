using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Finds at each marked start a pattern's preferred match, unless that is empty. Serves one scan at a time.
/// </summary>
/// <remarks>
/// The match is chosen among those that end within <see cref="HitRange.MaxLength"/>. But if it is still growing there,
/// or none has ended yet, the pattern is followed to its end, so that no key is cut short. That is done once for any
/// stretch of text, since trying it at each start would take quadratic time.
/// </remarks>
internal sealed class PatternSearcher(HitPattern pattern, StartSet starts)
{
    // A match that ends this near the limit has only paused, as between two lines of a key.
    private const int Pause = 128;

    private Trails? _trails;
    private long _origin;

    // The latest run that was followed beyond the limit, in the whole text.
    private Stretch _followed;

    /// <summary>Starts on another window, which lies at a position of its text.</summary>
    /// <param name="origin">That position.</param>
    /// <param name="isNewText">Whether the last window was of another text.</param>
    public void Restart(long origin, bool isNewText)
    {
        _trails?.Clear();
        (_origin, _followed) = (origin, isNewText ? default : _followed);
    }

    /// <summary>The first hit in the range. Within a window, each range must start after the last hit does.</summary>
    public MatchSpan? Find(ReadOnlySpan<byte> text, in HitRange range)
    {
        for (var start = starts.Next(range.From); start < range.To; start = starts.Next(start + 1))
        {
            // The automaton learns of a match one byte late.
            var limit = Math.Min(text.Length, start + range.MaxLength) + 1;
            var automaton = pattern.Automaton;
            var run = automaton.Begin(text, start);
            automaton.Advance(text, ref run, Math.Min(limit, Trail.NextCheckpoint(start + Trail.Spacing)));
            var (end, isAlive) = (run.LastMatch, run.GoesOnBefore(int.MaxValue));
            if (run.GoesOnBefore(limit))
            {
                range.Cancellation.ThrowIfCancellationRequested();
                _trails ??= new(range.MaxLength);
                end = _trails.Finish(automaton, text, run, limit, out isAlive);
            }

            var isGrowing =
                isAlive && range.FollowsLongHits && limit <= text.Length && (end <= start || end + Pause >= limit);
            if (isGrowing && !(_origin + start > _followed.Start && _origin + start < _followed.End))
            {
                end = Follow(text, start, range.MayWait);
            }

            if (end > start)
            {
                return new(start, end);
            }
        }

        return null;
    }

    private int Follow(ReadOnlySpan<byte> text, int start, bool mayWait)
    {
        var run = pattern.Automaton.Begin(text, start);
        pattern.Automaton.Advance(text, ref run, mayWait ? text.Length - RuleRunner.ContextLength : text.Length + 1);
        if (mayWait && run.GoesOnBefore(int.MaxValue))
        {
            return Hit.Open;
        }

        _followed = new(_origin + start, _origin + run.Position);
        return run.LastMatch;
    }
}
