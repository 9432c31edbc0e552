using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Gives the hits of all rules in a window: by start, then rule, then pattern, then keywords from the longest.
/// It is all that the scanner knows of searching, and serves one scan at a time.
/// </summary>
internal sealed class HitFinder
{
    private const int None = -1;

    private readonly Source[] _sources;
    private readonly StartFinder _startFinder;
    private readonly HitQueue _queue;
    private readonly long[] _resumePositions;
    private readonly int _maxHitLength;
    private HitRange _range;
    private long _origin;

    // Its search goes on only once the caller has had the chance to skip its rule.
    private int _lastSource;

    public HitFinder(CpRule[] rules, LandmarkFilter filter, int maxHitLength)
    {
        List<Source> sources = [];
        List<StartMarker> markers = [];
        for (var rule = 0; rule < rules.Length; rule++)
        {
            var patterns = rules[rule].Patterns;
            for (var index = 0; index < patterns.Length; index++)
            {
                var starts = new StartSet();
                sources.Add(new(rule, index, starts, new(patterns[index], starts), null));
                markers.AddRange(
                    Array.ConvertAll(patterns[index].Landmarks, landmark => new StartMarker(landmark, starts))
                );
            }

            if (rules[rule].Keywords is { } keywords)
            {
                sources.Add(new(rule, patterns.Length, null, null, keywords));
            }
        }

        _sources = [.. sources];
        _startFinder = new(filter, [.. markers]);
        _queue = new(_sources.Length);
        _resumePositions = new long[rules.Length];
        _maxHitLength = maxHitLength;
    }

    /// <summary>Starts another text.</summary>
    public void Restart() => Array.Clear(_resumePositions);

    /// <summary>Passes over a rule's hits that start before a position in the whole text, in this window and later ones.</summary>
    public void SkipRule(int rule, long position) => _resumePositions[rule] = position;

    /// <summary>Starts on the hits that start in a range of a window, which lies at <paramref name="origin"/> in the whole text.</summary>
    public void Enter(ReadOnlySpan<byte> window, long origin, int from, int to, CancellationToken cancellation)
    {
        (_origin, _range, _lastSource) = (origin, new(from, to, _maxHitLength, cancellation), None);
        _queue.Clear();
        foreach (var source in _sources)
        {
            source.Starts?.Clear();
        }

        _startFinder.Mark(window, _range);
        for (var source = 0; source < _sources.Length; source++)
        {
            if (_sources[source].Starts is not { IsEmpty: true })
            {
                _sources[source].Searcher?.Restart();
                Search(window, source, from);
            }
        }
    }

    public bool TryNext(ReadOnlySpan<byte> window, out Hit hit)
    {
        if (_lastSource != None)
        {
            Advance(window, _lastSource);
        }

        while (_queue.TryTake(out var source))
        {
            var (start, end) = _sources[source].NextHit;
            if (start >= ResumeIndex(source))
            {
                _lastSource = source;
                hit = new(start, end, _sources[source].Rule, _sources[source].Pattern);
                return true;
            }

            Search(window, source, start);
        }

        _lastSource = None;
        hit = default;
        return false;
    }

    private int ResumeIndex(int source) =>
        (int)Math.Clamp(_resumePositions[_sources[source].Rule] - _origin, 0, _range.To);

    private void Advance(ReadOnlySpan<byte> window, int source)
    {
        var last = _sources[source].NextHit;
        if (last.Start >= ResumeIndex(source) && _sources[source].Keywords?.FindShorter(window, last) is { } shorter)
        {
            Enqueue(source, shorter);
        }
        else
        {
            Search(window, source, last.Start + 1);
        }
    }

    private void Search(ReadOnlySpan<byte> window, int source, int from)
    {
        var range = _range with { From = Math.Max(from, ResumeIndex(source)) };
        if (
            (
                _sources[source].Searcher is { } searcher
                    ? searcher.Find(window, range)
                    : _sources[source].Keywords!.Find(window, range)
            ) is
            { } hit
        )
        {
            Enqueue(source, hit);
        }
    }

    private void Enqueue(int source, MatchSpan hit)
    {
        _sources[source].NextHit = hit;
        _queue.Add(hit.Start, source);
    }

    /// <summary>A pattern with its starts, or else a rule's keywords.</summary>
    private sealed record Source(
        int Rule,
        int Pattern,
        StartSet? Starts,
        PatternSearcher? Searcher,
        KeywordSearcher? Keywords
    )
    {
        public MatchSpan NextHit { get; set; }
    }
}
