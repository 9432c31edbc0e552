namespace CPcode.Patterns;

/// <summary>
/// Works out which bytes can lie at each distance from a cut through a sequence, by walking away from it.
/// </summary>
internal sealed class Surroundings
{
    private const uint InReach = (1u << Landmark.Reach) - 1;

    private readonly ByteSet[] _sets;
    private readonly int _step;

    private Surroundings(ByteSet[] sets, int step) => (_sets, _step) = (sets, step);

    /// <summary>
    /// The sets for the <see cref="Landmark.Reach"/> bytes before the item at an index, and for as many from there on.
    /// </summary>
    public static ByteSet[] Of(PatternNode[] items, int cut)
    {
        var sets = new ByteSet[2 * Landmark.Reach];
        var free = new Distances(Free: 1, AfterWord: 0, BeforeNonWord: 0);
        var afterWord = new Distances(Free: 0, AfterWord: 1, BeforeNonWord: 0);
        new Surroundings(sets, step: 1).Fill(items, cut, free);
        new Surroundings(sets, step: -1).Fill(items, cut - 1, IsWord(sets[Landmark.Reach]) ? afterWord : free);
        return sets;
    }

    private static bool IsWord(ByteSet set) => (set & ~NamedSets.Word) == default;

    private void Fill(PatternNode[] items, int first, Distances start)
    {
        // Beyond the match anything may follow.
        for (Distances rest = Walk(items, first, start); !rest.IsEmpty; )
        {
            rest = Take(ByteSet.All, rest);
        }
    }

    private Distances Walk(PatternNode[] items, int first, Distances at)
    {
        for (int i = first; i >= 0 && i < items.Length && !at.IsEmpty; i += _step)
        {
            at = Walk(items[i], at);
        }

        return at;
    }

    private Distances Walk(PatternNode node, Distances at) =>
        node switch
        {
            ByteNode one => Take(one.Set, at),
            AnchorNode { Anchor: Anchor.WordBoundary } => new(at.Free, 0, at.AfterWord | at.BeforeNonWord),
            GroupNode group => Walk(group.Body, at),
            SequenceNode sequence => Walk(sequence.Items, _step > 0 ? 0 : sequence.Items.Length - 1, at),
            ChoiceNode choice => choice.Alternatives.Aggregate(default(Distances), (all, alternative) =>
                all | Walk(alternative, at)
            ),
            RepeatNode repeat => Repeat(repeat, at),
            _ => at,
        };

    private Distances Repeat(RepeatNode repeat, Distances at)
    {
        for (int pass = 0; pass < repeat.Min && !at.IsEmpty; pass++)
        {
            at = Walk(repeat.Body, at);
        }

        // Nested loops would take exponential time, so an open loop counts as any row of its bytes.
        ByteSet? anyByte = repeat.Max is null ? Extent.Of(repeat.Body).Bytes : null;
        for (int pass = repeat.Min; pass != repeat.Max && !at.IsEmpty; pass++)
        {
            Distances more = at | (anyByte is { } set ? Take(set, at) : Walk(repeat.Body, at));
            if (more == at)
            {
                break;
            }

            at = more;
        }

        return at;
    }

    private Distances Take(ByteSet set, Distances at)
    {
        uint unrestricted = at.Free | at.AfterWord;
        uint all = unrestricted | at.BeforeNonWord;
        for (int distance = 0; all >> distance != 0; distance++)
        {
            if (((all >> distance) & 1) != 0)
            {
                int index = _step > 0 ? Landmark.Reach + distance : Landmark.Reach - 1 - distance;
                bool mayBeWord = ((unrestricted >> distance) & 1) != 0;
                _sets[index] |= mayBeWord ? set : set & ~NamedSets.Word;
            }
        }

        uint next = (all << 1) & InReach;
        return IsWord(set) ? new(0, next, 0) : new(next, 0, 0);
    }

    /// <summary>
    /// One bit for each distance that the walk can be at, by what a word boundary there means for the next byte.
    /// </summary>
    private readonly record struct Distances(uint Free, uint AfterWord, uint BeforeNonWord)
    {
        public bool IsEmpty => (Free | AfterWord | BeforeNonWord) == 0;

        public static Distances operator |(Distances a, Distances b) =>
            new(a.Free | b.Free, a.AfterWord | b.AfterWord, a.BeforeNonWord | b.BeforeNonWord);
    }
}
