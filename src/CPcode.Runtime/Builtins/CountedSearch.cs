using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CPcode.CompilerServices;

/// <summary>
/// The search of <c>index</c>. A near miss costs a hundred times what a byte
/// does, so a long search counts each of them.
/// Charging for the worst text would stop a script that looks for a few hundred words in a large body.
/// </summary>
internal static class CountedSearch
{
    private const int StepsPerCandidate = 2;

    /// <summary>The first position of the needle, or -1, also where the call has no work left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> needle) =>
        text.Length <= RunningCall.FreeLength ? ByteSearch.IndexOf(text, needle) : IndexInLongText(text, needle);

    private static int IndexInLongText(ReadOnlySpan<byte> text, ReadOnlySpan<byte> needle)
    {
        if (needle.IsEmpty)
        {
            return 0;
        }

        if (RunningCall.RefusesPass(text.Length))
        {
            return -1;
        }

        var isFound = TryCandidates(text, needle, out var position, out var steps);
        RunningCall.TryWork(steps + (position / Steps.ComparedBytesPerStep));
        if (isFound)
        {
            return position;
        }

        var rest = text[position..];
        var distance = ByteSearch.IndexOf(rest, needle);
        RunningCall.TryWork(ByteSearch.StepsToSearch(distance < 0 ? rest.Length : distance, needle.Length));
        return distance < 0 ? -1 : position + distance;
    }

    /// <summary>
    /// Tries each place with the needle's first and last byte. It gives up near the end, and
    /// where that costs more than a linear search.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="needle">What is sought.</param>
    /// <param name="position">The match, or else the first place that was not tried.</param>
    /// <param name="steps">The work of the tries.</param>
    private static bool TryCandidates(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<byte> needle,
        out int position,
        out long steps
    )
    {
        var (first, last) = (Vector256.Create(needle[0]), Vector256.Create(needle[^1]));
        var lastBlock = text.Length - needle.Length - Vector256<byte>.Count;
        var (block, spent) = (0, 0L);
        while (block <= lastBlock && spent <= block + (long)RunningCall.FreeLength)
        {
            var starts = Vector256.Equals(Vector256.Create(text[block..]), first);
            var ends = Vector256.Equals(Vector256.Create(text[(block + needle.Length - 1)..]), last);
            for (var bits = (starts & ends).ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
            {
                var candidate = block + BitOperations.TrailingZeroCount(bits);
                var shared = text[candidate..].CommonPrefixLength(needle);
                spent += StepsPerCandidate + (shared / Steps.ComparedBytesPerStep);
                if (shared == needle.Length)
                {
                    (position, steps) = (candidate, spent);
                    return true;
                }
            }

            block += Vector256<byte>.Count;
        }

        (position, steps) = (block, spent);
        return false;
    }
}
