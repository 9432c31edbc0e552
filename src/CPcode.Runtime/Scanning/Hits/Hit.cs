namespace CPcode.Scanning;

internal enum HitKind : byte
{
    /// <summary>A match of <c>DLP_PATTERNS</c> or <c>DLP_KEYWORDS</c>.</summary>
    Plain,

    /// <summary>A match of <c>DLP_LABELED_PATTERNS</c>.</summary>
    Labeled,

    /// <summary>The value of a field that <c>DLP_FIELDS</c> names.</summary>
    Field,

    /// <summary>What a rule in C# found.</summary>
    Span,

    /// <summary>A record or a passage of the rule's index.</summary>
    Indexed,
}

/// <summary>A hit in a window.</summary>
/// <param name="Start">Its first byte.</param>
/// <param name="End">The byte after its last, or <see cref="Open"/>.</param>
/// <param name="Rule">The index of its rule.</param>
/// <param name="Kind">What found it.</param>
/// <param name="Detail">
/// For a field, its index, or -1 for the whole text. For a span, its confidence. For a match of an index, its number.
/// </param>
internal readonly record struct Hit(int Start, int End, int Rule, HitKind Kind = HitKind.Plain, int Detail = 0)
{
    /// <summary>The end of a hit that goes on beyond the window.</summary>
    public const int Open = int.MaxValue;

    /// <summary>The pattern that hit, if one did.</summary>
    public HitPattern? Pattern { get; init; }

    public bool NeedsLabel => Kind == HitKind.Labeled;
}
