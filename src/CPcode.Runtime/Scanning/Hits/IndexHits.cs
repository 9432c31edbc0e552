using System.Text;
using CPcode.Indexes;

namespace CPcode.Scanning;

/// <summary>
/// Lists a reading's hits of the rules that have an index, and keeps the match behind each until it is judged.
/// </summary>
/// <remarks>
/// A record's fields may stand before its primary value, and findings are made in order. So its hit is listed at the
/// first of its pieces, and the judge takes the primary value from the match.
/// </remarks>
internal sealed class IndexHits(Reading reading, ScanContext context)
{
    private readonly (int Rule, IIndexMatcher Matcher)[] _matchers =
    [
        .. context.Rules.Indexes.Select(entry => (entry.Rule, MatcherOf(entry.Index))),
    ];

    private readonly List<IndexMatch> _matches = [];

    // The fields of the records that have been counted. With two primary columns, each of those is a hit itself.
    private readonly HashSet<(int Rule, long Start)> _counted = [];

    // Where the text ended when it was last searched.
    private long _seen = -1;

    private TextWindow Window => reading.Window;

    public void Restart()
    {
        _seen = -1;
        _counted.Clear();
    }

    public IndexMatch MatchOf(in Hit hit) => _matches[hit.Detail];

    /// <summary>Adds the hits that start in a range.</summary>
    public void AddTo(PlacedList<SpanHit> hits, in HitRange range)
    {
        var start = Window.Origin + range.From;
        _matches.Clear();
        if (_counted.Count > 0)
        {
            ForgetBefore(start);
        }

        foreach (var (rule, matcher) in _matchers)
        {
            var first = _matches.Count;
            try
            {
                Find(matcher, range, continues: start == _seen);
            }
            catch (CpIndexException failure)
            {
                context.Host.Problems.Add(Problem.OfRule(failure.Message), rule: context.Rules.All[rule]);
            }

            for (var index = first; index < _matches.Count; index++)
            {
                var match = _matches[index];
                var end = match.MayGoOn && range.MayWait ? Hit.Open : match.Span.End;
                hits.Add(new(new(match.Start, end, rule, HitKind.Indexed, index)));
            }
        }

        _seen = Window.End;
    }

    /// <summary>
    /// Completes the verdict on an accepted hit. Its fields get verdicts too, which do not count as further hits.
    /// </summary>
    public Verdict Accept(in Hit hit, in Verdict verdict, Ledger ledger)
    {
        var (match, origin) = (MatchOf(hit), Window.Origin);
        var isCounted = _counted.Contains((verdict.Rule, origin + match.Span.Start));
        foreach (var field in match.Fields)
        {
            var (start, end) = (reading.OriginOf(origin + field.Start), reading.OriginOfEnd(origin + field.End));
            var decoded = reading.Depth > 0 ? Encoding.UTF8.GetString(Window.Text[field.Start..field.End]) : null;
            ledger.Add(
                new(start, end, verdict.Rule, verdict.Confidence, reading.Depth)
                {
                    IsUncounted = true,
                    Decoded = decoded,
                }
            );
            if (!isCounted)
            {
                _counted.Add((verdict.Rule, origin + field.Start));
            }
        }

        return verdict with
        {
            Document = match.Document,
            IsUncounted = isCounted,
        };
    }

    private static IIndexMatcher MatcherOf(IndexFile index) =>
        index.Catalog.Kind == IndexKind.Records ? new RecordMatcher(index) : new PassageMatcher(index);

    private void ForgetBefore(long position) => _counted.RemoveWhere(field => field.Start < position);

    /// <summary>
    /// Searches the range, or in decoded text only those parts of it whose matches decoding may have changed.
    /// </summary>
    private void Find(IIndexMatcher matcher, in HitRange range, bool continues)
    {
        var origin = Window.Origin;
        var stretches = reading.Searched.Overlapping(origin + range.From, origin + range.To + matcher.Reach);
        for (var index = 0; index < stretches.Length; index++)
        {
            var from = (int)Math.Max(range.From, stretches[index].Start - origin - matcher.Reach);
            while (
                index + 1 < stretches.Length && stretches[index + 1].Start - stretches[index].End < 3 * matcher.Reach
            )
            {
                index++;
            }

            range.Cancellation.ThrowIfCancellationRequested();
            var to = (int)Math.Min(range.To, stretches[index].End - origin);
            matcher.Find(Window.Text, from, to, continues && from == range.From, _matches);
        }
    }
}
