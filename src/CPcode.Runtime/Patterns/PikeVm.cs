using System.Buffers;

namespace CPcode.Patterns;

/// <summary>
/// Finds the groups of a match whose span is known, by running all threads of the
/// automaton in step, each with its own slots.
/// </summary>
internal ref struct PikeVm
{
    // Bounds the slots of all threads together. An automaton that needs more is run
    // several times, for some slots each time.
    private const int MaxSlotCells = 1 << 20;
    private const int MaxStackCells = 512;

    private readonly Nfa _nfa;
    private readonly ReadOnlySpan<byte> _text;
    private readonly int _end;
    private readonly int _firstSlot;
    private readonly Span<int> _slots;

    // Pairs: a state to visit and nothing, or the complement of a slot and the value to put back in it.
    private readonly Span<int> _pending;
    private SparseSet _visited;

    // Rows: a thread's state and then its slots, the preferred thread first.
    private Span<int> _threads;
    private Span<int> _nextThreads;
    private int _nextLength;

    private PikeVm(Nfa nfa, ReadOnlySpan<byte> text, int end, int firstSlot, Span<int> slots, Span<int> cells)
    {
        _nfa = nfa;
        _text = text;
        _end = end;
        _firstSlot = firstSlot;
        _slots = slots;

        int pairs = 2 * nfa.States.Length;
        int rows = nfa.ByteStateCount * (slots.Length + 1);
        _pending = cells[..pairs];
        _visited = new SparseSet(cells.Slice(pairs, pairs));
        _threads = cells.Slice(2 * pairs, rows);
        _nextThreads = cells.Slice((2 * pairs) + rows, rows);
    }

    /// <summary>
    /// Fills <paramref name="slots"/> with the start and end of groups 1, 2 and so
    /// on, or -1 for a group that took no part.
    /// </summary>
    public static void Capture(Nfa nfa, ReadOnlySpan<byte> text, MatchSpan match, Span<int> slots, Budget? budget)
    {
        int width = Math.Min(slots.Length, Math.Max(2, MaxSlotCells / (nfa.ByteStateCount + 1)));
        int cellCount = (4 * nfa.States.Length) + (2 * nfa.ByteStateCount * (width + 1));
        int[]? rented = cellCount > MaxStackCells ? ArrayPool<int>.Shared.Rent(cellCount) : null;
        Span<int> cells = rented ?? stackalloc int[cellCount];
        for (int first = 0; first < slots.Length; first += width)
        {
            Span<int> share = slots.Slice(first, Math.Min(width, slots.Length - first));
            new PikeVm(nfa, text, match.End, first, share, cells).Run(match.Start, budget);
        }

        if (rented is not null)
        {
            ArrayPool<int>.Shared.Return(rented);
        }
    }

    private void Run(int start, Budget? budget)
    {
        _slots.Fill(-1);
        bool isDone = Follow(_nfa.Start, start);
        budget?.Work(Steps.PerState * (long)_visited.Count);
        for (int position = start + 1; position <= _end; position++)
        {
            Span<int> threads = _nextThreads;
            int length = _nextLength;
            _nextThreads = _threads;
            _threads = threads;
            _nextLength = 0;
            _visited.Clear();
            for (int row = 0; row < length && !isDone; row += _slots.Length + 1)
            {
                threads.Slice(row + 1, _slots.Length).CopyTo(_slots);
                isDone = Follow(threads[row], position);
            }

            budget?.Work((Steps.PerState * (long)_visited.Count) + (length / Steps.SkimmedBytesPerStep));
        }
    }

    /// <summary>
    /// Follows one thread over the byte at a position. Gives true where it ends the
    /// match, and then leaves its slots in place.
    /// </summary>
    private bool Follow(int thread, int position)
    {
        int top = 0;
        Push(ref top, thread, 0);
        while (top > 0)
        {
            top -= 2;
            int index = _pending[top];
            if (index < 0)
            {
                _slots[~index] = _pending[top + 1];
            }

            while (index >= 0 && _visited.Add(index))
            {
                NfaState state = _nfa.States[index];
                if (state.Kind == NfaKind.Match && position == _end)
                {
                    return true;
                }

                index = Visit(state, position, ref top) ? state.Next : -1;
            }
        }

        return false;
    }

    /// <summary>Does what a state asks, and says whether the thread goes on at the same position.</summary>
    private bool Visit(NfaState state, int position, ref int top)
    {
        switch (state.Kind)
        {
            case NfaKind.Byte when position < _end && _nfa.Sets[state.Argument].Contains(_text[position]):
                _nextThreads[_nextLength] = state.Next;
                _slots.CopyTo(_nextThreads[(_nextLength + 1)..]);
                _nextLength += _slots.Length + 1;
                return false;
            case NfaKind.Fork:
                Push(ref top, state.Argument, 0);
                return true;
            case NfaKind.Anchor:
                return Neighbors.Satisfy(
                    (Anchor)state.Argument,
                    Neighbors.At(_text, position - 1),
                    Neighbors.At(_text, position)
                );
            case NfaKind.Save:
                int slot = state.Argument - _firstSlot;
                if ((uint)slot < (uint)_slots.Length)
                {
                    Push(ref top, ~slot, _slots[slot]);
                    _slots[slot] = position;
                }

                return true;
            default:
                return false;
        }
    }

    private readonly void Push(ref int top, int first, int second)
    {
        _pending[top++] = first;
        _pending[top++] = second;
    }
}
