namespace CPcode.Patterns;

/// <summary>A deterministic automaton with all its transitions, for the preferred match.</summary>
/// <param name="ClassOfByte">The column of each byte.</param>
/// <param name="RowLength">The number of columns. The last is the end of the text.</param>
/// <param name="Starts">The first state for each <see cref="Neighbor"/> before the start.</param>
/// <param name="Targets">
/// Row after row, the number of the next state times two, plus one if a match ended before the byte. State 0 is dead.
/// </param>
internal sealed record FullDfa(byte[] ClassOfByte, int RowLength, int[] Starts, int[] Targets)
{
    // These keep a rule cheap enough to compile at each keystroke.
    private const int MaxCells = 12_000;
    private const int MaxThreadSteps = 60_000;

    /// <summary>
    /// The automaton, or null where it is too large. An <see cref="DfaMode.Anchored"/> one reads backward.
    /// </summary>
    public static FullDfa? Build(PatternTree tree, DfaMode mode = DfaMode.PreferredAnchored)
    {
        if (tree.Root.Size > MaxCells)
        {
            return null;
        }

        Nfa nfa = mode == DfaMode.Anchored ? NfaBuilder.Reverse([tree]) : NfaBuilder.Forward([tree]);
        var determinizer = new Determinizer(nfa, mode);
        int rowLength = determinizer.EndOfText + 1;
        if (nfa.ByteStateCount * rowLength > MaxCells)
        {
            return null;
        }

        List<DfaState> states = [new([], [], Neighbor.Other, isSeeking: false)];
        var numbers = new Dictionary<DfaState, int>();
        int[] starts =
        [
            .. Enumerable.Range(0, Neighbors.Count).Select(before => TargetOf(determinizer.Start((Neighbor)before))),
        ];
        var targets = new List<int>();
        for (int number = 0, threadSteps = 0; number < states.Count; number++)
        {
            threadSteps += states[number].Threads.Length * rowLength;
            if (states.Count * rowLength > MaxCells || threadSteps > MaxThreadSteps)
            {
                return null;
            }

            for (int input = 0; input < rowLength; input++)
            {
                targets.Add(TargetOf(determinizer.Step(states[number], input)));
            }
        }

        return new(determinizer.Classes.OfByte, rowLength, starts, [.. targets]);

        int TargetOf(DfaState state)
        {
            int number = 0;
            if (!state.IsDead && !numbers.TryGetValue(state, out number))
            {
                number = states.Count;
                numbers[state] = number;
                states.Add(state);
            }

            return (2 * number) + (state.Matches.Length > 0 ? 1 : 0);
        }
    }
}
