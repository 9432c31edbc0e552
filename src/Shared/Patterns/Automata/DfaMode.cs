namespace CPcode.Patterns;

/// <summary>Which matches a deterministic automaton reports.</summary>
internal enum DfaMode
{
    /// <summary>The last match that it reports is the leftmost one that Perl would choose.</summary>
    Preferred,

    /// <summary>Every match of every expression, wherever it starts.</summary>
    All,

    /// <summary>Every match that starts where the search does.</summary>
    Anchored,

    /// <summary>
    /// The last match that it reports is the one that Perl would choose among those that start where the search does.
    /// </summary>
    PreferredAnchored,
}
