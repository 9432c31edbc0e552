namespace CPcode.Patterns;

/// <summary>Runs a deterministic automaton over a text, behind a prefilter where one helps.</summary>
internal sealed class ForwardSearcher(Nfa nfa, DfaMode mode, AutomatonMemory memory)
{
    private readonly LazyDfa _dfa = new(nfa, mode, memory);

    // A pattern that must start with the text has only one place to try.
    private readonly Prefilter? _prefilter = nfa.CanStartLater()
        ? Prefilter.For(nfa.LeadingSets(Prefilter.MaxLeadingBytes))
        : null;

    public Nfa Nfa { get; } = nfa;

    public bool IsMatch(ReadOnlySpan<byte> text, Budget? budget) =>
        Search(text, 0, DfaTable.Match, default, budget) >= 0;

    /// <summary>Where the preferred match that starts at or after <paramref name="start"/> ends, or -1.</summary>
    public int FindEnd(ReadOnlySpan<byte> text, int start, Budget? budget) => Search(text, start, 0, default, budget);

    /// <summary>Sets the element of <paramref name="matched"/> for each expression that matches anywhere.</summary>
    public void MarkMatches(ReadOnlySpan<byte> text, Span<bool> matched, Budget? budget) =>
        Search(text, 0, DfaTable.Match, matched, budget);

    private static void Mark(DfaState state, Span<bool> matched, Budget? budget)
    {
        budget?.Work(state.Matches.Length);
        foreach (int index in state.Matches)
        {
            matched[index] = true;
        }
    }

    private int Search(ReadOnlySpan<byte> text, int position, int stopTags, Span<bool> matched, Budget? budget)
    {
        var cursor = new DfaCursor(_dfa, Neighbors.At(text, position - 1), budget);
        var skipper = new Skipper(_prefilter);
        stopTags |= DfaTable.Dead;
        while (position < text.Length)
        {
            if (skipper.IsActiveAt(position) && cursor.Has(DfaTable.Idle))
            {
                if (!skipper.TrySkip(text, ref position, budget))
                {
                    return cursor.LastMatch;
                }

                cursor.Restart(Neighbors.At(text, position - 1));
            }

            int start = position;
            int end = Steps.EndOfSlice(start, text.Length);
            position = skipper.IsActiveAt(start)
                ? cursor.RunForward(text[..end], start, stopTags | DfaTable.Idle)
                : cursor.RunForward(text[..skipper.EndOfRest(end)], start, stopTags);
            budget?.Work(Steps.PerItem + position - start);

            if (!matched.IsEmpty && cursor.Has(DfaTable.Match))
            {
                Mark(cursor.State, matched, budget);
            }

            if (cursor.Has(matched.IsEmpty ? stopTags : DfaTable.Dead))
            {
                return cursor.LastMatch;
            }
        }

        cursor.Finish(text.Length);
        if (!matched.IsEmpty)
        {
            Mark(cursor.State, matched, budget);
        }

        return cursor.LastMatch;
    }
}
