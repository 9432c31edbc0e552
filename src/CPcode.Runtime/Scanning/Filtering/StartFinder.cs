using System.Numerics;

namespace CPcode.Scanning;

/// <summary>Marks where hits of some patterns may start. Serves one scan at a time.</summary>
/// <param name="filter">Finds the landmarks.</param>
/// <param name="markers">One for each landmark of the filter.</param>
internal sealed class StartFinder(LandmarkFilter filter, StartMarker[] markers)
{
    public LandmarkFilter Filter => filter;

    /// <param name="window">The text in view.</param>
    /// <param name="bytes">The chunk's bytes.</param>
    /// <param name="chunk">The next chunk of the window.</param>
    /// <param name="range">Where hits may start.</param>
    /// <param name="pass">A number that changes when the chunks start again.</param>
    public void Mark(ReadOnlySpan<byte> window, ReadOnlySpan<byte> bytes, Chunk chunk, in HitRange range, long pass)
    {
        var candidates = chunk.Candidates;
        filter.FindCandidates(bytes, chunk, candidates);
        candidates[^1] &= chunk.LastWord;
        for (var word = 0; word < candidates.Length; word++)
        {
            for (var bits = candidates[word]; bits != 0; bits &= bits - 1)
            {
                var position = (64 * word) + BitOperations.TrailingZeroCount(bits);
                for (var batch = 0; batch < filter.Batches; batch++)
                {
                    for (var found = filter.Confirm(bytes, position, batch); found != 0; found &= found - 1)
                    {
                        var marker = markers[(64 * batch) + BitOperations.TrailingZeroCount(found)];
                        marker.Mark(window, chunk.Start + position, range, pass);
                    }
                }
            }
        }
    }
}
