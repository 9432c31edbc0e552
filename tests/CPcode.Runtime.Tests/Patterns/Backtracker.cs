using CPcode.Patterns;

namespace CPcode.Runtime.Tests.Patterns;

/// <summary>Perl's order of trying things, written as plainly as possible. Each method gives the end of the whole match, or null.</summary>
internal sealed class Backtracker(byte[] text)
{
    public MatchSpan? Find(PatternNode root)
    {
        for (int start = 0; start <= text.Length; start++)
        {
            if (Match(root, start, end => end) is { } end)
            {
                return new MatchSpan(start, end);
            }
        }

        return null;
    }

    private int? Match(PatternNode node, int at, Func<int, int?> then) =>
        node switch
        {
            ByteNode one => at < text.Length && one.Set.Contains(text[at]) ? then(at + 1) : null,
            AnchorNode test => Neighbors.Satisfy(test.Anchor, Neighbors.At(text, at - 1), Neighbors.At(text, at))
                ? then(at)
                : null,
            GroupNode group => Match(group.Body, at, then),
            SequenceNode sequence => MatchFrom(sequence.Items, 0, at, then),
            ChoiceNode choice => choice
                .Alternatives.Select(item => Match(item, at, then))
                .FirstOrDefault(end => end is not null),
            _ => Repeat((RepeatNode)node, 0, -1, at, then),
        };

    private int? MatchFrom(PatternNode[] items, int index, int at, Func<int, int?> then) =>
        index == items.Length ? then(at) : Match(items[index], at, next => MatchFrom(items, index + 1, next, then));

    private int? Repeat(RepeatNode repeat, int passes, int lastPassStart, int at, Func<int, int?> then)
    {
        int? Again() => Match(repeat.Body, at, next => Repeat(repeat, passes + 1, at, next, then));

        return passes < repeat.Min ? Again()
            : passes == repeat.Max || at == lastPassStart ? then(at)
            : repeat.IsLazy ? then(at) ?? Again()
            : Again() ?? then(at);
    }
}
