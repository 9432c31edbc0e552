namespace CPcode.Patterns;

/// <summary>The bounds that keep any valid pattern within a modest stack and memory.</summary>
internal static class PatternLimits
{
    /// <summary>The greatest number in <c>{n,m}</c>.</summary>
    public const int MaxCount = 1000;

    /// <summary>How deep groups may nest. The parser and the automaton's builder recurse on them.</summary>
    public const int MaxNesting = 100;

    /// <summary>The most groups that capture.</summary>
    public const int MaxGroups = 5000;

    /// <summary>
    /// The greatest <see cref="PatternNode.Size"/>: about one for each byte and choice, with all counts written out.
    /// </summary>
    public const int MaxSize = 200_000;
}
