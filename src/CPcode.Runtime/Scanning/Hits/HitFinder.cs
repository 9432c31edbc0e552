using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Gives the hits of all rules in a window: by start, then rule, then pattern, labeled pattern, and keyword from the longest.
/// It is all that the scanner knows of searching, and serves one scan at a time.
/// </summary>
internal sealed class HitFinder
{
    private const int None = -1;

    private readonly RuleSet _rules;
    private readonly Func<int, ValueStarts>? _valuesOf;

    // Those of labeled patterns are made when their rule is first active.
    private readonly Source?[] _sources;
    private readonly int[] _firstLabeledSources;
    private readonly StartFinder?[] _labeledFinders;
    private readonly List<StartFinder> _activeFinders = [];
    private readonly List<int> _keywordSources = [];
    private readonly List<int> _markedSources = [];
    private readonly StartFinder _startFinder;
    private readonly HitQueue _queue;
    private readonly long[] _resumePositions;
    private readonly Chunk _chunk;
    private long _pass;
    private bool _hasSkipped;
    private HitRange _range;
    private long _origin;

    // Its search goes on only once the caller has had the chance to skip its rule.
    private int _lastSource;

    /// <param name="rules">The rules.</param>
    /// <param name="valuesOf">Makes the starts of a rule whose labeled patterns match values.</param>
    public HitFinder(RuleSet rules, Func<int, ValueStarts>? valuesOf = null)
    {
        (_rules, _valuesOf) = (rules, valuesOf);
        _chunk = new(rules.Filter.Width);
        _firstLabeledSources = new int[rules.All.Length];
        _labeledFinders = new StartFinder?[rules.All.Length];
        _resumePositions = new long[rules.All.Length];
        List<Source?> sources = [];
        List<StartMarker> markers = [];
        for (var index = 0; index < rules.All.Length; index++)
        {
            var rule = rules.All[index];
            foreach (var pattern in rule.Patterns)
            {
                sources.Add(SourceOf(pattern, sources.Count, markers) with { Rule = index });
            }

            _firstLabeledSources[index] = sources.Count;
            sources.AddRange(new Source?[rule.Definition.LabeledPatterns.Count]);
            if (rule.Keywords is { } keywords)
            {
                _keywordSources.Add(sources.Count);
                sources.Add(new(null, null, keywords) { Rule = index });
            }
        }

        _sources = [.. sources];
        _startFinder = new(rules.Filter, [.. markers]);
        _queue = new(_sources.Length);
    }

    /// <summary>The pattern of the hit that was given last, or null for a keyword.</summary>
    public HitPattern? LastPattern => _sources[_lastSource]!.Pattern;

    /// <summary>Starts another text.</summary>
    public void Restart()
    {
        if (_hasSkipped)
        {
            Array.Clear(_resumePositions);
            _hasSkipped = false;
        }
    }

    /// <summary>Passes over a rule's hits that start before a position in the whole text, in this window and later ones.</summary>
    public void SkipRule(int rule, long position) => (_resumePositions[rule], _hasSkipped) = (position, true);

    /// <summary>Starts on the hits that start in a range of a window.</summary>
    /// <param name="window">The text in view.</param>
    /// <param name="origin">Where that lies in the whole text.</param>
    /// <param name="range">Where to look.</param>
    /// <param name="activeRules">The rules whose labeled patterns are tried.</param>
    public void Enter(ReadOnlySpan<byte> window, long origin, in HitRange range, ReadOnlySpan<int> activeRules)
    {
        (_origin, _range, _lastSource) = (origin, range, None);
        _queue.Clear();
        foreach (var source in _markedSources)
        {
            _sources[source]!.Starts?.Clear();
        }

        _markedSources.Clear();
        _activeFinders.Clear();
        foreach (var rule in activeRules)
        {
            Activate(rule);
        }

        MarkStarts(window);
        foreach (var source in _markedSources)
        {
            _sources[source]!.Searcher!.Restart();
            Search(window, source, range.From);
        }

        foreach (var source in _keywordSources)
        {
            Search(window, source, range.From);
        }
    }

    /// <summary>Gives the next hit, if it starts before an index.</summary>
    public bool TryNext(ReadOnlySpan<byte> window, int before, out Hit hit)
    {
        if (_lastSource != None)
        {
            Advance(window, _lastSource);
        }

        while (_queue.TryTake(before, out var index))
        {
            var source = _sources[index]!;
            var (start, end) = source.NextHit;
            if (start >= ResumeIndex(source))
            {
                _lastSource = index;
                hit = new(start, end, source.Rule, source.NeedsLabel);
                return true;
            }

            Search(window, index, start);
        }

        _lastSource = None;
        hit = default;
        return false;
    }

    /// <summary>Makes the one pass over the window that marks where hits of any pattern may start.</summary>
    private void MarkStarts(ReadOnlySpan<byte> window)
    {
        _pass++;

        // Of labeled patterns nothing is known until their rule is active.
        var (before, after) = _activeFinders.Count == 0 ? _rules.Filter.Overhang : (Landmark.Reach, Landmark.Reach);
        var end = Math.Min(window.Length, _range.To + _range.MaxLength) + after;
        for (var start = _range.From - before; start < end; start += Chunk.MostPositions)
        {
            _range.Cancellation.ThrowIfCancellationRequested();
            var bytes = _chunk.Load(window, start, Math.Min(Chunk.MostPositions, end - start));
            _startFinder.Mark(window, bytes, _chunk, _range, _pass);
            foreach (var finder in _activeFinders)
            {
                finder.Mark(window, bytes, _chunk, _range, _pass);
            }
        }
    }

    private void Activate(int rule)
    {
        if (_rules.All[rule].Edges != EdgeKinds.Value)
        {
            _labeledFinders[rule] ??= CreateLabeledFinder(rule);
            _activeFinders.Add(_labeledFinders[rule]!);
            return;
        }

        var index = _firstLabeledSources[rule];
        var values = _sources[index]?.Values ?? _valuesOf!(rule);
        foreach (var pattern in _rules.All[rule].LabeledPatterns)
        {
            _sources[index] ??= new(null, new(pattern, null, values), null)
            {
                Pattern = pattern,
                Rule = rule,
                NeedsLabel = true,
                Values = values,
            };
            _markedSources.Add(index);
            index++;
        }
    }

    private Source SourceOf(HitPattern pattern, int index, List<StartMarker> markers)
    {
        var starts = new StartSet(index, _markedSources);
        foreach (var landmark in pattern.Landmarks)
        {
            markers.Add(new(landmark, starts));
        }

        return new(starts, new(pattern, starts, null), null) { Pattern = pattern };
    }

    private StartFinder CreateLabeledFinder(int rule)
    {
        List<StartMarker> markers = [];
        var index = _firstLabeledSources[rule];
        foreach (var pattern in _rules.All[rule].LabeledPatterns)
        {
            _sources[index] = SourceOf(pattern, index, markers) with { Rule = rule, NeedsLabel = true };
            index++;
        }

        return new(_rules.LabeledFilterOf(rule), [.. markers]);
    }

    private int ResumeIndex(Source source) => (int)Math.Clamp(_resumePositions[source.Rule] - _origin, 0, _range.To);

    private void Advance(ReadOnlySpan<byte> window, int index)
    {
        var source = _sources[index]!;
        var last = source.NextHit;
        source.Values?.Review(last.Start);
        if (last.Start >= ResumeIndex(source) && source.Keywords?.FindShorter(window, last) is { } shorter)
        {
            Enqueue(index, shorter);
        }
        else
        {
            Search(window, index, last.Start + 1);
        }
    }

    private void Search(ReadOnlySpan<byte> window, int index, int from)
    {
        var source = _sources[index]!;
        var range = _range with { From = Math.Max(from, ResumeIndex(source)) };
        var found = source.Searcher is { } searcher
            ? searcher.Find(window, range)
            : source.Keywords!.Find(window, range);
        if (found is { } hit)
        {
            Enqueue(index, hit);
        }
    }

    private void Enqueue(int index, MatchSpan hit)
    {
        _sources[index]!.NextHit = hit;
        _queue.Add(hit.Start, index);
    }

    /// <summary>A pattern with its marked starts or those of values, or else a rule's keywords.</summary>
    private sealed record Source(StartSet? Starts, PatternSearcher? Searcher, KeywordSearcher? Keywords)
    {
        public int Rule { get; init; }

        public HitPattern? Pattern { get; init; }

        public bool NeedsLabel { get; init; }

        public ValueStarts? Values { get; init; }

        public MatchSpan NextHit { get; set; }
    }
}
