namespace CPcode.Patterns;

/// <summary>
/// The subset construction, one transition at a time, for tables filled on demand or
/// in advance. Serves one thread at a time.
/// </summary>
internal sealed class Determinizer
{
    private readonly Nfa _nfa;
    private readonly bool _keepsPriority;
    private readonly bool _seesWords;
    private readonly bool _seesLineStarts;
    private readonly bool _seesTextStart;
    private readonly bool _canStartLater;

    private readonly int[] _visited;
    private readonly int[] _threads;
    private readonly Stack<int> _pending = new();
    private readonly List<int> _matches = [];

    public Determinizer(Nfa nfa, DfaMode mode)
    {
        _nfa = nfa;
        _keepsPriority = mode is DfaMode.Preferred or DfaMode.PreferredAnchored;
        _seesWords = nfa.Uses(Anchor.WordBoundary) || nfa.Uses(Anchor.NotWordBoundary);
        _seesLineStarts = nfa.Uses(Anchor.LineStart);
        _seesTextStart = _seesLineStarts || nfa.Uses(Anchor.TextStart);
        _canStartLater = mode is DfaMode.Preferred or DfaMode.All && nfa.CanStartLater();
        _visited = new int[2 * nfa.States.Length];
        _threads = new int[2 * nfa.States.Length];

        bool seesLines = _seesLineStarts || nfa.Uses(Anchor.LineEnd);
        Classes = new ByteClasses([
            .. nfa.Sets,
            _seesWords ? NamedSets.Word : default,
            seesLines ? NamedSets.LineFeed : default,
        ]);
    }

    public ByteClasses Classes { get; }

    /// <summary>The input that follows the last byte. Every lower input is a byte class.</summary>
    public int EndOfText => Classes.Count;

    /// <summary>How many states all steps so far have followed or kept, as a measure of their work.</summary>
    public long StatesHandled { get; private set; }

    /// <summary>The state in which a search begins.</summary>
    public DfaState Start(Neighbor before) => new([], [], Simplify(before), isSeeking: true);

    /// <summary>The state that an input leads to.</summary>
    /// <param name="state">The state before the input.</param>
    /// <param name="input">A byte class, or <see cref="EndOfText"/>.</param>
    /// <param name="fromStart">
    /// Where the same input leads from <c>Start(state.Before)</c>, if that is known. It saves walking every alternative
    /// of a long list again.
    /// </param>
    public DfaState Step(DfaState state, int input, DfaState? fromStart = null)
    {
        int value = input == EndOfText ? -1 : Classes.Samples[input];
        var walk = new Walk(_visited, _threads, value, state.Before);
        _matches.Clear();

        bool goesOn = true;
        for (int i = 0; goesOn && i < state.Threads.Length; i++)
        {
            goesOn = Follow(state.Threads[i], ref walk);
        }

        // A match that starts here ranks below all that started earlier.
        if (goesOn && state.IsSeeking)
        {
            goesOn = fromStart is null ? Follow(_nfa.Start, ref walk) : Merge(fromStart, ref walk);
        }

        StatesHandled += walk.Visited.Count + walk.Threads.Count + _matches.Count;
        int[] threads = walk.Threads.Members.ToArray();
        if (!_keepsPriority)
        {
            // Where priority means nothing, one order makes equal sets one state.
            Array.Sort(threads);
        }

        int[] matches = _matches.Count > 1 ? [.. _matches.Distinct().OrderBy(index => index)] : [.. _matches];
        bool hasMoreStarts = _canStartLater && input != EndOfText;
        return new DfaState(threads, matches, Simplify(walk.After), state.IsSeeking && goesOn && hasMoreStarts);
    }

    /// <summary>
    /// Follows one thread up to and over the input. Gives false where a match cuts off all threads of lower priority.
    /// </summary>
    private bool Follow(int thread, ref Walk walk)
    {
        _pending.Push(thread);
        while (_pending.Count > 0)
        {
            int index = _pending.Pop();
            if (!walk.Visited.Add(index))
            {
                continue;
            }

            NfaState state = _nfa.States[index];
            switch (state.Kind)
            {
                case NfaKind.Byte when walk.Value >= 0 && _nfa.Sets[state.Argument].Contains(walk.Value):
                    walk.Threads.Add(state.Next);
                    break;
                case NfaKind.Fork:
                    _pending.Push(state.Argument);
                    _pending.Push(state.Next);
                    break;
                case NfaKind.Save:
                case NfaKind.Anchor when Neighbors.Satisfy((Anchor)state.Argument, walk.Before, walk.After):
                    _pending.Push(state.Next);
                    break;
                case NfaKind.Match:
                    _matches.Add(state.Argument);
                    if (_keepsPriority)
                    {
                        _pending.Clear();
                        return false;
                    }

                    break;
            }
        }

        return true;
    }

    private bool Merge(DfaState fromStart, ref Walk walk)
    {
        foreach (int thread in fromStart.Threads)
        {
            walk.Threads.Add(thread);
        }

        _matches.AddRange(fromStart.Matches);
        return !_keepsPriority || fromStart.Matches.Length == 0;
    }

    /// <summary>Forgets what no anchor asks about, which would only multiply the states.</summary>
    private Neighbor Simplify(Neighbor before) =>
        before switch
        {
            Neighbor.Word when _seesWords => before,
            Neighbor.LineFeed when _seesLineStarts => before,
            Neighbor.Edge when _seesTextStart => before,
            _ => Neighbor.Other,
        };

    /// <summary>The work of one step. The value is a byte, or -1 at the end of the text.</summary>
    private ref struct Walk(int[] visited, int[] threads, int value, Neighbor before)
    {
        public readonly int Value = value;
        public readonly Neighbor Before = before;
        public readonly Neighbor After = value < 0 ? Neighbor.Edge : Neighbors.Of((byte)value);
        public SparseSet Visited = new(visited);
        public SparseSet Threads = new(threads);
    }
}
