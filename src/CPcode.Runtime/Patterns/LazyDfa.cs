namespace CPcode.Patterns;

/// <summary>A deterministic automaton that is built as searches need it, in one table that all threads share.</summary>
/// <remarks>
/// A table that outgrows its capacity is replaced by an empty one. A byte then costs one step of the subset
/// construction at worst, so a search stays linear. A search that still holds the old table moves over at its next
/// unknown transition.
/// </remarks>
internal sealed class LazyDfa
{
    // One new transition may add its source, its target, and the start state with its own target.
    private const int RowsPerStep = 4;

    // For the lock, the new state and its place in the table.
    private const int StepsPerTransition = 100;

    private readonly Lock _lock = new();
    private readonly Determinizer _determinizer;
    private readonly long _capacity;
    private readonly Action<long>? _grew;
    private long _reportedBytes;
    private volatile DfaTable _table;

    public LazyDfa(Nfa nfa, DfaMode mode, AutomatonMemory memory)
    {
        _determinizer = new Determinizer(nfa, mode);
        _capacity = memory.TableCapacity(nfa);
        _grew = memory.Grew;
        _table = new DfaTable(RowLength);
        ClassOfByte = _determinizer.Classes.OfByte;
        EndOfText = _determinizer.EndOfText;
        _grew?.Invoke((long)AutomatonMemory.BytesPerPart * nfa.States.Length);
    }

    public byte[] ClassOfByte { get; }

    public int EndOfText { get; }

    public DfaTable Table => _table;

    private int RowLength => _determinizer.EndOfText + 1;

    /// <summary>Adds the first state of a search. Gives the table that holds it, and the transition into it.</summary>
    public (DfaTable Table, int Entry) AddStart(Neighbor before)
    {
        lock (_lock)
        {
            DfaTable table = MakeRoom();
            int entry = table.Intern(_determinizer.Start(before));
            Volatile.Write(ref table.Starts[(int)before], entry);
            return (table, entry);
        }
    }

    /// <summary>
    /// Adds the transition from a state on an input. Gives the table that holds it, and the transition.
    /// </summary>
    public (DfaTable Table, int Entry) AddTransition(DfaState from, int input, Budget? budget)
    {
        lock (_lock)
        {
            long handledBefore = _determinizer.StatesHandled;
            DfaTable table = MakeRoom();
            DfaState? fromStart = null;
            if (from.IsSeeking && !from.IsIdle)
            {
                fromStart = table.StateOf(Link(table, _determinizer.Start(from.Before), input, null));
            }

            int entry = Link(table, from, input, fromStart);
            long growth = ReportGrowth(table.Footprint);
            budget?.Work(
                StepsPerTransition
                    + (Steps.PerState * (_determinizer.StatesHandled - handledBefore))
                    + (Steps.PerKeptByte * growth)
            );
            return (table, entry);
        }
    }

    private int Link(DfaTable table, DfaState from, int input, DfaState? fromStart)
    {
        ref int transition = ref table.Transitions[(table.Intern(from) & DfaTable.RowMask) + input];
        if (transition == DfaTable.Unknown)
        {
            // The release makes the target visible before the way to it.
            Volatile.Write(ref transition, table.Intern(_determinizer.Step(from, input, fromStart)));
        }

        return transition;
    }

    private DfaTable MakeRoom()
    {
        DfaTable table = _table;
        bool mustGrow = table.FreeRows < RowsPerStep;
        long growth = mustGrow ? (long)sizeof(int) * table.Transitions.Length : 0;
        if (table.Footprint + growth > _capacity)
        {
            _table = new DfaTable(RowLength);
        }
        else if (mustGrow)
        {
            _table = table.Grow();
        }

        return _table;
    }

    /// <summary>Gives the bytes beyond the most that the table has had.</summary>
    private long ReportGrowth(long footprint)
    {
        long growth = Math.Max(0, footprint - _reportedBytes);
        if (growth > 0)
        {
            _grew?.Invoke(growth);
            _reportedBytes = footprint;
        }

        return growth;
    }
}
