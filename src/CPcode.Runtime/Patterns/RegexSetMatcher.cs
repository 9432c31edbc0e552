namespace CPcode.Patterns;

/// <summary>
/// Matches a set of expressions. One pass shows which entries match at all, and only those are then searched for.
/// </summary>
internal sealed class RegexSetMatcher(byte[] source, PatternFlags flags, RegexMatcher[] entries, AutomatonMemory memory)
    : Matcher(source, flags)
{
    private ForwardSearcher? _combined;

    public override long Footprint { get; } = source.Length + entries.Sum(entry => entry.Footprint);

    /// <summary>
    /// The matcher for some expressions, or null where one is invalid. Stops at the
    /// size limit, since a short one can be large.
    /// </summary>
    public static RegexSetMatcher? Create(
        TextList expressions,
        PatternFlags flags,
        AutomatonMemory memory,
        Budget? budget
    )
    {
        // The entries share one allowance, so that a large set cannot hold a full table for each.
        AutomatonMemory share = memory with
        {
            TableBytes = Math.Max(memory.TableBytes / Math.Max(1, expressions.Count), memory.TableBytes / 256),
        };
        var entries = new RegexMatcher[expressions.Count];
        long footprint = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            if (RegexMatcher.Create(expressions[i].ToArray(), flags, share, budget, out _) is not { } entry)
            {
                return null;
            }

            footprint += entry.Footprint;
            budget?.CheckSize(footprint);
            entries[i] = entry;
        }

        return new RegexSetMatcher(expressions.Bytes, flags, entries, memory);
    }

    public override bool IsMatch(ReadOnlySpan<byte> text, Budget? budget) => Combined(budget).IsMatch(text, budget);

    public override List<EntryMatch> FindAll(ReadOnlySpan<byte> text, Budget? budget)
    {
        var matches = new EntryMatches(budget);
        budget?.Work(entries.Length);
        bool[] matched = new bool[entries.Length];
        Combined(budget).MarkMatches(text, matched, budget);
        for (int i = 0; i < entries.Length; i++)
        {
            if (matched[i])
            {
                entries[i].AddMatches(text, i, matches, budget);
            }
        }

        return matches.InOrder();
    }

    private ForwardSearcher Combined(Budget? budget) =>
        _combined
        ?? Publish(ref _combined, budget, () =>
            new ForwardSearcher(NfaBuilder.Forward([.. entries.Select(entry => entry.Tree)]), DfaMode.All, memory)
        );
}
