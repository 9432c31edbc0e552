namespace CPcode.Scanning;

/// <summary>
/// Where to look for a hit. Unless the text ends there, it goes on for more than the longest hit after
/// <paramref name="To"/>.
/// </summary>
/// <param name="From">The first start to try.</param>
/// <param name="To">The first start not to try.</param>
/// <param name="MaxLength">The length within which a pattern's match is chosen.</param>
/// <param name="Cancellation">Stops a long search.</param>
internal readonly record struct HitRange(int From, int To, int MaxLength, CancellationToken Cancellation)
{
    /// <summary>Whether a hit that reaches the end of the window may wait for more text.</summary>
    public bool MayWait { get; init; }

    /// <summary>Whether a match that is still growing at <see cref="MaxLength"/> is followed to its end.</summary>
    public bool FollowsLongHits { get; init; }
}
