namespace CPcode.Patterns;

/// <summary>
/// Compiles a rule's patterns into the base64 text that generated code holds, and that the runtime's
/// <c>PatternReader</c> reads.
/// </summary>
/// <remarks>
/// For each pattern it holds its distinct byte sets, its landmarks, and the size and bytes of its automaton.
/// Numbers take seven bits to a byte, and tables are runs of equal numbers.
/// A change to this form, or to the constants of <see cref="Landmark"/>, needs a new <see cref="GeneratedFormat"/>.
/// </remarks>
internal sealed class PatternWriter
{
    private readonly List<byte> _bytes = [];

    public static string Write(IEnumerable<PatternTree> patterns, ByteSet? neighbors = null)
    {
        var writer = new PatternWriter();
        foreach (PatternTree pattern in patterns)
        {
            writer.Landmarks(LandmarkChooser.Choose(pattern, neighbors));
            writer.SizedAutomaton(FullDfa.Build(pattern));
        }

        return Convert.ToBase64String([.. writer._bytes]);
    }

    /// <summary>Compiles a constant pattern of a script, or gives null where its automata are too large.</summary>
    /// <remarks>It holds its size, its number of groups, and the automata for a match's end and start.</remarks>
    public static string? WriteSearch(PatternTree pattern)
    {
        if (
            FullDfa.Build(pattern, DfaMode.Preferred) is not { } forward
            || FullDfa.Build(pattern, DfaMode.Anchored) is not { } backward
        )
        {
            return null;
        }

        var writer = new PatternWriter();
        writer.Number((int)pattern.Root.Size);
        writer.Number(pattern.GroupCount);
        writer.SizedAutomaton(forward);
        writer.SizedAutomaton(backward);
        return Convert.ToBase64String([.. writer._bytes]);
    }

    private void SizedAutomaton(FullDfa? dfa)
    {
        var automaton = new PatternWriter();
        if (dfa is not null)
        {
            automaton.Automaton(dfa);
        }

        Number(automaton._bytes.Count);
        _bytes.AddRange(automaton._bytes);
    }

    private void Landmarks(Landmark[] landmarks)
    {
        List<ByteSet> sets = [.. landmarks.SelectMany(landmark => landmark.Sets.Append(landmark.LeadBytes)).Distinct()];
        Number(sets.Count);
        sets.ForEach(Set);
        Number(landmarks.Length);
        foreach (Landmark landmark in landmarks)
        {
            Array.ForEach(landmark.Sets, set => Number(sets.IndexOf(set)));
            Number(landmark.Cut + Landmark.Reach);
            Number(landmark.MinLead);
            Number(landmark.MaxLead);
            Number(sets.IndexOf(landmark.LeadBytes));
        }
    }

    private void Automaton(FullDfa dfa)
    {
        Number(dfa.RowLength);
        Runs(Array.ConvertAll(dfa.ClassOfByte, column => (int)column));
        Runs(dfa.Starts);
        Runs(dfa.Targets);
    }

    // Most words of a set are empty or full, and adding one makes both short.
    private void Set(ByteSet set) =>
        Array.ForEach([set.Bits0, set.Bits1, set.Bits2, set.Bits3], bits => Number(unchecked(bits + 1)));

    private void Runs(int[] values)
    {
        Number(values.Length);
        for (int start = 0, end = 0; start < values.Length; start = end)
        {
            while (end < values.Length && values[end] == values[start])
            {
                end++;
            }

            Number(end - start);
            Number(values[start]);
        }
    }

    private void Number(int value) => Number((ulong)value);

    private void Number(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            _bytes.Add((byte)((value & 0x7F) | 0x80));
        }

        _bytes.Add((byte)value);
    }
}
