namespace CPcode.Scanning;

/// <summary>How much text the stages need around a position.</summary>
/// <param name="Block">The bytes that are taken in at a time.</param>
/// <param name="LongestHit">The bytes of the longest hit.</param>
/// <param name="Lookbehind">The bytes that are kept before the first hit that is still to be judged.</param>
internal readonly record struct ScanSizes(int Block, int LongestHit, int Lookbehind)
{
    /// <summary>The bytes from a hit's start on that can affect it.</summary>
    public int HitReach => LongestHit + Math.Max(RuleRunner.ContextLength, LongestHit < Lookbehind ? Lookbehind : 0);

    /// <summary>The bytes that must follow a hit's start before it is judged.</summary>
    public int Lookahead => HitReach + Escapes.Reach;
}
