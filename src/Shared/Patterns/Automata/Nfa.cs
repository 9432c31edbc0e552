namespace CPcode.Patterns;

/// <summary>
/// An immutable Thompson automaton over bytes, for one or more expressions. Its forks are ordered as Perl tries them.
/// </summary>
internal sealed class Nfa
{
    // One bit for each kind of anchor.
    private readonly int _anchors;

    public Nfa(NfaState[] states, int start, ByteSet[] sets)
    {
        States = states;
        Start = start;
        Sets = sets;
        foreach (NfaState state in states)
        {
            ByteStateCount += state.Kind == NfaKind.Byte ? 1 : 0;
            _anchors |= state.Kind == NfaKind.Anchor ? 1 << state.Argument : 0;
        }
    }

    public NfaState[] States { get; }

    public int Start { get; }

    /// <summary>The distinct sets that the states of kind <see cref="NfaKind.Byte"/> take.</summary>
    public ByteSet[] Sets { get; }

    public int ByteStateCount { get; }

    public bool Uses(Anchor anchor) => (_anchors & (1 << (int)anchor)) != 0;

    /// <summary>Whether a match can start anywhere but at the start of the text.</summary>
    public bool CanStartLater() => !Uses(Anchor.TextStart) || Reach([Start], passTextStart: false).Count > 0;

    /// <summary>
    /// For each of the first few bytes that every match has, a set that holds all its possible values.
    /// </summary>
    public ByteSet[] LeadingSets(int most)
    {
        var leading = new List<ByteSet>();
        List<int> frontier = Reach([Start], passTextStart: true);
        while (leading.Count < most && frontier.TrueForAll(index => States[index].Kind == NfaKind.Byte))
        {
            ByteSet union = default;
            for (int i = 0; i < frontier.Count; i++)
            {
                NfaState state = States[frontier[i]];
                union |= Sets[state.Argument];
                frontier[i] = state.Next;
            }

            leading.Add(union);
            frontier = Reach(frontier, passTextStart: true);
        }

        return [.. leading];
    }

    /// <summary>The states that take a byte or end a match, and that might be reached without taking one.</summary>
    private List<int> Reach(List<int> origins, bool passTextStart)
    {
        var reached = new List<int>();
        var seen = new HashSet<int>();
        var pending = new Stack<int>(origins);
        while (pending.Count > 0)
        {
            int index = pending.Pop();
            if (!seen.Add(index))
            {
                continue;
            }

            NfaState state = States[index];
            switch (state.Kind)
            {
                case NfaKind.Byte or NfaKind.Match:
                    reached.Add(index);
                    break;
                case NfaKind.Fork:
                    pending.Push(state.Argument);
                    pending.Push(state.Next);
                    break;
                case NfaKind.Anchor when (Anchor)state.Argument == Anchor.TextStart && !passTextStart:
                    break;
                default:
                    pending.Push(state.Next);
                    break;
            }
        }

        return reached;
    }
}
