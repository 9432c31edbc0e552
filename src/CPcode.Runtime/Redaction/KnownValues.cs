using System.Runtime.InteropServices;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Finds any of many values in one pass over a text, in a time that does not grow with their number.</summary>
/// <param name="counts">Whether a value counts where it stands, given the text, its start and its end.</param>
internal sealed class KnownValues(Func<string, int, int, bool> counts)
{
    /// <summary>Values are looked up by so many of their first chars. Shorter ones are slower to find.</summary>
    public const int KeyLength = sizeof(ulong) / sizeof(char);

    private const int HashBits = 16;

    private readonly Dictionary<string, Cut> _values = [];

    // The lengths are kept negated, so that the longest comes first.
    private readonly Dictionary<long, SortedSet<int>> _lengths = [];
    private readonly ulong[] _filter = new ulong[1 << (HashBits - 6)];
    private SortedSet<int>? _shortLengths;

    /// <summary>Adds a value with the cut that first hid it, and tells whether it is new.</summary>
    public bool Add(string value, Cut first)
    {
        if (value.Length == 0 || !_values.TryAdd(value, first))
        {
            return false;
        }

        if (value.Length < KeyLength)
        {
            (_shortLengths ??= []).Add(-value.Length);
            return true;
        }

        var key = KeyOf(value, 0);
        var hash = WordKeys.Hash(key, HashBits);
        _filter[hash >> 6] |= 1UL << hash;
        (CollectionsMarshal.GetValueRefOrAddDefault(_lengths, (long)key, out _) ??= []).Add(-value.Length);
        return true;
    }

    /// <summary>Cuts for the values in a block that lies at an offset of the document.</summary>
    public List<Cut> In(string block, long origin)
    {
        List<Cut> cuts = [];
        for (var index = 0; index < block.Length; index++)
        {
            var match = MayStartAt(block, index)
                ? LongestAt(block, index, _lengths.GetValueOrDefault((long)KeyOf(block, index)))
                : null;
            if ((match ?? LongestAt(block, index, _shortLengths)) is var (length, first))
            {
                var action = first.Action == CpRedaction.KeepLastFour ? CpRedaction.Mask : first.Action;
                cuts.Add(new(origin + index, origin + index + length, action, first.Finding) { IsWhole = true });
                index += length - 1;
            }
        }

        return cuts;
    }

    private static ulong KeyOf(string text, int index) =>
        MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(text.AsSpan(index, KeyLength)));

    private bool MayStartAt(string block, int index)
    {
        if (index + KeyLength > block.Length)
        {
            return false;
        }

        var hash = WordKeys.Hash(KeyOf(block, index), HashBits);
        return ((_filter[hash >> 6] >> hash) & 1) != 0;
    }

    private (int Length, Cut First)? LongestAt(string block, int start, SortedSet<int>? lengths)
    {
        if (lengths is null)
        {
            return null;
        }

        var values = _values.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var negated in lengths)
        {
            var end = start - negated;
            if (
                end <= block.Length
                && values.TryGetValue(block.AsSpan(start..end), out var first)
                && counts(block, start, end)
            )
            {
                return (end - start, first);
            }
        }

        return null;
    }
}
