using System.Runtime.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Follows a pattern from a start, by the compiler's table or else by one that fills as it goes. Threads share it.
/// </summary>
internal sealed class HitAutomaton
{
    private static readonly AutomatonMemory Memory = new();

    private readonly byte[] _classOfByte;
    private readonly int _endOfText;
    private readonly int[] _starts = [];
    private readonly int[] _transitions = [];
    private readonly LazyDfa? _lazy;

    public HitAutomaton(FullDfa dfa)
    {
        var table = DfaTable.WithEntries(dfa);
        (_classOfByte, _endOfText) = (table.ClassOfByte, table.RowLength - 1);
        (_starts, _transitions) = (table.Starts, table.Targets);
    }

    public HitAutomaton(PatternTree tree)
    {
        _lazy = new(NfaBuilder.Forward([tree]), DfaMode.PreferredAnchored, Memory);
        (_classOfByte, _endOfText) = (_lazy.ClassOfByte, _lazy.EndOfText);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HitRun Begin(ReadOnlySpan<byte> text, int start)
    {
        var before = Neighbors.At(text, start - 1);
        var table = _lazy?.Table;
        var entry = (table?.Starts ?? _starts)[(int)before];
        if (entry == DfaTable.Unknown)
        {
            (table, entry) = _lazy!.AddStart(before);
        }

        return new()
        {
            Table = table,
            Entry = entry,
            Position = start,
            LastMatch = -1,
        };
    }

    /// <summary>
    /// Reads up to a limit, or until no match is possible. The end of the text counts as one more byte.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(ReadOnlySpan<byte> text, ref HitRun run, int limit)
    {
        var classOfByte = _classOfByte;
        var transitions = run.Table?.Transitions ?? _transitions;
        var entry = run.Entry;
        var row = entry & DfaTable.RowMask;
        var position = run.Position;
        for (; position < limit; position++)
        {
            var input = (uint)position < (uint)text.Length ? classOfByte[text[position]] : _endOfText;
            var next = transitions[row + input];
            if ((uint)next <= DfaTable.RowMask)
            {
                entry = next;
                row = next;
                continue;
            }

            if (next == DfaTable.Unknown)
            {
                (run.Table, next) = _lazy!.AddTransition(run.Table!.StateOf(row), input, null);
                transitions = run.Table.Transitions;
            }

            (entry, row) = (next, next & DfaTable.RowMask);
            run.LastMatch = (entry & DfaTable.Match) != 0 ? position : run.LastMatch;
            if ((entry & DfaTable.Dead) != 0)
            {
                break;
            }
        }

        (run.Entry, run.Position) = (entry, position);
    }
}
