using System.Runtime.CompilerServices;

namespace CPcode.Patterns;

/// <summary>
/// Searches a short text with the automata that the compiler built for a constant pattern. Threads share it.
/// </summary>
internal sealed class StoredSearch
{
    public const int LongestText = 1024;

    private readonly Func<FullDfa> _readForward;
    private readonly Func<FullDfa> _readBackward;

    private StoredSearch(PatternReader reader)
    {
        Size = reader.Number();
        GroupCount = reader.Number();
        _readForward = reader.Automaton()!;
        _readBackward = reader.Automaton()!;
    }

    /// <summary>The size of the pattern's tree.</summary>
    public int Size { get; }

    public int GroupCount { get; }

    private FullDfa Forward => field ??= DfaTable.WithEntries(_readForward());

    private FullDfa Backward => field ??= DfaTable.WithEntries(_readBackward());

    /// <summary>Reads what <see cref="PatternWriter.WriteSearch"/> wrote.</summary>
    public static StoredSearch Read(string compiled) => new(new PatternReader(Convert.FromBase64String(compiled)));

    public bool IsMatch(ReadOnlySpan<byte> text, Budget? budget)
    {
        var (classOfByte, rowLength, starts, targets) = Forward;
        var (row, position) = (starts[(int)Neighbors.At(text, -1)] & DfaTable.RowMask, 0);
        for (; position < text.Length; position++)
        {
            // The column is found first, so that each step waits for the one before with a single load.
            row = Unsafe.Add(ref targets[classOfByte[text[position]]], (uint)row);
            if ((uint)row > DfaTable.RowMask)
            {
                break;
            }
        }

        budget?.Work(Steps.PerItem + position);
        return ((position < text.Length ? row : targets[row + rowLength - 1]) & DfaTable.Match) != 0;
    }

    /// <inheritdoc cref="RegexMatcher.TryFind"/>
    public bool TryFind(ReadOnlySpan<byte> text, int position, Budget? budget, out MatchSpan match)
    {
        var end = FindEnd(text, position, budget);
        match = end < 0 ? default : new(FindStart(text, position, end), end);
        return end >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindEnd(ReadOnlySpan<byte> text, int start, Budget? budget)
    {
        var (classOfByte, rowLength, starts, targets) = Forward;
        var row = starts[(int)Neighbors.At(text, start - 1)] & DfaTable.RowMask;
        var end = -1;
        var position = start;
        for (; position <= text.Length; position++)
        {
            var input = (uint)position < (uint)text.Length ? classOfByte[text[position]] : rowLength - 1;
            row = targets[row + input];
            if ((uint)row <= DfaTable.RowMask)
            {
                continue;
            }

            end = (row & DfaTable.Match) != 0 ? position : end;
            if ((row & DfaTable.Dead) != 0)
            {
                break;
            }

            row &= DfaTable.RowMask;
        }

        budget?.Work(Steps.PerItem + position - start);
        return end;
    }

    /// <summary>
    /// No match starts left of the preferred one, so its start is the furthest that the reversed expression reaches.
    /// </summary>
    private int FindStart(ReadOnlySpan<byte> text, int earliest, int end)
    {
        var (classOfByte, rowLength, starts, targets) = Backward;
        var entry = starts[(int)Neighbors.At(text, end)];
        var start = end;
        for (var position = end; (entry & DfaTable.Dead) == 0 && position >= earliest; position--)
        {
            var input = position > 0 ? classOfByte[text[position - 1]] : rowLength - 1;
            entry = targets[(entry & DfaTable.RowMask) + input];
            start = (entry & DfaTable.Match) != 0 ? position : start;
        }

        return start;
    }
}
