namespace CPcode.Scanning;

/// <summary>Where a hit and its finding lie in the first of a reading's sources.</summary>
internal readonly record struct HitPlace(long HitStart, long HitEnd, long Start, long End);

/// <summary>Each rule's latest finding in one text, so that a value which several readings give is one finding.</summary>
/// <param name="context">The session.</param>
/// <param name="window">The text as it came, or null within base64, where a finding's place is the run's.</param>
internal sealed class Ledger(ScanContext context, TextWindow? window)
{
    private readonly Entry[] _latest = new Entry[context.Rules.All.Length];
    private bool _hasEntries;

    /// <summary>Base64 that starts before this position has been decoded by one of the readings.</summary>
    public long DecodedUntil { get; private set; }

    public ref readonly Entry LatestOf(int rule) => ref _latest[rule];

    public void Restart()
    {
        DecodedUntil = 0;
        if (_hasEntries)
        {
            Array.Clear(_latest);
            _hasEntries = false;
        }
    }

    public void BeginRun(long start)
    {
        DecodedUntil = long.MaxValue;
        if (window is not null)
        {
            context.Run.Begin(start);
        }
    }

    public void EndRun(long end)
    {
        DecodedUntil = end;
        if (window is not null)
        {
            context.Run.End(end, context.Part);
        }
    }

    /// <summary>Makes a finding of an accepted hit, or widens the one that another reading gave for it.</summary>
    public void Add(int rule, in Entry accepted, ReadOnlySpan<byte> hit, int confidence)
    {
        ref var latest = ref _latest[rule];
        var place = accepted.Place;
        if (place.Start < latest.Place.End && latest.Place.Start < place.End)
        {
            Widen(ref latest, place);
            latest.Finding?.Decoded = accepted.Decoded ?? latest.Finding.Decoded;
            return;
        }

        var runner = context.Host.Runners[rule];
        var finding = runner.CountHit() ? new CpFinding(runner.Rule, confidence, context.PartIndex) : null;
        if (finding is not null)
        {
            finding.Decoded = accepted.Decoded;
            runner.AddFinding(finding, hit);
            Place(finding, place);
        }

        if (place.End > latest.Place.End)
        {
            latest = accepted with { Finding = finding };
            _hasEntries = true;
        }
    }

    /// <summary>Takes back a rule's latest finding, for a label that only a deeper reading could see.</summary>
    public void Retract(int rule)
    {
        context.Host.Runners[rule].RemoveHit(_latest[rule].Finding);
        _latest[rule] = default;
    }

    /// <summary>Gives a finding its place in the part.</summary>
    public void Place(CpFinding finding, in HitPlace place)
    {
        if (window is null)
        {
            context.Run.Add(finding);
        }
        else
        {
            finding.Move(ExcerptOf(place.HitStart, place.Start, place.End), context.Part);
        }
    }

    private void Widen(ref Entry latest, in HitPlace place)
    {
        var old = latest.Place;
        if (window is not null && latest.Finding is { } finding)
        {
            var excerpt = finding.Excerpt;
            if (place.Start < old.Start)
            {
                excerpt = ExcerptOf(place.HitStart, place.Start, Math.Max(place.End, old.End));
            }
            else if (place.End > old.End)
            {
                excerpt = excerpt.FollowedBy(ExcerptOf(place.HitStart, old.End, place.End));
            }

            finding.Move(excerpt, context.Part);
        }

        latest = latest with
        {
            Place = old with { Start = Math.Min(old.Start, place.Start), End = Math.Max(old.End, place.End) },
        };
    }

    private Excerpt ExcerptOf(long hitStart, long start, long end) =>
        window!.ExcerptOf((int)(hitStart - window.Origin), (int)(start - window.Origin), (int)(end - window.Origin));

    /// <param name="Place">Where it lies.</param>
    /// <param name="Depth">The depth of the reading that gave it.</param>
    /// <param name="IsLabeled">Whether one of the rule's labels reached it.</param>
    internal readonly record struct Entry(HitPlace Place, int Depth, bool IsLabeled)
    {
        /// <summary>The finding, unless the rule has more than are kept.</summary>
        public CpFinding? Finding { get; init; }

        /// <inheritdoc cref="CpFinding.Decoded"/>
        public string? Decoded { get; init; }
    }
}
