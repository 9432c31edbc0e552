namespace CPcode.Patterns;

/// <summary>
/// Matches one expression: forward for the end of a match, backward for its start,
/// and once more over its span for groups.
/// </summary>
internal sealed class RegexMatcher : Matcher
{
    private const int FixedBytes = 512;

    private readonly AutomatonMemory _memory;
    private readonly StoredSearch? _stored;
    private readonly int? _fixedLength;
    private PatternTree? _tree;
    private ForwardSearcher? _forward;
    private LazyDfa? _reverse;

    /// <summary>Makes a matcher that parses its expression only for groups or a long text.</summary>
    public RegexMatcher(byte[] source, PatternFlags flags, StoredSearch stored, AutomatonMemory memory)
        : base(source, flags) => (_stored, _memory) = (stored, memory);

    private RegexMatcher(byte[] source, PatternFlags flags, PatternTree tree, AutomatonMemory memory)
        : base(source, flags) => (_tree, _memory, _fixedLength) = (tree, memory, FixedLength(tree.Root));

    public PatternTree Tree =>
        _tree ?? Publish(ref _tree, budget: null, () => PatternParser.Parse(Source, Flags, out _)!);

    public int GroupCount => _stored?.GroupCount ?? Tree.GroupCount;

    public override long Footprint =>
        FixedBytes + Source.Length + (AutomatonMemory.BytesPerPart * (_stored?.Size ?? Tree.Root.Size));

    /// <summary>The matcher for an expression, which keeps the array; or null and the first error.</summary>
    public static RegexMatcher? Create(
        byte[] source,
        PatternFlags flags,
        AutomatonMemory memory,
        Budget? budget,
        out PatternError? error
    )
    {
        // Any byte of the source may become a part of the tree.
        budget?.Work(Steps.PerKeptByte * (FixedBytes + ((long)AutomatonMemory.BytesPerPart * source.Length)));
        PatternError? found = null;
        RegexMatcher? matcher = WithStackFor(source, () =>
            PatternParser.Parse(source, flags, out found) is { } tree
                ? new RegexMatcher(source, flags, tree, memory)
                : null
        );
        error = found;
        return matcher;
    }

    public override bool IsMatch(ReadOnlySpan<byte> text, Budget? budget) =>
        StoredFor(text)?.IsMatch(text, budget) ?? Forward(budget).IsMatch(text, budget);

    public override List<EntryMatch> FindAll(ReadOnlySpan<byte> text, Budget? budget)
    {
        var matches = new EntryMatches(budget);
        AddMatches(text, entry: 0, matches, budget);
        return matches.InOrder();
    }

    public void AddMatches(ReadOnlySpan<byte> text, int entry, EntryMatches matches, Budget? budget)
    {
        for (int position = 0; TryFindNonEmpty(text, position, budget, out MatchSpan match); position = match.End)
        {
            matches.Add(entry, match);
        }
    }

    /// <summary>
    /// Finds the first match that starts at or after a position. Anchors still see the bytes before it.
    /// </summary>
    public bool TryFind(ReadOnlySpan<byte> text, int position, Budget? budget, out MatchSpan match)
    {
        if (StoredFor(text) is { } stored)
        {
            return stored.TryFind(text, position, budget, out match);
        }

        int end = Forward(budget).FindEnd(text, position, budget);
        if (end < 0)
        {
            match = default;
            return false;
        }

        int start = _fixedLength is { } length ? end - length : FindStart(text, position, end, budget);
        match = new MatchSpan(start, end);
        return true;
    }

    /// <summary>As <see cref="TryFind"/>, going on one byte after each empty match.</summary>
    /// <remarks>
    /// Each search is linear, but many that all read to the end of the text are not. The work limit ends those.
    /// </remarks>
    public bool TryFindNonEmpty(ReadOnlySpan<byte> text, int position, Budget? budget, out MatchSpan match)
    {
        for (; position < text.Length && TryFind(text, position, budget, out match); position = match.End + 1)
        {
            if (match.Length > 0)
            {
                return true;
            }
        }

        match = default;
        return false;
    }

    /// <summary>
    /// Fills <paramref name="bounds"/> with the start and end of groups 0, 1 and so
    /// on, or -1 for a group that took no part.
    /// </summary>
    public void Capture(ReadOnlySpan<byte> text, MatchSpan match, Span<int> bounds, Budget? budget)
    {
        (bounds[0], bounds[1]) = match;
        if (bounds.Length > 2)
        {
            PikeVm.Capture(Forward(budget).Nfa, text, match, bounds[2..], budget);
        }
    }

    /// <summary>The length that all matches have, if there is one. It spares the backward search.</summary>
    private static int? FixedLength(PatternNode node) =>
        node switch
        {
            ByteNode => 1,
            AnchorNode => 0,
            GroupNode group => FixedLength(group.Body),
            RepeatNode repeat when repeat.Min == repeat.Max => repeat.Min * FixedLength(repeat.Body),
            SequenceNode sequence => CombineLengths(sequence.Items, (a, b) => a + b),
            ChoiceNode choice => CombineLengths(choice.Alternatives, (a, b) => a == b ? a : null),
            _ => null,
        };

    private static int? CombineLengths(PatternNode[] nodes, Func<int?, int?, int?> combine)
    {
        int? length = nodes.Length == 0 ? 0 : FixedLength(nodes[0]);
        for (int i = 1; i < nodes.Length; i++)
        {
            length = combine(length, FixedLength(nodes[i]));
        }

        return length;
    }

    // In a long text, skipping ahead with a prefilter repays building one.
    private StoredSearch? StoredFor(ReadOnlySpan<byte> text) =>
        text.Length <= StoredSearch.LongestText ? _stored : null;

    private ForwardSearcher Forward(Budget? budget) =>
        _forward
        ?? Publish(ref _forward, budget, () =>
            new ForwardSearcher(NfaBuilder.Forward([Tree]), DfaMode.Preferred, _memory)
        );

    private LazyDfa Reverse(Budget? budget) =>
        _reverse
        ?? Publish(ref _reverse, budget, () => new LazyDfa(NfaBuilder.Reverse([Tree]), DfaMode.Anchored, _memory));

    /// <summary>
    /// No match starts left of the preferred one, so its start is the furthest that the reversed expression reaches.
    /// </summary>
    private int FindStart(ReadOnlySpan<byte> text, int position, int end, Budget? budget)
    {
        var cursor = new DfaCursor(Reverse(budget), Neighbors.At(text, end), budget);
        cursor.RunBackward(text, position, end);
        return cursor.LastMatch;
    }
}
