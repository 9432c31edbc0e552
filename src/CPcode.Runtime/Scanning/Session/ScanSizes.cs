namespace CPcode.Scanning;

/// <summary>How much text the stages need around a position.</summary>
/// <param name="Block">The bytes that are taken in at a time.</param>
/// <param name="LongestHit">The bytes within which a pattern's match is chosen.</param>
/// <param name="Lookbehind">The bytes that are kept before the first hit that is still to be judged.</param>
/// <param name="LongestValue">
/// How far a window grows to hold one value. A longer finding makes the scan incomplete.
/// </param>
internal readonly record struct ScanSizes(int Block, int LongestHit, int Lookbehind, int LongestValue)
{
    /// <summary>The bytes that must follow a hit's start before it is judged.</summary>
    public int Lookahead => Math.Max(LongestHit + RuleRunner.ContextLength, Lookbehind) + Escapes.Reach;
}
