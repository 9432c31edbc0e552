namespace CPcode.Patterns;

/// <summary>
/// Builds Perl's rule for empty loops into the states: a pass that takes no byte
/// leaves its loop, at the priority that it has.
/// A plain Thompson loop drops such a pass instead, and so <c>(|a)*</c> would take
/// all of <c>aa</c> where Perl takes nothing.
/// </summary>
/// <remarks>
/// Each state is copied for each number of enclosing passes that are still empty, which makes the rule a plain edge.
/// </remarks>
internal sealed class EmptyPassResolver
{
    private readonly List<NfaState> _original;
    private readonly List<(int State, int EmptyPasses)> _copies = [];
    private readonly Dictionary<(int State, int EmptyPasses), int> _copyIndices = [];

    private EmptyPassResolver(List<NfaState> original) => _original = original;

    /// <summary>
    /// The states of an equal automaton that has no <see cref="NfaKind.EnterPass"/> or <see cref="NfaKind.LeavePass"/>.
    /// </summary>
    public static NfaState[] Resolve(List<NfaState> states, ref int start)
    {
        var resolver = new EmptyPassResolver(states);
        start = resolver.CopyOf(start, 0);
        return resolver.LinkCopies();
    }

    private NfaState[] LinkCopies()
    {
        var linked = new List<NfaState>();
        while (linked.Count < _copies.Count)
        {
            (int index, int emptyPasses) = _copies[linked.Count];
            NfaState state = _original[index];
            linked.Add(
                state.Kind switch
                {
                    NfaKind.Match => state,
                    NfaKind.Fork => new(
                        NfaKind.Fork,
                        CopyOf(state.Next, emptyPasses),
                        CopyOf(state.Argument, emptyPasses)
                    ),
                    _ => state with { Next = CopyOf(state.Next, emptyPasses) },
                }
            );
        }

        return [.. linked];
    }

    private int CopyOf(int index, int emptyPasses)
    {
        NfaState state = _original[index];
        for (; state.Kind is NfaKind.EnterPass or NfaKind.LeavePass; state = _original[index])
        {
            if (state.Kind == NfaKind.EnterPass)
            {
                index = state.Next;
                emptyPasses++;
            }
            else if (emptyPasses > 0)
            {
                index = state.Argument;
                emptyPasses--;
            }
            else
            {
                index = state.Next;
            }
        }

        // A byte ends the emptiness of every pass around it.
        (int, int) copy = (index, state.Kind == NfaKind.Byte ? 0 : emptyPasses);
        if (!_copyIndices.TryGetValue(copy, out int copyIndex))
        {
            copyIndex = _copies.Count;
            _copyIndices[copy] = copyIndex;
            _copies.Add(copy);
        }

        return copyIndex;
    }
}
