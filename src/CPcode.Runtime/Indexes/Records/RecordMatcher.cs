using System.Runtime.CompilerServices;
using CPcode.Patterns;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>
/// Finds indexed records. It first looks up whatever has the shape of a primary value. Only around those that the index
/// has does it hash the other words, and look for the fields that are stored with that value.
/// </summary>
internal sealed class RecordMatcher(IndexFile index) : IIndexMatcher
{
    /// <summary>How far from its primary value a field may stand, outside of a row or a record.</summary>
    public const int Near = RuleRunner.ContextLength;

    /// <summary>The text that is needed on either side of a range.</summary>
    public const int Surroundings = 2 * (Records.Reach + ((ValueForms.MostGrowth + 1) * ValueForms.Longest));

    private readonly ValueLister _primaries = new(index.Keys, index.Catalog.Primaries, reorders: false);
    private readonly ValueLister _fields = new(index.Keys, index.Catalog.Fields, reorders: true);
    private readonly AddressLister _primaryAddresses = new(index.Keys, index.Catalog.Primaries);
    private readonly AddressLister _fieldAddresses = new(index.Keys, index.Catalog.Fields);
    private readonly List<(Candidate Primary, MatchSpan Area)> _known = [];
    private readonly List<MatchSpan> _found = [];

    public int Reach => Surroundings;

    /// <summary>
    /// What is stored of a field with a primary value. The same field of another row looks different.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Pair(Mixer mixer, ulong primary, ulong field) => (uint)mixer.Mix(primary, field);

    public void Find(ReadOnlySpan<byte> text, int from, int to, bool continues, List<IndexMatch> matches)
    {
        FindPrimaries(text, continues ? Math.Max(0, from - Records.Reach) : from, to + Records.Reach);

        // In a table that is all records, the areas overlap. Their words are hashed once.
        for (int first = 0, end = 0; first < _known.Count; first = end)
        {
            var area = _known[first].Area;
            for (; end < _known.Count && _known[end].Area.Start <= area.End; end++)
            {
                area = new(Math.Min(area.Start, _known[end].Area.Start), Math.Max(area.End, _known[end].Area.End));
            }

            var fields = _fields.In(text, area.Start, area.End);
            var addresses = _fieldAddresses.In(text, area.Start, area.End);
            for (var known = first; known < end; known++)
            {
                var match = MatchOf(_known[known].Primary, _known[known].Area, fields, addresses);
                match = continues && match is not null ? PartFrom(from, match) : match;
                if (match is not null && match.Start >= from && match.Start < to)
                {
                    matches.Add(match);
                }
            }
        }
    }

    /// <summary>What is left of a match whose first pieces have been passed on already.</summary>
    private static IndexMatch? PartFrom(int from, IndexMatch match)
    {
        var fields = Array.FindAll(match.Fields, field => field.Start >= from);
        if (match.Span.Start >= from)
        {
            return match with { Fields = fields };
        }

        return fields is [var first, .. var rest] ? new(first, rest) : null;
    }

    private static int FirstFrom(ReadOnlySpan<Candidate> candidates, int start)
    {
        var (low, high) = (0, candidates.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = candidates[middle].Start < start ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private void FindPrimaries(ReadOnlySpan<byte> text, int from, int to)
    {
        _known.Clear();
        LookUp(_primaries.In(text, from, to), text, from, to);
        LookUp(_primaryAddresses.In(text, from, to), text, from, to);
        _known.Sort(
            static (left, right) =>
                (left.Primary.Start, right.Primary.End).CompareTo((right.Primary.Start, left.Primary.End))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp(ReadOnlySpan<Candidate> candidates, ReadOnlySpan<byte> text, int from, int to)
    {
        if (!candidates.IsEmpty)
        {
            index.RequireUnchanged();
        }

        // With nothing else in this loop, the processor waits for many reads of the filter at once.
        foreach (ref readonly var candidate in candidates)
        {
            if (index.MayHave(candidate.Hash) && candidate.Start >= from && candidate.Start < to)
            {
                AddIfKnown(text, candidate);
            }
        }
    }

    private void AddIfKnown(ReadOnlySpan<byte> text, Candidate primary)
    {
        // A number with leading zeros may be listed both with them and without.
        if ((_known is [.., var last] && last.Primary == primary) || index.ValuesOf(primary.Hash).IsEmpty)
        {
            return;
        }

        var (start, end) = (primary.Start - Near, primary.End + Near);
        if (Records.Around(text, primary.Start) is { } record)
        {
            (start, end) = (Math.Min(start, record.Start.Value), Math.Max(end, record.End.Value));
        }

        _known.Add((primary, new(start, end)));
    }

    private IndexMatch? MatchOf(
        Candidate primary,
        MatchSpan area,
        ReadOnlySpan<Candidate> fields,
        ReadOnlySpan<Candidate> addresses
    )
    {
        var stored = index.ValuesOf(primary.Hash);
        _found.Clear();
        AddFields(primary, area, stored, fields);
        AddFields(primary, area, stored, addresses);
        _found.Sort(static (left, right) => (left.Start, right.End).CompareTo((right.Start, left.End)));
        return _found.Count == 0 ? null : new(new(primary.Start, primary.End), [.. _found]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFields(
        Candidate primary,
        MatchSpan area,
        ReadOnlySpan<uint> stored,
        ReadOnlySpan<Candidate> candidates
    )
    {
        var (sieve, mixer) = (SieveOf(stored), index.Keys.Mixer);
        foreach (
            ref readonly var field in candidates[FirstFrom(candidates, area.Start)..FirstFrom(candidates, area.End)]
        )
        {
            var pair = Pair(mixer, primary.Hash, field.Hash);
            if ((sieve & (1UL << (int)pair)) == 0 || stored.BinarySearch(pair) < 0)
            {
                continue;
            }

            // The name within john.smith@example.com is no second field.
            if (field.End <= primary.Start || field.Start >= primary.End)
            {
                _found.Add(new(field.Start, field.End));
            }
        }
    }

    /// <summary>A bit for the lowest six of each value, which spares most searches.</summary>
    private static ulong SieveOf(ReadOnlySpan<uint> values)
    {
        var sieve = 0UL;
        for (var position = 0; position < values.Length && sieve != ulong.MaxValue; position++)
        {
            sieve |= 1UL << (int)values[position];
        }

        return sieve;
    }
}
