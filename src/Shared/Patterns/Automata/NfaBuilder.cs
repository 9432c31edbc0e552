namespace CPcode.Patterns;

/// <summary>
/// Turns trees into an <see cref="Nfa"/>. Each part is built after what follows it, so only loops need patching.
/// </summary>
internal sealed class NfaBuilder
{
    private readonly List<NfaState> _states = [];
    private readonly List<ByteSet> _sets = [];
    private readonly Dictionary<ByteSet, int> _setIndices = [];
    private readonly bool _isReverse;
    private bool _hasPasses;

    private NfaBuilder(bool isReverse) => _isReverse = isReverse;

    /// <summary>The automaton for these expressions, of which the earlier is preferred.</summary>
    public static Nfa Forward(IReadOnlyList<PatternTree> trees) => new NfaBuilder(isReverse: false).Build(trees);

    /// <summary>
    /// The automaton for the same matches read from end to start, with no groups and no meaningful priorities.
    /// </summary>
    public static Nfa Reverse(IReadOnlyList<PatternTree> trees) => new NfaBuilder(isReverse: true).Build(trees);

    private static Anchor Mirror(Anchor anchor) =>
        anchor switch
        {
            Anchor.TextStart => Anchor.TextEnd,
            Anchor.TextEnd => Anchor.TextStart,
            Anchor.LineStart => Anchor.LineEnd,
            Anchor.LineEnd => Anchor.LineStart,
            _ => anchor,
        };

    private Nfa Build(IReadOnlyList<PatternTree> trees)
    {
        int start =
            trees.Count == 0
                ? AddByte(default, next: 0)
                : AddChoice(trees.Count, index => Add(trees[index].Root, Add(new NfaState(NfaKind.Match, 0, index))));
        NfaState[] states = _hasPasses ? EmptyPassResolver.Resolve(_states, ref start) : [.. _states];
        return new Nfa(states, start, [.. _sets]);
    }

    private int Add(PatternNode node, int next) =>
        node switch
        {
            ByteNode one => AddByte(one.Set, next),
            AnchorNode test => Add(
                new NfaState(NfaKind.Anchor, next, (int)(_isReverse ? Mirror(test.Anchor) : test.Anchor))
            ),
            SequenceNode sequence => AddSequence(sequence.Items, next),
            ChoiceNode choice => AddChoice(choice.Alternatives, next),
            GroupNode group => _isReverse ? Add(group.Body, next) : AddGroup(group, next),
            _ => AddRepeat((RepeatNode)node, next),
        };

    private int AddByte(ByteSet set, int next)
    {
        if (!_setIndices.TryGetValue(set, out int index))
        {
            index = _sets.Count;
            _setIndices[set] = index;
            _sets.Add(set);
        }

        return Add(new NfaState(NfaKind.Byte, next, index));
    }

    private int AddSequence(PatternNode[] items, int next)
    {
        for (int i = 0; i < items.Length; i++)
        {
            next = Add(items[_isReverse ? i : items.Length - 1 - i], next);
        }

        return next;
    }

    private int AddChoice(PatternNode[] alternatives, int next) =>
        AddChoice(alternatives.Length, index => Add(alternatives[index], next));

    private int AddChoice(int count, Func<int, int> addAlternative)
    {
        int rest = addAlternative(count - 1);
        for (int index = count - 2; index >= 0; index--)
        {
            rest = Add(new NfaState(NfaKind.Fork, addAlternative(index), rest));
        }

        return rest;
    }

    private int AddGroup(GroupNode group, int next)
    {
        int slot = 2 * (group.Number - 1);
        int body = Add(group.Body, Add(new NfaState(NfaKind.Save, next, slot + 1)));
        return Add(new NfaState(NfaKind.Save, body, slot));
    }

    private int AddRepeat(RepeatNode repeat, int exit)
    {
        int start = exit;
        bool isRequired = repeat.Min > 0;
        if (repeat.Max is not { } max)
        {
            int fork = Add(default);
            int pass = AddPass(repeat, fork, exit);
            _states[fork] = Fork(repeat, pass, exit);
            start = isRequired ? pass : fork;
        }
        else
        {
            for (int optional = max - repeat.Min; optional > 0; optional--)
            {
                start = Add(Fork(repeat, AddPass(repeat, start, exit), exit));
            }

            if (isRequired)
            {
                start = AddPass(repeat, start, exit);
            }
        }

        // Only the last required pass, built above, can end the loop by being empty.
        for (int earlier = repeat.Min - 1; earlier > 0; earlier--)
        {
            start = Add(repeat.Body, start);
        }

        return start;
    }

    private int AddPass(RepeatNode repeat, int next, int exit)
    {
        if (!repeat.Body.CanBeEmpty || next == exit || _isReverse)
        {
            return Add(repeat.Body, next);
        }

        _hasPasses = true;
        int body = Add(repeat.Body, Add(new NfaState(NfaKind.LeavePass, next, exit)));
        return Add(new NfaState(NfaKind.EnterPass, body));
    }

    private static NfaState Fork(RepeatNode repeat, int pass, int exit) =>
        repeat.IsLazy ? new(NfaKind.Fork, exit, pass) : new(NfaKind.Fork, pass, exit);

    private int Add(NfaState state)
    {
        _states.Add(state);
        return _states.Count - 1;
    }
}
