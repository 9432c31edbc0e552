namespace CPcode.Patterns;

/// <summary>A parsed expression. Flags are already applied, so nothing after the parser knows of them.</summary>
/// <param name="Root">The whole expression.</param>
/// <param name="GroupCount">The number of groups that capture.</param>
internal sealed record PatternTree(PatternNode Root, int GroupCount);

/// <summary>A part of a parsed expression.</summary>
internal abstract class PatternNode(long size, bool canBeEmpty)
{
    /// <summary>An upper bound on the states that this part adds to an automaton.</summary>
    public long Size { get; } = size;

    /// <summary>Whether this part may match without taking a byte.</summary>
    public bool CanBeEmpty { get; } = canBeEmpty;
}

/// <summary>One byte out of a set.</summary>
internal sealed class ByteNode(ByteSet set) : PatternNode(1, canBeEmpty: false)
{
    public ByteSet Set { get; } = set;
}

/// <summary>A test of the position.</summary>
internal sealed class AnchorNode(Anchor anchor) : PatternNode(1, canBeEmpty: true)
{
    public Anchor Anchor { get; } = anchor;
}

/// <summary>Parts one after another. With none it matches the empty text.</summary>
internal sealed class SequenceNode(PatternNode[] items)
    : PatternNode(Math.Max(1, items.Sum(item => item.Size)), items.All(item => item.CanBeEmpty))
{
    public PatternNode[] Items { get; } = items;
}

/// <summary>Alternatives, of which the earlier is preferred.</summary>
internal sealed class ChoiceNode(PatternNode[] alternatives)
    : PatternNode(alternatives.Sum(item => item.Size + 1), alternatives.Any(item => item.CanBeEmpty))
{
    public PatternNode[] Alternatives { get; } = alternatives;
}

/// <summary>A group that captures. Groups are numbered from 1.</summary>
internal sealed class GroupNode(PatternNode body, int number) : PatternNode(body.Size + 2, body.CanBeEmpty)
{
    public PatternNode Body { get; } = body;

    public int Number { get; } = number;
}

/// <summary>A part with a quantifier. <see cref="Max"/> is null where there is no upper bound.</summary>
internal sealed class RepeatNode(PatternNode body, int min, int? max, bool isLazy)
    : PatternNode(SizeOf(body, min, max), min == 0 || body.CanBeEmpty)
{
    public PatternNode Body { get; } = body;

    public int Min { get; } = min;

    public int? Max { get; } = max;

    public bool IsLazy { get; } = isLazy;

    private static long SizeOf(PatternNode body, int min, int? max)
    {
        int copies = Math.Max(1, max ?? min);
        int choices = max - min ?? 2;

        // A loop that must notice an empty pass needs its body twice: before and after the first byte.
        bool noticesEmptyPass = body.CanBeEmpty && max != min && max != 1;
        long bodySize = noticesEmptyPass ? 2 * (body.Size + 2) : body.Size;
        return (copies * bodySize) + choices;
    }
}
