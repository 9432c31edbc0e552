namespace CPcode.Patterns;

/// <summary>The states and transitions that a <see cref="LazyDfa"/> has met so far.</summary>
/// <remarks>
/// A transition is the offset of its target's row, with tags in the high bits. It changes once, from
/// <see cref="Unknown"/>, and the arrays are never replaced, so searches read without a lock. All writing happens under
/// the owner's lock.
/// </remarks>
internal sealed class DfaTable
{
    public const int Unknown = 1 << 31;
    public const int Dead = 1 << 30;
    public const int Match = 1 << 29;
    public const int Idle = 1 << 28;
    public const int RowMask = Idle - 1;

    private const int InitialRows = 16;
    private const int BytesPerState = 128;

    private readonly int _rowLength;
    private readonly DfaState[] _states;
    private readonly Dictionary<DfaState, int> _entries;
    private long _stateBytes;

    public DfaTable(int rowLength)
        : this(rowLength, InitialRows, []) { }

    private DfaTable(int rowLength, int rows, Dictionary<DfaState, int> entries)
    {
        _rowLength = rowLength;
        _states = new DfaState[rows];
        _entries = entries;
        Transitions = new int[rows * rowLength];
        Array.Fill(Transitions, Unknown);
        Array.Fill(Starts, Unknown);
    }

    public int[] Transitions { get; }

    /// <summary>The transition into the first state of a search, for each <see cref="Neighbor"/> before it.</summary>
    public int[] Starts { get; } = new int[Neighbors.Count];

    public int FreeRows => _states.Length - _entries.Count;

    public long Footprint => _stateBytes + ((long)sizeof(int) * Transitions.Length);

    public DfaState StateOf(int entry) => _states[(entry & RowMask) / _rowLength];

    /// <summary>The transition into a state, which takes a free row if it is new.</summary>
    public int Intern(DfaState state)
    {
        if (!_entries.TryGetValue(state, out int entry))
        {
            int tags = (state.IsDead ? Dead : 0) | (state.IsIdle ? Idle : 0) | (state.Matches.Length > 0 ? Match : 0);
            entry = (_entries.Count * _rowLength) | tags;
            _states[_entries.Count] = state;
            _entries.Add(state, entry);
            _stateBytes += BytesPerState + ((long)sizeof(int) * (state.Threads.Length + state.Matches.Length));
        }

        return entry;
    }

    /// <summary>A table with the same content and twice the rows. This one must only be read from then on.</summary>
    public DfaTable Grow()
    {
        var grown = new DfaTable(_rowLength, 2 * _states.Length, _entries) { _stateBytes = _stateBytes };
        _states.CopyTo(grown._states, 0);
        Transitions.CopyTo(grown.Transitions, 0);
        Starts.CopyTo(grown.Starts, 0);
        return grown;
    }

    /// <summary>
    /// Takes over the arrays of the compiler's automaton, and gives their entries the form that this table has.
    /// </summary>
    public static FullDfa WithEntries(FullDfa dfa)
    {
        foreach (var targets in new[] { dfa.Starts, dfa.Targets })
        {
            for (var i = 0; i < targets.Length; i++)
            {
                var state = targets[i] >> 1;
                var followsMatch = (targets[i] & 1) != 0;
                var tags = (state == 0 ? Dead : 0) | (followsMatch ? Match : 0);
                targets[i] = (state * dfa.RowLength) | tags;
            }
        }

        return dfa;
    }
}
