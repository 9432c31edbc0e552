using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// The stage that gives the hits of all rules in a window: by start, then rule, then pattern, labeled pattern, and
/// keyword from the longest. The hits that need no search come last at their start. It serves one scan at a time.
/// </summary>
internal sealed class HitFinder
{
    private const int None = -1;

    private readonly RuleSet _rules;

    // Those of labeled patterns are made when their rule first has a label.
    private readonly Source?[] _sources;
    private readonly int[] _firstLabeledSources;
    private readonly StartFinder?[] _labeledFinders;
    private readonly List<int> _keywordSources = [];
    private readonly List<int> _markedSources = [];
    private readonly StartFinder _startFinder;
    private readonly HitQueue _queue;
    private readonly long[] _resumePositions;
    private readonly Chunk _chunk;
    private PlacedList<SpanHit> _spans = new();
    private int _nextSpan;
    private long _pass;
    private long _text;
    private bool _hasSkipped;
    private HitRange _range;
    private long _origin;

    // The first start at which a hit goes on beyond the window. No hit there is given until it has ended.
    private int _firstOpen;

    // Its search goes on only once the caller has had the chance to skip its rule.
    private int _lastSource;

    public HitFinder(RuleSet rules)
    {
        _rules = rules;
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
            if (rules.Keywords[index] is { } keywords)
            {
                _keywordSources.Add(sources.Count);
                sources.Add(new(null, null, keywords) { Rule = index });
            }
        }

        _sources = [.. sources];
        _startFinder = new(rules.Filter, [.. markers]);
        _queue = new(_sources.Length);
    }

    /// <summary>Starts another text.</summary>
    public void Restart()
    {
        _text++;
        if (_hasSkipped)
        {
            Array.Clear(_resumePositions);
            _hasSkipped = false;
        }
    }

    /// <summary>
    /// Passes over a rule's hits that start before a position in the whole text, in this window and later ones.
    /// </summary>
    public void SkipRule(int rule, long position) => (_resumePositions[rule], _hasSkipped) = (position, true);

    /// <summary>Starts on the hits that start in a range of a reading's window.</summary>
    /// <param name="reading">The reading.</param>
    /// <param name="range">Where to look.</param>
    /// <param name="zones">Where each rule's labeled patterns are tried.</param>
    /// <param name="spans">The hits that are known already.</param>
    public void Enter(Reading reading, in HitRange range, LabelZones zones, PlacedList<SpanHit> spans)
    {
        var window = reading.Window.Text;
        (_origin, _range, _lastSource, _firstOpen) = (reading.Window.Origin, range, None, int.MaxValue);
        (_spans, _nextSpan) = (spans, 0);
        _queue.Clear();
        foreach (var source in _markedSources)
        {
            _sources[source]!.Starts!.Clear();
        }

        _markedSources.Clear();
        MarkStarts(window, reading.Searched);
        foreach (var rule in zones.Rules)
        {
            MarkLabeledStarts(window, rule, zones.Of(rule));
        }

        foreach (var index in _markedSources)
        {
            var source = _sources[index]!;
            source.Searcher!.Restart(_origin, isNewText: source.Text != _text);
            source.Text = _text;
            Search(window, index, range.From);
        }

        foreach (var source in _keywordSources)
        {
            Search(window, source, range.From);
        }
    }

    /// <summary>
    /// Gives the next hit. After one whose end is <see cref="Hit.Open"/>, the window must be entered again.
    /// </summary>
    public bool TryNext(ReadOnlySpan<byte> window, out Hit hit)
    {
        if (_lastSource != None)
        {
            Advance(window, _lastSource);
            _lastSource = None;
        }

        while (true)
        {
            var span = _nextSpan < _spans.Count ? _spans[_nextSpan].Hit : new(int.MaxValue, 0, 0);
            _firstOpen = span.End == Hit.Open ? Math.Min(_firstOpen, span.Start) : _firstOpen;
            if (_queue.TryTake(span.Start < _firstOpen ? span.Start + 1 : _firstOpen, out var index))
            {
                var source = _sources[index]!;
                var (start, end) = source.NextHit;
                if (start < ResumeIndex(source.Rule))
                {
                    Search(window, index, start);
                    continue;
                }

                _lastSource = index;
                hit = new(start, end, source.Rule, source.Kind) { Pattern = source.Pattern };
                return true;
            }

            if (span.Start >= _firstOpen)
            {
                hit = new(_firstOpen, Hit.Open, 0);
                return _firstOpen != int.MaxValue;
            }

            _nextSpan++;
            if (span.Start >= ResumeIndex(span.Rule))
            {
                hit = span;
                return true;
            }
        }
    }

    /// <summary>Makes the one pass that marks where hits of the patterns that need no label may start.</summary>
    private void MarkStarts(ReadOnlySpan<byte> window, PlacedList<Stretch> searched)
    {
        _pass++;
        var end = Math.Min(
            window.Length,
            _range.To + Math.Min(_range.MaxLength, _rules.Filter.LongestLead) + Landmark.Reach
        );
        foreach (var stretch in searched.Overlapping(_origin + _range.From, _origin + end))
        {
            var from = (int)Math.Max(_range.From, stretch.Start - _origin);
            Mark(window, _startFinder, _range, from, (int)Math.Min(end, stretch.End - _origin));
        }
    }

    private void MarkLabeledStarts(ReadOnlySpan<byte> window, int rule, ReadOnlySpan<Stretch> zones)
    {
        var finder = _labeledFinders[rule] ??= CreateLabeledFinder(rule);
        var lead = Math.Min(_range.MaxLength, finder.Filter.LongestLead);
        foreach (var zone in zones)
        {
            _pass++;
            var range = _range with { From = (int)zone.Start, To = (int)zone.End };
            Mark(window, finder, range, range.From, Math.Min(window.Length, range.To + lead + Landmark.Reach));
        }
    }

    /// <summary>Marks the starts within a range that the landmarks of one stretch lead to.</summary>
    private void Mark(ReadOnlySpan<byte> window, StartFinder finder, in HitRange range, int from, int to)
    {
        var (before, after) = finder.Filter.Overhang;
        var end = to >= window.Length ? window.Length + after : to;
        for (var start = from - before; start < end; start += Chunk.MostPositions)
        {
            range.Cancellation.ThrowIfCancellationRequested();
            var bytes = _chunk.Load(window, start, Math.Min(Chunk.MostPositions, end - start));
            finder.Mark(window, bytes, _chunk, range, _pass);
        }
    }

    private Source SourceOf(HitPattern pattern, int index, List<StartMarker> markers)
    {
        var starts = new StartSet(index, _markedSources);
        foreach (var landmark in pattern.Landmarks)
        {
            markers.Add(new(landmark, starts));
        }

        return new(starts, new(pattern, starts), null) { Pattern = pattern };
    }

    private StartFinder CreateLabeledFinder(int rule)
    {
        List<StartMarker> markers = [];
        var index = _firstLabeledSources[rule];
        foreach (var pattern in _rules.All[rule].LabeledPatterns)
        {
            _sources[index] = SourceOf(pattern, index, markers) with { Rule = rule, Kind = HitKind.Labeled };
            index++;
        }

        return new(_rules.LabeledFilterOf(rule), [.. markers]);
    }

    private int ResumeIndex(int rule) => (int)Math.Clamp(_resumePositions[rule] - _origin, 0, _range.To);

    private void Advance(ReadOnlySpan<byte> window, int index)
    {
        var source = _sources[index]!;
        var last = source.NextHit;
        if (last.Start >= ResumeIndex(source.Rule) && source.Keywords?.FindShorter(window, last) is { } shorter)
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
        var range = _range with { From = Math.Max(from, ResumeIndex(source.Rule)) };
        var found = source.Searcher is { } searcher
            ? searcher.Find(window, range)
            : source.Keywords!.Find(window, range);
        if (found is { End: Hit.Open } open)
        {
            _firstOpen = Math.Min(_firstOpen, open.Start);
        }
        else if (found is { } hit)
        {
            Enqueue(index, hit);
        }
    }

    private void Enqueue(int index, MatchSpan hit)
    {
        _sources[index]!.NextHit = hit;
        _queue.Add(hit.Start, index);
    }

    /// <summary>A pattern with its marked starts, or else a rule's keywords.</summary>
    private sealed record Source(StartSet? Starts, PatternSearcher? Searcher, KeywordSearcher? Keywords)
    {
        public int Rule { get; init; }

        public HitPattern? Pattern { get; init; }

        public HitKind Kind { get; init; }

        public MatchSpan NextHit { get; set; }

        /// <summary>The text that it last searched.</summary>
        public long Text { get; set; }
    }
}
