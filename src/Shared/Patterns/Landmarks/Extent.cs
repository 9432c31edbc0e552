namespace CPcode.Patterns;

/// <summary>How many bytes a part of a pattern can take, up to <see cref="Landmark.Unbounded"/>, and which.</summary>
internal readonly record struct Extent(int Min, int Max, ByteSet Bytes)
{
    public static Extent Of(PatternNode node) =>
        node switch
        {
            ByteNode one => new(1, 1, one.Set),
            GroupNode group => Of(group.Body),
            SequenceNode sequence => sequence.Items.Aggregate(default(Extent), (all, item) => all.Then(Of(item))),
            ChoiceNode choice => choice
                .Alternatives.Select(Of)
                .Aggregate((a, b) => new(Math.Min(a.Min, b.Min), Math.Max(a.Max, b.Max), a.Bytes | b.Bytes)),
            RepeatNode repeat => Of(repeat.Body).Times(repeat.Min, repeat.Max ?? Landmark.Unbounded),
            _ => default,
        };

    public Extent Then(Extent next) => new(Bound(Min + next.Min), Bound(Max + next.Max), Bytes | next.Bytes);

    private static int Bound(long length) => (int)Math.Min(length, Landmark.Unbounded);

    private Extent Times(long min, long max) => new(Bound(Min * min), Bound(Max * max), Bytes);
}
