using System.Numerics;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Makes the one pass over a window that marks where hits of any pattern may start. Serves one scan at a time.</summary>
/// <param name="filter">Finds the landmarks.</param>
/// <param name="markers">One for each landmark of the filter.</param>
internal sealed class StartFinder(LandmarkFilter filter, StartMarker[] markers)
{
    // Small enough to stay in the nearest cache while each group of buckets reads it.
    private const int ChunkLength = 4096;

    private readonly byte[] _padded = new byte[ChunkLength + Landmark.Length];
    private readonly ulong[] _candidates = new ulong[ChunkLength / 64];

    private long _pass;

    public void Mark(ReadOnlySpan<byte> text, in HitRange range)
    {
        _pass++;
        var end = Math.Min(text.Length, range.To + range.MaxLength) + Landmark.Reach;
        for (var start = range.From - Landmark.Reach; start < end && markers.Length > 0; start += ChunkLength)
        {
            range.Cancellation.ThrowIfCancellationRequested();
            var candidates = _candidates.AsSpan(0, (Math.Min(ChunkLength, end - start) + 63) / 64);
            var chunk = Chunk(text, start, (64 * candidates.Length) + Landmark.Length);
            filter.FindCandidates(chunk, candidates);
            Confirm(text, chunk, start, candidates, range);
        }
    }

    private void Confirm(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<byte> chunk,
        int start,
        ReadOnlySpan<ulong> candidates,
        in HitRange range
    )
    {
        for (var word = 0; word < candidates.Length; word++)
        {
            for (var bits = candidates[word]; bits != 0; bits &= bits - 1)
            {
                var position = (64 * word) + BitOperations.TrailingZeroCount(bits);
                for (var batch = 0; batch < filter.Batches; batch++)
                {
                    for (var found = filter.Confirm(chunk, position, batch); found != 0; found &= found - 1)
                    {
                        markers[(64 * batch) + BitOperations.TrailingZeroCount(found)]
                            .Mark(text, start + position, range, _pass);
                    }
                }
            }
        }
    }

    /// <summary>A stretch of the text, with NULs where it lies outside.</summary>
    private ReadOnlySpan<byte> Chunk(ReadOnlySpan<byte> text, int start, int length)
    {
        if (start >= 0 && start + length <= text.Length)
        {
            return text.Slice(start, length);
        }

        var chunk = _padded.AsSpan(0, length);
        chunk.Clear();
        text[Math.Clamp(start, 0, text.Length)..Math.Min(text.Length, start + length)]
            .CopyTo(chunk[Math.Max(0, -start)..]);
        return chunk;
    }
}
