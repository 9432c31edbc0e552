namespace CPcode.Patterns;

/// <summary>All that an <see cref="Anchor"/> can tell about one side of a position.</summary>
internal enum Neighbor : byte
{
    Other,
    Word,
    LineFeed,

    /// <summary>There is no byte: the text starts or ends here.</summary>
    Edge,
}

/// <summary>Decides anchors.</summary>
internal static class Neighbors
{
    public const int Count = (int)Neighbor.Edge + 1;

    private static readonly Neighbor[] OfByte = ClassifyBytes();

    public static Neighbor Of(byte value) => OfByte[value];

    /// <summary>The byte at an index, which may lie outside the text.</summary>
    public static Neighbor At(ReadOnlySpan<byte> text, int index) =>
        (uint)index < (uint)text.Length ? Of(text[index]) : Neighbor.Edge;

    public static bool Satisfy(Anchor anchor, Neighbor before, Neighbor after) =>
        anchor switch
        {
            Anchor.TextStart => before == Neighbor.Edge,
            Anchor.TextEnd => after == Neighbor.Edge,
            Anchor.LineStart => before is Neighbor.Edge or Neighbor.LineFeed,
            Anchor.LineEnd => after is Neighbor.Edge or Neighbor.LineFeed,
            Anchor.WordBoundary => (before == Neighbor.Word) != (after == Neighbor.Word),
            _ => (before == Neighbor.Word) == (after == Neighbor.Word),
        };

    private static Neighbor[] ClassifyBytes()
    {
        var neighbors = new Neighbor[256];
        foreach (byte value in NamedSets.Word.ToArray())
        {
            neighbors[value] = Neighbor.Word;
        }

        neighbors['\n'] = Neighbor.LineFeed;
        return neighbors;
    }
}
