using System.Runtime.CompilerServices;

namespace CPcode.Patterns;

/// <summary>The place of one search in a <see cref="LazyDfa"/>.</summary>
internal struct DfaCursor
{
    private readonly LazyDfa _dfa;
    private readonly Budget? _budget;
    private DfaTable _table;
    private int _entry;

    public DfaCursor(LazyDfa dfa, Neighbor before, Budget? budget)
    {
        _dfa = dfa;
        _budget = budget;
        _table = dfa.Table;
        Restart(before);
    }

    /// <summary>The position that the latest match reached, or -1.</summary>
    public int LastMatch { get; private set; } = -1;

    public readonly DfaState State => _table.StateOf(_entry);

    /// <summary>Whether the state has any of these tags of <see cref="DfaTable"/>.</summary>
    public readonly bool Has(int tags) => (_entry & tags) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart(Neighbor before)
    {
        _entry = _table.Starts[(int)before];
        if (_entry == DfaTable.Unknown)
        {
            (_table, _entry) = _dfa.AddStart(before);
        }
    }

    /// <summary>
    /// Reads from a position to the end, or into a state with one of the tags. Gives
    /// the position after the last byte read.
    /// </summary>
    public int RunForward(ReadOnlySpan<byte> text, int position, int stopTags)
    {
        ReadOnlySpan<byte> classOfByte = _dfa.ClassOfByte.AsSpan(0, 256);
        int[] transitions = _table.Transitions;
        int notable = stopTags | DfaTable.Unknown | DfaTable.Match;
        int entry = _entry;
        for (; (uint)position < (uint)text.Length; position++)
        {
            int input = classOfByte[text[position]];
            int next = transitions[(entry & DfaTable.RowMask) + input];
            if ((next & notable) != 0)
            {
                if (next == DfaTable.Unknown)
                {
                    next = Learn(entry, input);
                    transitions = _table.Transitions;
                }

                if (Arrive(next, position, stopTags))
                {
                    return position + 1;
                }
            }

            entry = next;
        }

        _entry = entry;
        return position;
    }

    /// <summary>
    /// Reads the bytes from <paramref name="end"/> back to <paramref name="start"/> and
    /// what precedes them, or into a dead state.
    /// </summary>
    public void RunBackward(ReadOnlySpan<byte> text, int start, int end)
    {
        ReadOnlySpan<byte> classOfByte = _dfa.ClassOfByte.AsSpan(0, 256);

        // The byte before the start only shows whether a match reached that far.
        for (int position = end; position >= start && !Has(DfaTable.Dead); position--)
        {
            Step(position > 0 ? classOfByte[text[position - 1]] : _dfa.EndOfText, position);
        }
    }

    /// <summary>Reads the end of the text, which shows whether a match reached it.</summary>
    public void Finish(int length) => Step(_dfa.EndOfText, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(int input, int position)
    {
        int next = _table.Transitions[(_entry & DfaTable.RowMask) + input];
        Arrive(next == DfaTable.Unknown ? Learn(_entry, input) : next, position, stopTags: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Arrive(int entry, int position, int stopTags)
    {
        _entry = entry;
        if (Has(DfaTable.Match))
        {
            LastMatch = position;
        }

        return Has(stopTags);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Learn(int entry, int input)
    {
        (_table, entry) = _dfa.AddTransition(_table.StateOf(entry), input, _budget);
        return entry;
    }
}
