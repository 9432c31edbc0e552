using System.Runtime.InteropServices;

namespace CPcode.Patterns;

/// <summary>Matches a set of literal keywords in one pass.</summary>
internal sealed class KeywordSetMatcher(TextList keywords, PatternFlags flags, AutomatonMemory memory)
    : Matcher(keywords.Bytes, flags)
{
    // A large set misses the processor's cache at most bytes.
    private const int StepsPerByte = 2;

    private Engine? _engine;

    public override long Footprint =>
        ((1L + KeywordAutomaton.BytesPerNode) * Source.Length) + (2L * sizeof(int) * keywords.Count);

    /// <summary>The matcher for some keywords, or null where one is empty.</summary>
    public static KeywordSetMatcher? Create(TextList keywords, PatternFlags flags, AutomatonMemory memory) =>
        Enumerable.Range(0, keywords.Count).All(index => keywords.LengthOf(index) > 0)
            ? new KeywordSetMatcher(keywords, flags, memory)
            : null;

    public override bool IsMatch(ReadOnlySpan<byte> text, Budget? budget)
    {
        (KeywordAutomaton automaton, Prefilter? prefilter) = Built(budget);
        var skipper = new Skipper(prefilter);
        int node = KeywordAutomaton.Root;
        return FindEnd(automaton, text, 0, ref node, ref skipper, budget) >= 0;
    }

    public override List<EntryMatch> FindAll(ReadOnlySpan<byte> text, Budget? budget)
    {
        (KeywordAutomaton automaton, Prefilter? prefilter) = Built(budget);
        var skipper = new Skipper(prefilter);
        var matches = new EntryMatches(budget);
        var lastEnds = new Dictionary<int, int>();
        int node = KeywordAutomaton.Root;
        int end = FindEnd(automaton, text, 0, ref node, ref skipper, budget);
        while (end >= 0)
        {
            for (
                int keyword = automaton.FirstKeyword(node);
                keyword != KeywordAutomaton.NoKeyword;
                keyword = automaton.NextKeyword(keyword)
            )
            {
                budget?.Work(Steps.PerItem);

                // Keywords may overlap each other, but none overlaps itself.
                int start = end - keywords.LengthOf(keyword);
                ref int lastEnd = ref CollectionsMarshal.GetValueRefOrAddDefault(lastEnds, keyword, out _);
                if (start >= lastEnd)
                {
                    lastEnd = end;
                    matches.Add(keyword, new MatchSpan(start, end));
                }
            }

            end = FindEnd(automaton, text, end, ref node, ref skipper, budget);
        }

        return matches.InOrder();
    }

    /// <summary>Reads on from a position and a node to the next place where a keyword ends, or gives -1.</summary>
    private static int FindEnd(
        KeywordAutomaton automaton,
        ReadOnlySpan<byte> text,
        int position,
        ref int node,
        ref Skipper skipper,
        Budget? budget
    )
    {
        while (position < text.Length)
        {
            bool maySkip = skipper.IsActiveAt(position) && node == KeywordAutomaton.Root;
            if (maySkip && !skipper.TrySkip(text, ref position, budget))
            {
                break;
            }

            int start = position;
            int end = Steps.EndOfSlice(start, text.Length);
            bool mayStop = skipper.IsActiveAt(start);
            int limit = mayStop ? end : skipper.EndOfRest(end);
            (position, node) = Read(automaton, text[..limit], start, node, stopsAtRoot: mayStop);
            budget?.Work(Steps.PerItem + (StepsPerByte * (position - start)));
            if (automaton.FirstKeyword(node) != KeywordAutomaton.NoKeyword)
            {
                return position;
            }
        }

        return -1;
    }

    /// <summary>Reads at least one byte, and then on to the end of a keyword or of the text.</summary>
    private static (int Position, int Node) Read(
        KeywordAutomaton automaton,
        ReadOnlySpan<byte> text,
        int position,
        int node,
        bool stopsAtRoot
    )
    {
        do
        {
            node = automaton.Next(node, text[position++]);
            if (stopsAtRoot && node == KeywordAutomaton.Root)
            {
                break;
            }
        } while (position < text.Length && automaton.FirstKeyword(node) == KeywordAutomaton.NoKeyword);

        return (position, node);
    }

    private Engine Built(Budget? budget)
    {
        if (_engine is null)
        {
            Publish(ref _engine, budget, Build);
            budget?.Work(Steps.PerKeptByte * _engine.Automaton.RowBytes);
        }

        return _engine;
    }

    private Engine Build()
    {
        bool ignoreCase = (Flags & PatternFlags.IgnoreCase) != 0;
        var automaton = new KeywordAutomaton(keywords, ignoreCase, memory.TableBytes);
        memory.Grew?.Invoke(automaton.RowBytes);

        IEnumerable<int> lengths = Enumerable.Range(0, keywords.Count).Select(keywords.LengthOf);
        var leading = new ByteSet[lengths.Append(Prefilter.MaxLeadingBytes).Min()];
        for (int index = 0; index < keywords.Count; index++)
        {
            for (int offset = 0; offset < leading.Length; offset++)
            {
                leading[offset] |= KeywordAutomaton.Spellings(keywords[index][offset], ignoreCase);
            }
        }

        return new Engine(automaton, Prefilter.For(leading));
    }

    private sealed record Engine(KeywordAutomaton Automaton, Prefilter? Prefilter);
}
