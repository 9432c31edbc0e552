namespace CPcode.Redaction;

/// <summary>What the text in a piece's place must not break.</summary>
internal enum Surroundings
{
    Plain,
    Markup,
    Table,
}

/// <summary>A part of a cut that can be replaced as it is. One without a cut stands for a quote to insert.</summary>
internal readonly record struct Piece(int Start, int End, Cut? Cut)
{
    public Surroundings Surroundings { get; init; }

    /// <summary>How many JSON strings it lies in.</summary>
    public int JsonDepth { get; init; }
}
